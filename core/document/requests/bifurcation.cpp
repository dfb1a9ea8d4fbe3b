#include "document/requests/bifurcation.h"

#include "analyses/continuation/parameter_plane.h"
#include "analyses/support/support.h"
#include "document/ranges.h"
#include "document/requests/variation.h"

namespace meander::inline document {
namespace {

ParameterRange rangeOf(const Variation& variation) {
    return {variation.name, variation.range, variation.logarithmic};
}

}  // namespace

DiagramRequest::DiagramRequest(const Setup& setup)
    : DiagramRequest(setup, variationsOf(setup, filledIn(setup.bifurcation, setup, false), 2)) {}

DiagramRequest::DiagramRequest(const Setup& setup, std::span<const Variation> variations)
    : problem(setup.problem()), first(rangeOf(variations.front())), region(setup) {
    if (variations.size() > 1) {
        second = rangeOf(variations[1]);
    }
    for (const Variation& variation : variations) {
        if (const auto index = setup.model().parameterIndex(variation.name)) {
            problem.conditions.parameters[*index] = variation.range.high;
        }
    }
}

DiagramRequest DiagramRequest::withMargins() const {
    DiagramRequest wider = *this;
    if (!second) {
        wider.region.addMargins();
    }
    return wider;
}

DiagramRequest::Result DiagramRequest::compute(const Supervision& supervision) const {
    const auto& [system, conditions] = problem;
    requireSupport(Analysis::Bifurcation, system.model(), conditions);
    Result result;
    if (second) {
        result.plane = (sketch ? sketchInTwoParameters : followAllInTwoParameters)(
            system, conditions, first, *second, region.given(), supervision);
        return result;
    }
    result.diagram = followAllEquilibria(system, conditions, first, region.given(), supervision);
    result.tipping = findTippingValues(system, conditions, first, result.diagram);
    if (orbitVariable) {
        result.orbits = orbitDiagram(system, conditions, first, *orbitVariable, 600, supervision);
    }
    return result;
}

BifurcationDiagram CycleBranchRequest::compute(const Supervision& supervision) const {
    const auto& [request, result] = *base;
    return followCycles(request.problem.system, present, request.first, result.diagram.region,
                        result.diagram, supervision);
}

std::vector<SpecialPoint> pointsBeyond(const DiagramRequest& request,
                                       const Supervision& supervision) {
    const std::vector<std::optional<Range>>& given = request.region.given();
    const std::vector<std::optional<Range>> none(given.size());
    if (given == none) {
        return {};
    }
    const auto& [system, conditions] = request.problem;
    std::vector<SpecialPoint> points =
        followAllEquilibria(system, conditions, request.first, none, supervision).points;
    std::erase_if(points, [&](const SpecialPoint& point) {
        return point.type == SpecialPoint::Type::Stop ||
               std::ranges::equal(given, point.state,
                                  [](const std::optional<Range>& range, double value) {
                                      return !range || padded(*range, false, 1e-9).contains(value);
                                  });
    });
    return points;
}

DiagramRequest::Result wholeDiagram(const DiagramRequest& request, const Conditions& present,
                                    const Supervision& supervision) {
    const auto base =
        std::make_shared<const Answer<DiagramRequest>>(request, request.compute(supervision));
    DiagramRequest::Result whole = base->result;
    if (request.mayHaveCycles()) {
        whole.diagram = CycleBranchRequest{base, present}.compute(supervision);
    }
    return whole;
}

}  // namespace meander::inline document

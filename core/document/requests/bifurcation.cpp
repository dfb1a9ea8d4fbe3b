#include "document/requests/bifurcation.h"

#include "analyses/support/support.h"
#include "document/requests/variation.h"

namespace meander::inline document {
namespace {

ParameterRange rangeOf(const Variation& variation) {
    return {variation.name, variation.range, variation.logarithmic};
}

}  // namespace

DiagramRequest::DiagramRequest(const Setup& setup)
    : DiagramRequest(setup,
                     variationsOf(setup, filledIn(setup.bifurcation, setup.model(), false), 2)) {}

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

std::optional<DiagramRequest> DiagramRequest::withMargins() const {
    DiagramRequest wider = *this;
    return !second && wider.region.addMargins() ? std::optional(std::move(wider)) : std::nullopt;
}

DiagramRequest::Result DiagramRequest::compute(const Supervision& supervision) const {
    const auto& [system, conditions] = problem;
    requireSupport(Analysis::Bifurcation, system.model(), conditions);
    Result result{region.ranges(supervision)};
    if (second) {
        result.plane =
            followInTwoParameters(system, conditions, first, *second, result.region, supervision);
        return result;
    }
    result.diagram = followEquilibria(system, conditions, first, result.region, supervision);
    result.tipping = findTippingValues(system, conditions, first, result.diagram);
    if (orbitVariable) {
        result.orbits = orbitDiagram(system, conditions, first, *orbitVariable, 600, supervision);
    }
    return result;
}

BifurcationDiagram CycleBranchRequest::compute(const Supervision& supervision) const {
    const auto& [request, result] = *base;
    return followCycles(request.problem.system, present, request.first, result.region,
                        result.diagram, supervision);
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

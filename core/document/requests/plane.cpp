#include "document/requests/plane.h"

#include <algorithm>
#include <cmath>

namespace meander::inline document {

PlanePicture PlaneRequest::compute(const Supervision& supervision) const {
    const auto& [system, conditions] = problem;
    if (system.model().discrete) {
        return {};
    }
    return {directionField(system, conditions, plane, grid),
            findNullclines(system, conditions, plane, supervision),
            heldVariables(system, plane.variables),
            withRegions ? findFlowRegions(system, conditions, plane, supervision) : FlowRegions{},
            withStreamlines ? findStreamlines(system, conditions, plane, grid, supervision)
                            : std::vector<Polyline>()};
}

Basins BasinRequest::compute(const Supervision& supervision) const {
    const auto factor = static_cast<std::size_t>(std::pow(3, refinements));
    // Refining is not reported, since the coarser picture stands meanwhile.
    return findBasins(problem.system, problem.conditions, plane,
                      {coarsest.columns * factor, coarsest.rows * factor}, coarser.get(),
                      coarser ? Supervision{supervision.stop} : supervision);
}

bool BasinRequest::isOfSamePicture(const BasinRequest& other) const {
    return problem == other.problem && plane == other.plane && coarsest == other.coarsest;
}

Range RateExtentRequest::compute(const Supervision& /*supervision*/) const {
    // The number of times is prime, so that they seldom fall in step with a periodic term.
    const Grid grid{.columns = problem.model().timeDependent ? 37U : 1U, .rows = 200};
    std::vector<double> rates;
    for (const FieldVector& slope :
         slopeField(problem.system, problem.conditions, problem.conditions.span, value, grid)) {
        rates.push_back(slope.rate.y);
    }
    if (rates.empty()) {
        return {};
    }
    std::ranges::sort(rates);
    // A pole must not flatten the rest of the curve.
    const std::size_t tail = rates.size() / 20;
    const double reach = rates[rates.size() - 1 - tail] - rates[tail];
    Range extent{std::min(0.0, std::max(rates.front(), rates[tail] - reach)),
                 std::max(0.0, std::min(rates.back(), rates[rates.size() - 1 - tail] + reach))};
    // Nor must a steep fall hide the small hump beside it, where the equilibria are.
    constexpr double lopsided = 5;
    if (extent.low < 0 && extent.high > -extent.low / 100 && extent.high < -extent.low / lopsided) {
        extent.low = -lopsided * extent.high;
    }
    return extent;
}

}  // namespace meander::inline document

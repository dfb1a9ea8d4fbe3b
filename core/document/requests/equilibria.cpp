#include "document/requests/equilibria.h"

#include <algorithm>

#include "analyses/support/support.h"
#include "document/ranges.h"

namespace meander::inline document {

EquilibriaRequest::Result EquilibriaRequest::compute(const Supervision& supervision) const {
    requireSupport(Analysis::Equilibria, problem.model(), problem.conditions);
    Result result{region.ranges(supervision)};
    result.found = findEquilibria(problem.system, problem.conditions, result.region, supervision);
    int saddlesLeft = withSeparatrices ? 24 : 0;
    for (const Equilibrium& equilibrium : result.found.equilibria) {
        if (equilibrium.type == EquilibriumType::Saddle && saddlesLeft-- > 0) {
            std::ranges::move(findSeparatrices(problem.system, problem.conditions, equilibrium,
                                               result.region, {supervision.stop}),
                              std::back_inserter(result.separatrices));
        }
    }
    return result;
}

std::optional<DistantRequest> DistantRequest::of(const Setup& setup) {
    const Model& model = setup.model();
    const auto hasRegion = [](const Variable& variable) { return variable.region.has_value(); };
    if (model.timeDependent || model.variables.size() > 3 ||
        std::ranges::all_of(model.variables, hasRegion)) {
        return std::nullopt;
    }
    return DistantRequest{setup.problem()};
}

States DistantRequest::compute(const Supervision& supervision) const {
    constexpr std::size_t mostShown = 12;
    States states;
    int unproved = 0;
    for (const double reach : {1e1, 1e2, 1e4, 1e7}) {
        std::vector<Range> box;
        for (const Variable& variable : problem.model().variables) {
            box.push_back(
                variable.region.value_or(Range{variable.nonnegative ? 0 : -reach, reach}));
        }
        const EquilibriumSet found =
            findEquilibria(problem.system, problem.conditions, box, {supervision.stop});
        if (found.continuum || found.equilibria.size() > mostShown) {
            break;
        }
        if (found.equilibria.size() > states.size()) {
            states.resize(found.equilibria.size());
            std::ranges::transform(found.equilibria, states.begin(), &Equilibrium::state);
        }
        // A search that ends without proof is a slow one, and a larger box is slower still.
        if (!found.complete && ++unproved == 2) {
            break;
        }
    }
    return states;
}

States statesOutside(States states, std::span<const Range> region) {
    std::erase_if(states, [&](const std::vector<double>& state) {
        return std::ranges::equal(region, state, &Range::contains);
    });
    return states;
}

void setRegionsAround(Setup& setup, const States& states) {
    const std::vector<double> start = setup.conditions().start;
    std::vector<Range> spreads;
    double widest = 0;
    for (std::size_t i = 0; i < start.size(); ++i) {
        std::vector<double> values{start[i]};
        for (const std::vector<double>& state : states) {
            values.push_back(state[i]);
        }
        spreads.push_back(boundsOf(values).value_or(Range{}));
        widest = std::max(widest, spreads.back().width());
    }
    for (std::size_t i = 0; i < spreads.size(); ++i) {
        // Equilibria in a row, as an oscillator's are, say nothing of the other variable's size.
        const Range spread = spreads[i];
        const Range roomy = spread.width() > 1e-9 * widest
                                ? spread
                                : Range{spread.low - widest / 2, spread.high + widest / 2};
        setup.regions[setup.model().variables[i].name] = padded(roomy, false, 0.3);
    }
}

}  // namespace meander::inline document

#include "document/requests/equilibria.h"

#include <fmt/format.h>

#include <algorithm>

#include "analyses/equilibria/survey.h"
#include "analyses/support/support.h"
#include "document/ranges.h"

namespace meander::inline document {

EquilibriaRequest::Result EquilibriaRequest::compute(const Supervision& supervision) const {
    requireSupport(Analysis::Equilibria, problem.model(), problem.conditions);
    const EquilibriumSurvey none;
    Result result{region.ranges(survey ? *survey : none)};
    result.found = findSurveyedEquilibria(problem.system, problem.conditions, result.region,
                                          survey ? *survey : none, supervision);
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

std::string describeBeyond(const Model& model, const EquilibriumSurvey& survey,
                           std::span<const Range> region) {
    const std::size_t further = statesOutside(survey.states, region).size();
    const std::size_t negative = statesOutside(survey.negative, region).size();
    return fmt::format(
        "A wider search, of {}, found {} more{}{}.", describeRanges(model, survey.bounds),
        further == 0 ? "no" : std::to_string(further),
        survey.complete ? ", and proved that there are no others" : ", which is no proof",
        negative == 0 ? ""
                      : fmt::format("; {} with negative values {} left out", negative,
                                    negative == 1 ? "is" : "are"));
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

#include "meander/equilibria.h"

#include <fmt/format.h>

#include "analyses/equilibria/classification.h"
#include "analyses/equilibria/root_search.h"
#include "analyses/equilibria/survey.h"
#include "analyses/support/region_check.h"
#include "analyses/support/support.h"
#include "numerics/units.h"

namespace meander {
namespace {

Box checkedRegion(const Model& model, std::span<const Range> region) {
    requireUsableRegion(model, region);
    Box box;
    for (const Range range : region) {
        if (!std::isfinite(2 * range.width())) {
            throw InputError(fmt::format("The range of {} is too wide to be searched.",
                                         model.variables[box.size()].name));
        }
        box.emplace_back(range.low, range.high);
    }
    return box;
}

EquilibriumCurve withStabilities(SteadyEquations& equations, RootCurve states) {
    EquilibriumCurve curve{std::move(states), {}};
    for (const State& state : curve.states) {
        curve.stabilities.push_back(equations.work().cancelled()
                                        ? Stability::Undecided
                                        : stabilityAcrossCurve(equations, state));
    }
    return curve;
}

/// Whether a rate passes through infinity, from one sign to the other, on the line between them.
bool hasPoleBetween(SteadyEquations& equations, const State& from, const State& to) {
    constexpr int mostSplits = 200;
    constexpr double shortest = 0x1p-36;
    const auto at = [&](double share) {
        return plusMultiple(from, share, plusMultiple(to, -1, from));
    };
    std::vector<Range> stretches{{0, 1}};
    for (int split = 0; split < mostSplits && !stretches.empty(); ++split) {
        const auto [low, high] = stretches.back();
        stretches.pop_back();
        Box box(from.size());
        std::ranges::transform(at(low), at(high), box.begin(),
                               [](double a, double b) { return hull(a, b); });
        if (std::ranges::all_of(equations.residualsOver(box), &Enclosure::continuous)) {
            continue;
        }
        if (high - low > shortest) {
            stretches.push_back({low, (low + high) / 2});
            stretches.push_back({(low + high) / 2, high});
            continue;
        }
        const State before = equations.rates(at(low - shortest));
        const State after = equations.rates(at(high + shortest));
        const State further = equations.rates(at(low - 1000 * shortest));
        for (std::size_t i = 0; low > 0 && high < 1 && i < from.size(); ++i) {
            if (before[i] * after[i] < 0 && std::abs(before[i]) > 100 * std::abs(further[i])) {
                return true;
            }
        }
    }
    return false;
}

}  // namespace

std::string_view typeName(EquilibriumType type) {
    constexpr std::array names{"node", "spiral", "saddle", "centre", "degenerate", "unknown"};
    return names.at(static_cast<std::size_t>(type));
}

EquilibriumSet findEquilibria(const System& system, const Conditions& conditions,
                              std::span<const Range> region, const Supervision& supervision) {
    return findSurveyedEquilibria(system, conditions, region, {}, supervision);
}

EquilibriumSet findSurveyedEquilibria(const System& system, const Conditions& conditions,
                                      std::span<const Range> region,
                                      const EquilibriumSurvey& survey,
                                      const Supervision& supervision) {
    return findEquilibriaWithin(system, conditions, region, survey, proofBudget, supervision);
}

EquilibriumSet findEquilibriaWithin(const System& system, const Conditions& conditions,
                                    std::span<const Range> region, const EquilibriumSurvey& survey,
                                    std::size_t budget, const Supervision& supervision) {
    requireSupport(Analysis::Equilibria, system.model(), conditions);
    const Box box = checkedRegion(system.model(), region);
    WorkCounter work(supervision, 2 * budget);
    SteadyEquations equations(system.compiled(), conditions, widthsOf(region), work);
    for (const State& state : survey.states) {
        system.compiled().requireWholeState(state, "a surveyed state");
    }
    RootSet roots = searchForRoots(equations, box, conditions.start, survey.states, budget);
    std::ranges::sort(roots.isolated, {}, &IsolatedRoot::state);

    EquilibriumSet found{.continuum = roots.surface || !roots.curves.empty()};
    for (const IsolatedRoot& root : roots.isolated) {
        if (!work.cancelled()) {
            found.equilibria.push_back(classify(equations, root.state, root.enclosure));
            if (!system.model().discrete &&
                hasPoleBetween(equations, conditions.start, root.state)) {
                found.equilibria.back().explanation +=
                    " A rate is infinite between here and the start values.";
            }
        }
    }
    for (RootCurve& curve : roots.curves) {
        found.curves.push_back(withStabilities(equations, std::move(curve)));
    }
    found.totals = readableTotals(system.model(), equations.conservations());
    if (work.cancelled()) {
        roots.doubt = "the search was cancelled";
        found.outcome = {.reason = Termination::Cancelled,
                         .message = "The search for equilibria was cancelled."};
    }
    found.complete = roots.doubt.empty();
    found.remark =
        withWhatIsIgnored(found.complete ? "" : "There may be others: " + roots.doubt + ".",
                          Analysis::Equilibria, system.model(), conditions);
    return found;
}

}  // namespace meander

#include "meander/equilibria.h"

#include <fmt/format.h>

#include "analyses/equilibria/classification.h"
#include "analyses/equilibria/root_search.h"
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
    requireSupport(Analysis::Equilibria, system.model(), conditions);
    const Box box = checkedRegion(system.model(), region);
    WorkCounter work(supervision, 2 * proofBudget);
    SteadyEquations equations(system.compiled(), conditions, widthsOf(region), work);
    for (const State& state : survey.states) {
        system.compiled().requireWholeState(state, "a surveyed state");
    }
    RootSet roots = searchForRoots(equations, box, conditions.start, survey.states);
    std::ranges::sort(roots.isolated, {}, &IsolatedRoot::state);

    EquilibriumSet found{.continuum = roots.surface || !roots.curves.empty()};
    for (const IsolatedRoot& root : roots.isolated) {
        if (!work.cancelled()) {
            found.equilibria.push_back(classify(equations, root.state, root.enclosure));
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

#include "meander/equilibria.h"

#include <fmt/core.h>

#include "equilibria/classification.h"
#include "equilibria/root_search.h"
#include "integrate/nonnegative.h"

namespace meander {
namespace {

Box checkedRegion(const Model& model, std::span<const Range> region) {
    if (model.timeDependent) {
        throw InputError(fmt::format(
            "The equations depend on {0} itself, so the model has no fixed equilibria. Put a "
            "parameter in place of {0} to see those of one moment.",
            model.timeName));
    }
    if (region.size() != model.variables.size()) {
        throw InputError(fmt::format("The region has {} ranges, but the model needs {}.",
                                     region.size(), model.variables.size()));
    }
    Box box;
    for (const Range range : region) {
        if (!(range.low < range.high) || !std::isfinite(2 * range.width())) {
            throw InputError(fmt::format("The range of {} must be finite and run from low to high.",
                                         model.variables[box.size()].name));
        }
        box.emplace_back(range.low, range.high);
    }
    return box;
}

EquilibriumCurve withStabilities(SteadyEquations& equations, RootCurve states) {
    EquilibriumCurve curve{std::move(states), {}};
    for (const State& state : curve.states) {
        curve.stabilities.push_back(equations.effort().cancelled()
                                        ? Stability::Undecided
                                        : stabilityAcrossCurve(equations, state));
    }
    return curve;
}

std::string remarkOn(const Model& model, const Conditions& conditions, const std::string& doubt) {
    std::string remark = doubt.empty() ? "" : fmt::format("There may be others: {}.", doubt);
    if (model.hasEvents) {
        remark += remark.empty() ? "" : " ";
        remark += "The model's events are ignored.";
    }
    if (!nonnegativeVariables(model, conditions).empty()) {
        remark += remark.empty() ? "" : " ";
        remark += "Stopping at zero is ignored: a variable that is held there may rest too.";
    }
    return remark;
}

}  // namespace

std::string_view typeName(EquilibriumType type) {
    constexpr std::array names{"node", "spiral", "saddle", "centre", "degenerate", "unknown"};
    return names.at(static_cast<std::size_t>(type));
}

EquilibriumSet findEquilibria(const System& system, const Conditions& conditions,
                              std::span<const Range> region, const Supervision& supervision) {
    const Box box = checkedRegion(system.model(), region);
    std::vector<double> scales(box.size());
    std::ranges::transform(box, scales.begin(), &Interval::width);
    Effort effort(supervision, 2 * proofBudget);
    SteadyEquations equations(system.compiled(), conditions, std::move(scales), effort);
    RootSet roots = searchForRoots(equations, box, conditions.start);
    std::ranges::sort(roots.isolated, {}, &IsolatedRoot::state);

    EquilibriumSet found{.continuum = roots.surface || !roots.curves.empty()};
    for (const IsolatedRoot& root : roots.isolated) {
        if (!effort.cancelled()) {
            found.equilibria.push_back(classify(equations, root.state, root.enclosure));
        }
    }
    for (RootCurve& curve : roots.curves) {
        found.curves.push_back(withStabilities(equations, std::move(curve)));
    }
    found.totals = readableTotals(system.model(), equations.conservations());
    if (effort.cancelled()) {
        roots.doubt = "the search was cancelled";
        found.outcome = {.reason = Termination::Cancelled,
                         .message = "The search for equilibria was cancelled."};
    }
    found.complete = roots.doubt.empty();
    found.remark = remarkOn(system.model(), conditions, roots.doubt);
    return found;
}

}  // namespace meander

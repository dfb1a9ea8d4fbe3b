#include "analyses/equilibria/survey.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analyses/equilibria/wide_search.h"
#include "analyses/support/support.h"
#include "model/expression/dynamics.h"

namespace meander {
namespace {

constexpr std::size_t mostSubdivided = 8;
constexpr std::size_t mostSurveyed = 200;
constexpr double reachBeyondNumbers = 1e9;
constexpr double radiansEachWay = 7;

/// A textbook's x and y range over all numbers, whether or not a trajectory can get there.
bool namesCoordinate(std::string_view name) {
    name = name.substr(0, name.find_first_of("0123456789_'"));
    return std::ranges::count(std::array{"x", "y", "z", "u", "v", "w"}, name) > 0;
}

bool hasDivision(const Model& model) {
    const Graph& graph = model.dynamics->graph;
    return std::ranges::any_of(graph.reachableFrom(model.dynamics->rates), [&](NodeId id) {
        return graph[id].op == Op::Divide && graph[graph[id].operands[1]].dependence.variables;
    });
}

/// Lets variables be negative after all where an equilibrium there matters. It does in an exercise
/// with x and y, as the mirror image of another, or if it is stable and no mere continuation
/// through extinction. Beyond a pole none does.
void openSigns(std::vector<bool>& nonnegative, const Model& model, WideSearch& search) {
    const std::vector<bool> kept = nonnegative;
    const bool divides = hasDivision(model);
    for (const State& root : search.roots()) {
        std::vector<std::size_t> below;
        bool coordinates = true;
        bool allowed = true;
        for (std::size_t i = 0; i < root.size(); ++i) {
            if (const Variable& variable = model.variables[i]; kept[i] && root[i] < 0) {
                below.push_back(i);
                coordinates = coordinates && namesCoordinate(variable.name);
                allowed = allowed && !variable.nonnegative &&
                          !(variable.region && variable.region->low >= 0);
            }
        }
        const bool plain = coordinates && root.size() <= 2 && !divides;
        // An even Hill power mirrors a population's states by accident.
        const bool mirrored = (coordinates || !divides) && search.isMirrored(root);
        if (!below.empty() && allowed && search.isJoinedToOrthant(root) &&
            (plain || mirrored || (!search.liesPastExtinction(root) && search.isStable(root)))) {
            std::ranges::for_each(below, [&](std::size_t i) { nonnegative[i] = false; });
        }
    }
}

Box boundsFor(const Magnitudes& magnitudes, const State& start,
              const std::vector<bool>& nonnegative) {
    const double reach =
        std::pow(10.0, std::ceil(std::log10(reachBeyondNumbers * magnitudes.greatest)));
    Box bounds;
    for (std::size_t i = 0; i < start.size(); ++i) {
        const double from = std::abs(start[i]) < reach ? start[i] : 0;
        const double turns = radiansEachWay * magnitudes.radians[i];
        bounds.push_back(turns > 0 ? hull(0, from).widened(turns)
                                   : Interval{nonnegative[i] ? 0 : -reach, reach});
    }
    return bounds;
}

Range regionFor(std::size_t i, const EquilibriumSurvey& survey, const Magnitudes& magnitudes,
                std::span<const Conservation> conservations) {
    Interval held = 0;
    for (const State& state : survey.states) {
        held = hull(held, state[i]);
    }
    const Range visited = magnitudes.run.visited[i];
    const double furthest = std::max(magnitudes.typical[i], 1e3 * held.magnitude());
    held = hull(held, {std::max(visited.low, -furthest), std::min(visited.high, furthest)});
    // A curve of equilibria may reach as far as a total allows.
    for (const auto& [total, dependent] : conservations) {
        if (survey.states.empty() && total.weights[i] > 0 && std::ranges::min(total.weights) >= 0) {
            held = hull(held, total.value / total.weights[i] / 2);
        }
    }
    const Range bounds = survey.bounds[i];
    held = held.widened(std::max(held.width(), magnitudes.typical[i]));
    return magnitudes.radians[i] > 0
               ? bounds
               : Range{std::max(held.low, bounds.low), std::min(held.high, bounds.high)};
}

}  // namespace

EquilibriumSurvey surveyWith(const System& system, const Conditions& conditions,
                             const Magnitudes& magnitudes, std::size_t work,
                             const Supervision& supervision) {
    const Model& model = system.model();
    const std::size_t count = model.variables.size();
    WideSearch search(system, conditions, magnitudes, supervision);
    const std::vector<bool> kept = magnitudes.keptNonnegative(system, conditions);
    const auto subdivide = [&](const std::vector<bool>& nonnegative) {
        return count <= mostSubdivided &&
               search.subdivide(boundsFor(magnitudes, conditions.start, nonnegative), work);
    };
    const bool provedEverywhere = subdivide(std::vector<bool>(count));
    const bool provedInOrthant =
        provedEverywhere || (std::ranges::count(kept, true) > 0 && subdivide(kept));
    if (!provedEverywhere && count <= mostSurveyed) {
        search.scatter(
            kept, provedInOrthant ? work / 4 : work * std::min<std::size_t>(1 + count / 2, 10));
    }
    std::vector<bool> nonnegative = kept;
    openSigns(nonnegative, model, search);

    EquilibriumSurvey survey{.complete =
                                 provedEverywhere || (provedInOrthant && nonnegative == kept)};
    const Box bounds = boundsFor(magnitudes, conditions.start, nonnegative);
    const Box anySign = boundsFor(magnitudes, conditions.start, std::vector<bool>(count));
    for (const Interval side : bounds) {
        survey.bounds.push_back({side.low, side.high});
    }
    for (const State& root : search.roots()) {
        if (contains(anySign, root)) {
            (contains(bounds, root) ? survey.states : survey.negative).push_back(root);
        }
    }
    std::ranges::sort(survey.states);
    std::ranges::sort(survey.negative);
    for (std::size_t i = 0; i < count; ++i) {
        survey.region.push_back(regionFor(i, survey, magnitudes, search.conservations()));
    }
    return survey;
}

EquilibriumSurvey surveyEquilibria(const System& system, const Conditions& conditions,
                                   const Supervision& supervision) {
    requireSupport(Analysis::Equilibria, system.model(), conditions);
    return surveyWith(system, conditions, {system, conditions, supervision.stop}, fullSurvey,
                      supervision);
}

std::string describeRanges(const Model& model, std::span<const Range> ranges,
                           const std::function<std::string(double)>& write) {
    constexpr std::size_t mostNamed = 6;
    std::vector<std::pair<Range, std::vector<std::string_view>>> groups;
    for (std::size_t i = 0; i < ranges.size(); ++i) {
        const auto group =
            std::ranges::find(groups, ranges[i], [](const auto& each) { return each.first; });
        (group == groups.end() ? groups.emplace_back(ranges[i], 0) : *group)
            .second.push_back(model.variables[i].name);
    }
    const auto number = [&](double value) {
        return write ? write(value) : fmt::format("{:.4g}", value);
    };
    std::vector<std::string> parts;
    for (const auto& [range, names] : std::span(groups).first(std::min(groups.size(), mostNamed))) {
        parts.push_back(fmt::format("{} in [{}, {}]",
                                    names.size() > mostNamed
                                        ? fmt::format("{} variables", names.size())
                                        : fmt::to_string(fmt::join(names, ", ")),
                                    number(range.low), number(range.high)));
    }
    return fmt::format("{}{}", fmt::join(parts, "; "),
                       groups.size() > mostNamed ? "; and so on" : "");
}

}  // namespace meander

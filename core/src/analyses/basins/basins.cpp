#include "meander/basins.h"

#include <fmt/format.h>

#include <algorithm>
#include <tuple>

#include "analyses/basins/survey.h"
#include "analyses/plane/plane_function.h"
#include "analyses/support/support.h"
#include "model/expression/dynamics.h"
#include "numerics/mapped.h"

namespace meander {
namespace {

constexpr std::size_t mostCellsAcross = 2000;
constexpr std::size_t mostFollowedVariables = 16;
/// The same for every grid, so that a finer search meets the same attractors.
constexpr Grid pilotGrid{12, 10};
/// A cell whose attractor is still to be found.
constexpr AttractorId unknown = -2;

Point centreOf(const Plane& plane, Grid grid, std::size_t cell) {
    return {centreOfCell(plane.x, cell % grid.columns, grid.columns),
            centreOfCell(plane.y, cell / grid.columns, grid.rows)};
}

/// Visits the cell itself too.
template <class Visit>
void forEachNeighbour(Grid grid, std::size_t cell, const Visit& visit) {
    const std::size_t column = cell % grid.columns;
    const std::size_t row = cell / grid.columns;
    for (std::size_t y = row > 0 ? row - 1 : 0; y < std::min(row + 2, grid.rows); ++y) {
        for (std::size_t x = column > 0 ? column - 1 : 0; x < std::min(column + 2, grid.columns);
             ++x) {
            visit(y * grid.columns + x);
        }
    }
}

std::string whyNoBasins(const Model& model, const Conditions& conditions,
                        std::span<const std::size_t> followed) {
    const Dynamics& dynamics = *model.dynamics;
    const auto readsTime = [&](std::size_t i) {
        return dynamics.graph[dynamics.rates[i]].dependence.time;
    };
    if (std::ranges::any_of(followed, readsTime)) {
        return "The rates depend on time, so a starting point alone does not settle where a "
               "trajectory ends.";
    }
    if (followed.size() > mostFollowedVariables) {
        return fmt::format(
            "Basins are computed for at most {} coupled variables, and here there are {}.",
            mostFollowedVariables, followed.size());
    }
    return refusalOf(Analysis::Basins, model, conditions);
}

std::string remarkOn(const Basins& basins, const SinkFinder& finder) {
    const auto undecided =
        static_cast<std::size_t>(std::ranges::count(basins.cells, Basins::undecided));
    if (100 * undecided < 5 * basins.cells.size()) {
        return "";
    }
    const std::string lead =
        basins.attractors.empty()
            ? "No attractor was found"
            : fmt::format("{}% of the view is undecided", 100 * undecided / basins.cells.size());
    if (finder.metCentre()) {
        return lead +
               ": an equilibrium is neutral, so there may be closed orbits, which attract nothing.";
    }
    if (finder.metDegenerate()) {
        return lead +
               ": there is a curve of equilibria, or a degenerate one, so trajectories may each "
               "end at a different point.";
    }
    return lead +
           ": trajectories were still under way at the limit of steps, or met an undefined rate.";
}

/// Each cell takes the attractor of the coarser one that it lies in, unless that is by a boundary.
std::vector<AttractorId> inherit(const Basins& coarser, Grid grid, const Subsystem& subsystem,
                                 Survey& survey) {
    std::vector<AttractorId> ids;
    for (const Attractor& attractor : coarser.attractors) {
        if (attractor.kind == Attractor::Kind::Equilibrium &&
            attractor.state.size() == subsystem.held.size()) {
            survey.seekSink(subsystem.placeIn(attractor.state));
        }
        const AttractorId id = survey.known().recognise(attractor);
        ids.push_back(id == Basins::undecided ? unknown : id);
    }
    std::vector<AttractorId> inner(coarser.cells.size());
    for (std::size_t cell = 0; cell < inner.size(); ++cell) {
        const std::int16_t own = coarser.cells[cell];
        inner[cell] = own == Basins::undecided ? own : ids.at(own);
        forEachNeighbour(coarser.grid, cell, [&](std::size_t other) {
            inner[cell] = coarser.cells[other] == own ? inner[cell] : unknown;
        });
    }
    std::vector<AttractorId> cells;
    cells.reserve(grid.columns * grid.rows);
    for (std::size_t row = 0; row < grid.rows; ++row) {
        const std::size_t first =
            (2 * row + 1) * coarser.grid.rows / (2 * grid.rows) * coarser.grid.columns;
        for (std::size_t column = 0; column < grid.columns; ++column) {
            cells.push_back(
                inner[first + (2 * column + 1) * coarser.grid.columns / (2 * grid.columns)]);
        }
    }
    return cells;
}

/// Follows the unknown cells, and then any inherited one that turns out to lie by a boundary.
void fillIn(Basins& basins, const Plane& plane, Survey& survey) {
    std::vector<bool> followed(basins.cells.size());
    std::vector<std::size_t> due;
    for (std::size_t cell = 0; cell < basins.cells.size(); ++cell) {
        if (basins.cells[cell] == unknown) {
            followed[cell] = true;
            due.push_back(cell);
        }
    }
    for (Range shares{0, 0.9}; !due.empty(); shares = {shares.high, (shares.high + 1) / 2}) {
        const std::vector<Point> points =
            mapped(due, [&](std::size_t cell) { return centreOf(plane, basins.grid, cell); });
        const std::vector<AttractorId> ids = survey.attractorsOf(points, shares);
        std::vector<std::size_t> next;
        for (std::size_t i = 0; i < due.size(); ++i) {
            basins.cells[due[i]] = ids[i];
            forEachNeighbour(basins.grid, due[i], [&](std::size_t other) {
                if (!followed[other] && basins.cells[other] != ids[i] &&
                    ids[i] != Basins::undecided) {
                    followed[other] = true;
                    next.push_back(other);
                }
            });
        }
        due = std::move(next);
    }
}

/// Keeps the attractors that some cell ends on, and puts them in order.
void listAttractors(Basins& basins, const std::vector<Attractor>& known,
                    const Subsystem& subsystem) {
    std::vector<bool> used(known.size());
    for (const AttractorId id : basins.cells) {
        if (id != Basins::undecided) {
            used[id] = true;
        }
    }
    // Rounded, so that two states with a value in common are not ordered by its last digits.
    std::vector<std::tuple<Attractor::Kind, std::vector<double>, std::size_t>> order;
    for (std::size_t i = 0; i < known.size(); ++i) {
        if (used[i]) {
            const double grain = known[i].kind == Attractor::Kind::Equilibrium ? 1e-6 : 0.05;
            std::vector<double> key;
            for (std::size_t axis = 0; axis < subsystem.size() && !known[i].state.empty(); ++axis) {
                const Subsystem::Axis& along = subsystem.axes[axis];
                key.push_back(std::round(known[i].state[along.variable] / (grain * along.scale)));
            }
            order.emplace_back(known[i].kind, key, i);
        }
    }
    std::ranges::sort(order);
    std::vector<AttractorId> ids(known.size());
    for (const auto& [kind, key, i] : order) {
        ids[i] = static_cast<AttractorId>(basins.attractors.size());
        basins.attractors.push_back(known[i]);
    }
    for (AttractorId& id : basins.cells) {
        id = id == Basins::undecided ? id : ids[id];
    }
}

bool isWhole(const Basins& basins) {
    return basins.outcome.completed() && !basins.cells.empty() &&
           basins.cells.size() == basins.grid.columns * basins.grid.rows;
}

}  // namespace

Basins findBasins(const System& system, const Conditions& conditions, const Plane& plane, Grid grid,
                  const Basins* coarser, const Supervision& supervision) {
    system.compiled().requireFit(conditions);
    std::vector<double> held = heldState(system.compiled(), conditions, plane);
    if (std::min(grid.columns, grid.rows) == 0 ||
        std::max(grid.columns, grid.rows) > mostCellsAcross) {
        throw InputError(
            fmt::format("A grid of basins has from 1 to {} columns and rows.", mostCellsAcross));
    }
    const std::vector<std::size_t> followed = followedVariables(system.model(), plane.variables);
    Basins basins{.grid = grid,
                  .cells = std::vector(grid.columns * grid.rows, Basins::undecided),
                  .remark = whyNoBasins(system.model(), conditions, followed)};
    if (!basins.remark.empty()) {
        return basins;
    }
    const Subsystem subsystem(system.compiled(), conditions, plane, std::move(held), followed);
    Survey survey(subsystem, supervision);
    std::vector<Point> pilotPoints(pilotGrid.columns * pilotGrid.rows);
    for (std::size_t cell = 0; cell < pilotPoints.size(); ++cell) {
        pilotPoints[cell] = centreOf(plane, pilotGrid, cell);
    }
    if (survey.runPilot(pilotPoints)) {
        basins.cells = coarser != nullptr && isWhole(*coarser)
                           ? inherit(*coarser, grid, subsystem, survey)
                           : std::vector(basins.cells.size(), unknown);
        fillIn(basins, plane, survey);
        listAttractors(basins, survey.known().attractors(), subsystem);
    }
    if (survey.cancelled()) {
        basins.outcome = {.reason = Termination::Cancelled,
                          .message = "The search for basins was cancelled."};
    } else {
        basins.remark = remarkOn(basins, survey.sinkFinder());
    }
    return basins;
}

}  // namespace meander

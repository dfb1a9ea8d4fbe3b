#include <fmt/format.h>

#include <set>

#include "analyses/plane/plane_function.h"
#include "meander/basins.h"
#include "meander/phase_plane.h"
#include "model/expression/dynamics.h"
#include "run/lanes/lane_evaluator.h"

namespace meander {
namespace {

constexpr std::size_t mostArrowsAcross = 2000;

std::vector<Point> cellCentres(Grid grid, Range x, Range y) {
    if (std::max(grid.columns, grid.rows) > mostArrowsAcross) {
        throw InputError(
            fmt::format("A field's grid has at most {} columns and rows.", mostArrowsAcross));
    }
    std::vector<Point> centres;
    centres.reserve(grid.columns * grid.rows);
    for (std::size_t row = 0; row < grid.rows; ++row) {
        for (std::size_t column = 0; column < grid.columns; ++column) {
            centres.push_back(
                {centreOfCell(x, column, grid.columns), centreOfCell(y, row, grid.rows)});
        }
    }
    return centres;
}

/// The points' coordinates go into `x` and `y`, which belong to the evaluator. `rateIn` picks a
/// lane's rate from the results.
template <class RateIn>
std::vector<Point> evaluateAt(std::span<const Point> points, LaneEvaluator& rates, Lanes& x,
                              Lanes& y, const RateIn& rateIn) {
    std::vector<Lanes> results(rates.variables().size());
    std::vector<Point> found;
    found.reserve(points.size());
    for (std::size_t first = 0; first < points.size(); first += laneCount) {
        const std::size_t count = std::min(laneCount, points.size() - first);
        for (std::size_t lane = 0; lane < count; ++lane) {
            x[lane] = points[first + lane].x;
            y[lane] = points[first + lane].y;
        }
        rates.run(results.data());
        for (std::size_t lane = 0; lane < count; ++lane) {
            found.push_back(rateIn(results, lane));
        }
    }
    return found;
}

std::vector<FieldVector> finiteVectors(std::span<const Point> points,
                                       std::span<const Point> rates) {
    std::vector<FieldVector> field;
    field.reserve(points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
        if (std::isfinite(rates[i].x) && std::isfinite(rates[i].y)) {
            field.push_back({points[i], rates[i]});
        }
    }
    return field;
}

LaneEvaluator ratesInLanes(const System& system, const Conditions& conditions) {
    system.compiled().requireFit(conditions);
    return {system.compiled().rates, conditions.parameters, conditions.start};
}

}  // namespace

std::vector<Point> ratesAt(const System& system, const Conditions& conditions, const Plane& plane,
                           std::span<const Point> points) {
    LaneEvaluator rates = ratesInLanes(system, conditions);
    const std::span<Lanes> variables = rates.variables();
    std::ranges::transform(heldState(system.compiled(), conditions, plane), variables.begin(),
                           allLanes);
    rates.time().fill(plane.time.value_or(conditions.timeOfStart()));
    const auto pair = plane.variables;
    return evaluateAt(points, rates, variables[pair[0]], variables[pair[1]],
                      [&](std::span<const Lanes> results, std::size_t lane) {
                          return Point{results[pair[0]][lane], results[pair[1]][lane]};
                      });
}

std::vector<FieldVector> directionField(const System& system, const Conditions& conditions,
                                        const Plane& plane, Grid grid) {
    const std::vector<Point> centres = cellCentres(grid, plane.x, plane.y);
    return finiteVectors(centres, ratesAt(system, conditions, plane, centres));
}

std::vector<FieldVector> slopeField(const System& system, const Conditions& conditions, Range time,
                                    Range value, Grid grid) {
    const Model& model = system.model();
    if (model.variables.size() != 1) {
        throw InputError("A slope field needs a model of one variable.");
    }
    requireUsableRange(time, model.timeName);
    requireUsableRange(value, model.variables[0].name);
    LaneEvaluator rates = ratesInLanes(system, conditions);
    const std::vector<Point> centres = cellCentres(grid, time, value);
    const auto slope = [](std::span<const Lanes> results, std::size_t lane) {
        return Point{1, results[0][lane]};
    };
    return finiteVectors(centres,
                         evaluateAt(centres, rates, rates.time(), rates.variables()[0], slope));
}

std::vector<std::size_t> heldVariables(const System& system, std::array<std::size_t, 2> pair) {
    requirePair(system.model(), pair);
    const Dynamics& dynamics = *system.model().dynamics;
    const std::array roots{dynamics.rates[pair[0]], dynamics.rates[pair[1]]};
    std::set<std::size_t> held;
    for (const NodeId id : dynamics.graph.reachableFrom(roots)) {
        const Node& node = dynamics.graph[id];
        if (node.op == Op::Variable && node.index != pair[0] && node.index != pair[1]) {
            held.insert(node.index);
        }
    }
    return {held.begin(), held.end()};
}

}  // namespace meander

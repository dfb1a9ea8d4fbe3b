#include <fmt/core.h>

#include <set>

#include "analysis/plane_function.h"
#include "expression/dynamics.h"
#include "meander/phase_plane.h"

namespace meander {
namespace {

constexpr std::size_t mostCellsAcross = 2000;

/// `vectorAt` takes a point of the unit square.
template <class VectorAt>
std::vector<FieldVector> sampleCells(Grid grid, const VectorAt& vectorAt) {
    if (std::max(grid.columns, grid.rows) > mostCellsAcross) {
        throw InputError(
            fmt::format("A field's grid has at most {} columns and rows.", mostCellsAcross));
    }
    const auto centre = [](std::size_t cell, std::size_t cells) {
        return (static_cast<double>(cell) + 0.5) / static_cast<double>(cells);
    };
    std::vector<FieldVector> field;
    field.reserve(grid.columns * grid.rows);
    for (std::size_t row = 0; row < grid.rows; ++row) {
        for (std::size_t column = 0; column < grid.columns; ++column) {
            const FieldVector vector =
                vectorAt({centre(column, grid.columns), centre(row, grid.rows)});
            if (std::isfinite(vector.rate.x) && std::isfinite(vector.rate.y)) {
                field.push_back(vector);
            }
        }
    }
    return field;
}

}  // namespace

std::vector<FieldVector> directionField(const System& system, const Conditions& conditions,
                                        const Plane& plane, Grid grid) {
    PlaneFunction rates(system.compiled(), system.compiled().rates, conditions, plane);
    return sampleCells(grid, [&](Point unit) {
        rates(unit);
        return FieldVector{rates.place(unit),
                           {rates.result(plane.variables[0]), rates.result(plane.variables[1])}};
    });
}

std::vector<FieldVector> slopeField(const System& system, const Conditions& conditions, Range time,
                                    Range value, Grid grid) {
    const Model& model = system.model();
    if (model.variables.size() != 1) {
        throw InputError("A slope field needs a model of one variable.");
    }
    requireUsableRange(time, model.timeName);
    requireUsableRange(value, model.variables[0].name);
    Evaluator rates = system.compiled().evaluator(system.compiled().rates, conditions);
    return sampleCells(grid, [&](Point unit) {
        FieldVector vector{{time.low + unit.x * time.width(), value.low + unit.y * value.width()},
                           {1, 0}};
        rates(vector.at.x, &vector.at.y, &vector.rate.y);
        return vector;
    });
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

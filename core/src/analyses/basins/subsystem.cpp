#include "analyses/basins/subsystem.h"

#include <algorithm>
#include <utility>

#include "model/expression/dynamics.h"
#include "numerics/mapped.h"
#include "run/evaluate/tape_replay.h"
#include "run/lanes/adaptive_lanes.h"
#include "run/methods/nonnegative.h"

namespace meander {
namespace {

/// Below e^this of the view, a variable's rate per head is taken not to change any more.
constexpr double leastLogarithm = -100;

Range viewOf(const Model& model, const Plane& plane, std::size_t variable, double held) {
    if (variable == plane.variables[0] || variable == plane.variables[1]) {
        return variable == plane.variables[0] ? plane.x : plane.y;
    }
    const double reach = std::max(std::abs(held), std::min(plane.x.width(), plane.y.width()));
    return model.variables[variable].region.value_or(Range{held - reach / 2, held + reach / 2});
}

/// Writes a subsystem's formulas into a graph of their own.
class Formulas {
public:
    Formulas(const Subsystem& subsystem, const Tape& rates)
        : subsystem_(subsystem),
          rates_(rates),
          variables_(variableNodes(graph_, subsystem.size())) {}

    Tape places() { return compile(placeNodes()); }
    Tape rates() { return compile(stoppedRatesAt(variables_)); }

    Tape motion() {
        const std::vector<NodeId> place = placeNodes();
        std::vector<NodeId> rates = stoppedRatesAt(place);
        for (std::size_t i = 0; i < rates.size() && !subsystem_.discrete; ++i) {
            const Subsystem::Axis& axis = subsystem_.axes[i];
            rates[i] = axis.logarithmic
                           ? graph_.make(Op::Select, sign(i),
                                         graph_.make(Op::Divide, rates[i], place[i]), zero())
                           : graph_.make(Op::Multiply, rates[i], graph_.constant(1 / axis.scale));
        }
        return compile(rates);
    }

    Tape linearisation() {
        const std::size_t size = variables_.size();
        std::vector<NodeId> roots = ratesAt(variables_);
        const std::vector<PartialDerivative> entries = partialDerivatives(graph_, roots);
        roots.resize(size + size * size, zero());
        for (const PartialDerivative& entry : entries) {
            roots[size + entry.row * size + entry.column] = entry.node;
        }
        return compile(roots);
    }

private:
    Tape compile(std::span<const NodeId> roots) {
        return compileTape(graph_, roots, variables_.size());
    }
    NodeId zero() { return graph_.constant(0); }
    NodeId sign(std::size_t i) { return graph_.parameter(rates_.inputs.size() + i); }

    std::vector<NodeId> placeNodes() {
        std::vector<NodeId> place = variables_;
        for (std::size_t i = 0; i < place.size() && !subsystem_.discrete; ++i) {
            const Subsystem::Axis& axis = subsystem_.axes[i];
            const NodeId scale = graph_.constant(axis.scale);
            if (axis.logarithmic) {
                const NodeId power =
                    graph_.make(Op::Max, place[i], graph_.constant(leastLogarithm));
                place[i] = graph_.make(Op::Multiply, graph_.make(Op::Multiply, sign(i), scale),
                                       graph_.make(Op::Exp, power));
            } else {
                place[i] = graph_.make(Op::Add, graph_.make(Op::Multiply, place[i], scale),
                                       graph_.constant(axis.centre));
                place[i] = axis.nonnegative ? graph_.make(Op::Max, place[i], zero()) : place[i];
            }
        }
        return place;
    }

    std::vector<NodeId> ratesAt(std::span<const NodeId> place) {
        std::vector<NodeId> state(rates_.variableCount, zero());
        for (std::size_t i = 0; i < place.size(); ++i) {
            state[subsystem_.axes[i].variable] = place[i];
        }
        const std::vector<NodeId> all = replayTape(rates_, graph_, state);
        return mapped(subsystem_.axes, [&](const auto& axis) { return all[axis.variable]; });
    }

    std::vector<NodeId> stoppedRatesAt(std::span<const NodeId> place) {
        std::vector<NodeId> rates = ratesAt(place);
        for (std::size_t i = 0; i < rates.size(); ++i) {
            if (subsystem_.axes[i].nonnegative) {
                const NodeId rising = graph_.make(Op::Max, rates[i], zero());
                rates[i] = subsystem_.discrete
                               ? rising
                               : graph_.make(Op::Select, place[i], rates[i], rising);
            }
        }
        return rates;
    }

    const Subsystem& subsystem_;
    const Tape& rates_;
    Graph graph_;
    std::vector<NodeId> variables_;
};

}  // namespace

std::vector<std::size_t> followedVariables(const Model& model, std::array<std::size_t, 2> pair) {
    const Graph& graph = model.dynamics->graph;
    std::vector<std::size_t> followed(pair.begin(), pair.end());
    std::vector<bool> known(model.variables.size());
    known[pair[0]] = known[pair[1]] = true;
    for (std::size_t next = 0; next < followed.size(); ++next) {
        for (const NodeId id : graph.reachableFrom({&model.dynamics->rates[followed[next]], 1})) {
            if (graph[id].op == Op::Variable && !known[graph[id].index]) {
                known[graph[id].index] = true;
                followed.push_back(graph[id].index);
            }
        }
    }
    return followed;
}

Subsystem::Subsystem(const CompiledSystem& system, const Conditions& conditions, const Plane& plane,
                     std::vector<double> state, std::span<const std::size_t> followed)
    : discrete(system.model.discrete),
      firstLength(conditions.span.width() > 0 ? conditions.span.width() / 200 : 1),
      held(std::move(state)),
      parameters(system.evaluator(system.rates, conditions).inputs()) {
    const std::vector<std::size_t> nonnegative = nonnegativeVariables(system.model, conditions);
    for (const std::size_t variable : followed) {
        const Range view = viewOf(system.model, plane, variable, held[variable]);
        axes.push_back({variable, view.low + view.width() / 2, view.width(),
                        !discrete && system.proportionalRates[variable],
                        std::ranges::binary_search(nonnegative, variable)});
    }
    parameters.resize(parameters.size() + size());
    Formulas formulas(*this, system.rates);
    motion = discrete ? formulas.motion() : AdaptiveLanes::compile(formulas.motion());
    places = formulas.places();
    rates = formulas.rates();
    linearisation = formulas.linearisation();
}

std::vector<double> Subsystem::placeIn(std::span<const double> state) const {
    return mapped(axes, [&](const Axis& axis) { return state[axis.variable]; });
}

std::vector<double> Subsystem::placeOf(Point point) const {
    std::vector<double> place = placeIn(held);
    place[0] = point.x;
    place[1] = point.y;
    return place;
}

std::vector<double> Subsystem::coordinatesOf(std::span<const double> place) const {
    std::vector<double> coordinates(2 * size());
    for (std::size_t i = 0; i < size(); ++i) {
        const Axis& axis = axes[i];
        if (axis.nonnegative && place[i] < 0) {
            coordinates[i] = NAN;  // No run starts there.
        } else if (axis.logarithmic) {
            coordinates[i] = place[i] == 0 ? 0 : std::log(std::abs(place[i]) / axis.scale);
            coordinates[size() + i] = apply(Op::Sign, place[i]);
        } else {
            coordinates[i] = discrete ? place[i] : (place[i] - axis.centre) / axis.scale;
        }
    }
    return coordinates;
}

std::vector<double> Subsystem::wholeState(std::span<const double> place) const {
    std::vector<double> state = held;
    for (std::size_t i = 0; i < size(); ++i) {
        state[axes[i].variable] = place[i];
    }
    return state;
}

double Subsystem::distance(std::span<const double> a, std::span<const double> b) const {
    double greatest = 0;
    for (std::size_t i = 0; i < size(); ++i) {
        greatest = apply(Op::Max, greatest, std::abs(a[i] - b[i]) / axes[i].scale);
    }
    return greatest;
}

}  // namespace meander

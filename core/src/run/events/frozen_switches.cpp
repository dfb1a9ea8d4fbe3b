#include "run/events/frozen_switches.h"

#include <algorithm>
#include <unordered_map>

#include "meander/range.h"
#include "numerics/tolerances.h"

namespace meander {
namespace {

/// Stands for NaN, which a parameter may not be.
constexpr double undefinedSetting = std::numeric_limits<double>::max();

bool canSwitch(const Node& node) {
    const bool kinks = node.op == Op::Abs || node.op == Op::Min || node.op == Op::Max;
    return node.dependence.changesInRun() && (kinks || jumpsAtLevel(node.op));
}

/// Sees through the max(x, 0) that stands for a nonnegative x.
std::optional<std::size_t> variableOf(const Graph& graph, NodeId id) {
    const bool clipped = graph[id].op == Op::Max && graph.isConstant(graph[id].operands[1], 0);
    const Node& node = graph[clipped ? graph[id].operands[0] : id];
    return node.op == Op::Variable ? std::optional<std::size_t>(node.index) : std::nullopt;
}

std::optional<FrozenSwitch::Threshold> thresholdOf(const Graph& graph, NodeId value) {
    if (const auto variable = variableOf(graph, value)) {
        return {{*variable, 1}};
    }
    const Node& node = graph[value];
    for (std::size_t i = 0; i < 2 && (node.op == Op::Add || node.op == Op::Subtract); ++i) {
        const auto variable = variableOf(graph, node.operands[i]);
        if (variable && !graph[node.operands[1 - i]].dependence.changesInRun()) {
            return {{*variable, i == 1 && node.op == Op::Subtract ? -1.0 : 1.0}};
        }
    }
    return {};
}

/// Of the first operand. Unset for an operation that takes any number.
std::optional<Range> domainOf(const Graph& graph, const Node& node) {
    constexpr double justAboveZero = 1e-300;
    constexpr double justBelowOne = 1 - machineEpsilon;
    if (graph.wholeExponentOf(node)) {
        return {};
    }
    switch (node.op) {
    case Op::Power:
    case Op::Sqrt:
    case Op::Log:
    case Op::Log10:
        return Range{justAboveZero, HUGE_VAL};
    case Op::Acosh:
        return Range{1 / justBelowOne, HUGE_VAL};
    case Op::Asin:
    case Op::Acos:
    case Op::Atanh:
        return Range{-justBelowOne, justBelowOne};
    default:
        return {};
    }
}

/// A frozen branch is followed a little past its switch, where it may be undefined. There the
/// sqrt(x) of if(x > 0, sqrt(x), 0) is held at the edge of its domain, and sqrt(max(x, 0)) gets
/// the operand as it is written.
class Freezer {
public:
    explicit Freezer(Graph& graph) : graph_(&graph), frozen_(graph.size()), held_(graph.size()) {}

    [[nodiscard]] NodeId frozen(NodeId id) const { return frozen_[id]; }
    [[nodiscard]] bool canThaw() const { return canThaw_; }

    /// Operands must come first.
    void add(NodeId id, std::optional<NodeId> parameter) {
        const Node node = (*graph_)[id];
        if (arity(node.op) == 0 || !node.dependence.changesInRun()) {
            frozen_[id] = held_[id] = id;
        } else if (parameter) {
            frozen_[id] = branch(node, *parameter, frozen_);
            held_[id] = branch(node, *parameter, held_);
        } else if (const auto domain = domainOf(*graph_, node)) {
            addPartial(id, node, *domain);
        } else {
            const auto [a, b, c] = node.operands;
            frozen_[id] = make(node.op, frozen_[a], frozen_[b], frozen_[c]);
            held_[id] = make(node.op, held_[a], held_[b], held_[c]);
            if (node.op == Op::Select && frozen_[a] != a && held_[id] != frozen_[id]) {
                frozen_[id] = thaw(make(Op::Equal, a, frozen_[a]), frozen_[id], held_[id]);
            }
        }
    }

private:
    NodeId make(Op op, NodeId a, NodeId b = 0, NodeId c = 0) { return graph_->make(op, a, b, c); }
    NodeId number(double value) { return graph_->constant(value); }

    NodeId branch(const Node& node, NodeId parameter, const std::vector<NodeId>& operands) {
        const NodeId setting = make(Op::Select, make(Op::Less, parameter, number(undefinedSetting)),
                                    parameter, number(std::nan("")));
        const NodeId a = operands[node.operands[0]];
        const NodeId b = operands[node.operands[1]];
        switch (node.op) {
        case Op::Abs:
            return make(Op::Multiply, setting, a);
        case Op::Min:
        case Op::Max:
            return make(Op::Select, setting, a, b);
        case Op::Mod:
            return make(Op::Subtract, a, make(Op::Multiply, b, setting));
        default:
            return setting;
        }
    }

    void addPartial(NodeId id, const Node& node, Range domain) {
        const auto [a, b, c] = node.operands;
        const auto clamped = [&](NodeId operand) {
            const NodeId above = make(Op::Max, operand, number(domain.low));
            return std::isinf(domain.high) ? above : make(Op::Min, above, number(domain.high));
        };
        NodeId operand = frozen_[a];
        if (operand != a) {
            operand = thaw(make(Op::Equal, operand, clamped(operand)), operand, a);
        }
        frozen_[id] = make(node.op, operand, frozen_[b]);
        held_[id] = make(node.op, clamped(held_[a]), held_[b]);
    }

    NodeId thaw(NodeId safe, NodeId usual, NodeId otherwise) {
        canThaw_ = true;
        return make(Op::Select, safe, usual, otherwise);
    }

    Graph* graph_;
    std::vector<NodeId> frozen_;
    std::vector<NodeId> held_;  ///< As frozen_, with each function kept within its domain.
    bool canThaw_ = false;
};

}  // namespace

double FrozenSwitch::setting(double side) const {
    if (std::isnan(side)) {
        return undefinedSetting;
    }
    switch (op) {
    case Op::Abs:
        return side < 0 ? -1 : 1;
    case Op::Min:
        return side < 0 ? 1 : 0;
    case Op::Max:
        return side > 0 ? 1 : 0;
    case Op::Floor:
    case Op::Mod:
        return std::isfinite(side) ? side : undefinedSetting;
    case Op::Ceil:
        return std::isfinite(side) ? -side : undefinedSetting;
    default:
        return apply(op, side, 0);
    }
}

std::vector<NodeId> switchingNodes(const Graph& graph, std::span<const NodeId> formulas) {
    std::vector<NodeId> nodes = graph.reachableFrom(formulas);
    std::erase_if(nodes, [&](NodeId id) { return !canSwitch(graph[id]); });
    return nodes;
}

FrozenRates freezeSwitches(Graph& graph, std::span<const NodeId> rates, const Switches& switches,
                           std::size_t firstParameter) {
    FrozenRates result{.rates = {rates.begin(), rates.end()}};
    std::unordered_map<NodeId, NodeId> parameters;
    for (std::size_t i = 0; i < switches.origins.size(); ++i) {
        const Node node = graph[switches.origins[i]];
        if (canSwitch(node)) {
            const NodeId value = switches.values[i];
            const bool twoSided = switches.kinds[i] == Switches::Kind::Sign;
            parameters[switches.origins[i]] =
                graph.parameter(firstParameter + result.switches.size());
            result.switches.push_back({i, node.op, graph[value].dependence.variables,
                                       twoSided ? thresholdOf(graph, value) : std::nullopt});
            result.switchValues.push_back(value);
        }
    }
    std::vector<NodeId> roots = result.rates;
    roots.insert(roots.end(), result.switchValues.begin(), result.switchValues.end());
    Freezer freezer(graph);
    for (const NodeId id : graph.reachableFrom(roots)) {
        freezer.add(id, parameters.contains(id) ? std::optional(parameters[id]) : std::nullopt);
    }
    for (std::vector<NodeId>* nodes : {&result.rates, &result.switchValues}) {
        std::ranges::transform(*nodes, nodes->begin(),
                               [&](NodeId id) { return freezer.frozen(id); });
    }
    result.canThaw = freezer.canThaw();
    return result;
}

}  // namespace meander

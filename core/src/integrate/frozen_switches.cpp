#include "integrate/frozen_switches.h"

#include <algorithm>
#include <unordered_map>

namespace meander {
namespace {

/// Stands for NaN, which a parameter may not be.
constexpr double undefinedSetting = std::numeric_limits<double>::max();

bool canSwitch(const Node& node) {
    constexpr std::array operations{Op::Abs,  Op::Sign,        Op::Floor, Op::Ceil,
                                    Op::Step, Op::Min,         Op::Max,   Op::Mod,
                                    Op::Less, Op::LessOrEqual, Op::Equal, Op::NotEqual};
    return node.dependence.changesInRun() && std::ranges::count(operations, node.op) > 0;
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

/// A frozen branch is followed a little past its switch, where it may be undefined, as sqrt(x) is
/// in if(x > 0, sqrt(x), 0). There the model's own formula is left in charge.
class Freezer {
public:
    explicit Freezer(Graph& graph)
        : graph_(&graph), always_(graph.constant(1)), parts_(graph.size(), {0, always_}) {}

    [[nodiscard]] NodeId frozen(NodeId id) const { return parts_[id].frozen; }
    [[nodiscard]] bool canThaw() const { return canThaw_; }

    /// Operands must come first.
    void add(NodeId id, std::optional<NodeId> parameter) {
        const Node node = (*graph_)[id];
        Part& part = parts_[id];
        if (arity(node.op) == 0 || !node.dependence.changesInRun()) {
            part.frozen = id;
        } else if (node.op == Op::Select) {
            part = choice(node);
        } else {
            part = parameter ? Part{branch(node, *parameter), always_} : rebuilt(node);
            for (const NodeId operand : std::span(node.operands).first(arity(node.op))) {
                part.defined = both(part.defined, parts_[operand].defined);
            }
        }
    }

private:
    struct Part {
        NodeId frozen = 0;
        NodeId defined = 0;  ///< Whether each function in it is within its domain.
    };

    NodeId make(Op op, NodeId a, NodeId b = 0, NodeId c = 0) { return graph_->make(op, a, b, c); }
    NodeId number(double value) { return graph_->constant(value); }

    NodeId branch(const Node& node, NodeId parameter) {
        const NodeId setting = make(Op::Select, make(Op::Less, parameter, number(undefinedSetting)),
                                    parameter, number(std::nan("")));
        const NodeId a = frozen(node.operands[0]);
        const NodeId b = frozen(node.operands[1]);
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

    NodeId both(NodeId a, NodeId b) {
        if (a == always_ || b == always_) {
            return a == always_ ? b : a;
        }
        return make(Op::And, a, b);
    }

    NodeId frozenWhile(NodeId safe, NodeId id) {
        if (safe == always_ || frozen(id) == id) {
            return frozen(id);
        }
        canThaw_ = true;
        return make(Op::Select, safe, frozen(id), id);
    }

    Part choice(const Node& node) {
        const auto [test, ifTrue, ifFalse] = node.operands;
        const Part a = parts_[ifTrue];
        const Part b = parts_[ifFalse];
        const auto defined = [&](NodeId condition) {
            return a.defined == b.defined ? a.defined
                                          : make(Op::Select, condition, a.defined, b.defined);
        };
        const NodeId condition = frozenWhile(defined(frozen(test)), test);
        return {make(Op::Select, condition, a.frozen, b.frozen), defined(condition)};
    }

    Part rebuilt(const Node& node) {
        const NodeId given = node.operands[0];
        const NodeId operand = frozenWhile(withinDomain(node, frozen(given)), given);
        return {make(node.op, operand, frozen(node.operands[1])), withinDomain(node, operand)};
    }

    NodeId withinDomain(const Node& node, NodeId operand) {
        const Node exponent = (*graph_)[node.operands[1]];
        if (node.op == Op::Power && exponent.op == Op::Constant &&
            exponent.value == std::round(exponent.value)) {
            return always_;
        }
        switch (node.op) {
        case Op::Power:
        case Op::Sqrt:
            return make(Op::LessOrEqual, number(0), operand);
        case Op::Log:
        case Op::Log10:
            return make(Op::Less, number(0), operand);
        case Op::Acosh:
            return make(Op::LessOrEqual, number(1), operand);
        case Op::Asin:
        case Op::Acos:
        case Op::Atanh:
            return make(Op::Less, make(Op::Abs, operand), number(1));
        default:
            return always_;
        }
    }

    Graph* graph_;
    NodeId always_;
    std::vector<Part> parts_;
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

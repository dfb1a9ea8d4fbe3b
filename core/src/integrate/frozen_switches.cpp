#include "integrate/frozen_switches.h"

#include <algorithm>
#include <bitset>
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
    Freezer(Graph& graph, std::span<const std::size_t> nonnegative)
        : graph_(&graph), nonnegative_(nonnegative), parts_(graph.size()) {}

    [[nodiscard]] NodeId frozen(NodeId id) const { return parts_[id].frozen; }

    /// Operands must come first.
    void add(NodeId id, std::optional<NodeId> parameter) {
        const Node node = (*graph_)[id];
        Part& part = parts_[id];
        if (node.op == Op::Time || node.op == Op::Variable) {
            part.inputs.set(node.op == Op::Time ? 0 : 1 + node.index % (part.inputs.size() - 1));
        }
        for (const NodeId operand : std::span(node.operands).first(arity(node.op))) {
            part.inputs |= parts_[operand].inputs;
            part.risks |= parts_[operand].risks;
        }
        if (arity(node.op) == 0 || !node.dependence.changesInRun()) {
            part.frozen = id;
        } else {
            part.frozen = parameter ? branch(node, *parameter) : rebuilt(node, part);
        }
    }

private:
    /// Time and the variables. Those of a large model share bits, which only errs towards care.
    using Inputs = std::bitset<64>;
    struct Part {
        NodeId frozen = 0;
        Inputs inputs;
        Inputs risks;  ///< The inputs that could take it out of its domain.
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

    NodeId rebuilt(const Node& node, Part& part) {
        const auto [a, b, c] = node.operands;
        NodeId first = frozen(a);
        if (const auto inside = withinDomain(node, first)) {
            part.risks |= parts_[a].inputs;
            first = first == a ? a : make(Op::Select, *inside, first, a);
        } else if (node.op == Op::Select && !testsForZero(a) &&
                   (parts_[a].inputs & (parts_[b].risks | parts_[c].risks)).any()) {
            first = a;
        }
        return make(node.op, first, frozen(b), frozen(c));
    }

    [[nodiscard]] bool testsForZero(NodeId condition) const {
        const Node& tested = (*graph_)[(*graph_)[condition].operands[0]];
        return (*graph_)[condition].op == Op::LessOrEqual && tested.op == Op::Variable &&
               std::ranges::binary_search(nonnegative_, tested.index);
    }

    /// Unset for an operation that takes any number.
    std::optional<NodeId> withinDomain(const Node& node, NodeId operand) {
        const Node exponent = (*graph_)[node.operands[1]];
        if (node.op == Op::Power && exponent.op == Op::Constant &&
            exponent.value == std::round(exponent.value)) {
            return {};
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
            return {};
        }
    }

    Graph* graph_;
    std::span<const std::size_t> nonnegative_;
    std::vector<Part> parts_;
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
                           std::size_t firstParameter, std::span<const std::size_t> nonnegative) {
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
    Freezer freezer(graph, nonnegative);
    for (const NodeId id : graph.reachableFrom(roots)) {
        freezer.add(id, parameters.contains(id) ? std::optional(parameters[id]) : std::nullopt);
    }
    for (std::vector<NodeId>* nodes : {&result.rates, &result.switchValues}) {
        std::ranges::transform(*nodes, nodes->begin(),
                               [&](NodeId id) { return freezer.frozen(id); });
    }
    return result;
}

}  // namespace meander

#include "model/expression/graph.h"

#include <algorithm>
#include <bit>
#include <utility>

#include "numerics/mapped.h"

namespace meander {
namespace {

std::array<std::uint64_t, 2> keyOf(const Node& node) {
    const auto pack = [](std::uint32_t high, std::uint32_t low) {
        return std::uint64_t{high} << 32U | low;
    };
    // A leaf has no operands and an operation no index, so they can share bits.
    return {pack(static_cast<std::uint32_t>(node.op), node.index | node.operands[2]),
            node.op == Op::Constant ? std::bit_cast<std::uint64_t>(node.value)
                                    : pack(node.operands[0], node.operands[1])};
}

}  // namespace

NodeId Graph::leaf(Op op, std::size_t index) {
    const Dependence dependence{.time = op == Op::Time,
                                .variables = op == Op::Variable,
                                .settings = op == Op::Parameter || op == Op::StartValue};
    return intern({.op = op, .dependence = dependence, .index = static_cast<std::uint32_t>(index)});
}

NodeId Graph::make(Op op, NodeId a, NodeId b, NodeId c) {
    if ((op == Op::Add || op == Op::Multiply) && b < a) {
        std::swap(a, b);
    }
    Node node{op};
    const std::array given{a, b, c};
    std::array<double, 3> values{};
    bool allConstant = true;
    for (std::size_t i = 0; std::cmp_less(i, arity(op)); ++i) {
        const Node& operand = nodes_[given[i]];
        node.operands[i] = given[i];
        node.dependence.time |= operand.dependence.time;
        node.dependence.variables |= operand.dependence.variables;
        node.dependence.settings |= operand.dependence.settings;
        allConstant &= operand.op == Op::Constant;
        values[i] = operand.value;
    }
    if (allConstant) {
        return constant(apply(op, values[0], values[1], values[2]));
    }

    const bool additive = op == Op::Add || op == Op::Subtract;
    const bool multiplicative = op == Op::Multiply || op == Op::Divide || op == Op::Power;
    if ((additive && isConstant(b, 0)) || (multiplicative && isConstant(b, 1))) {
        return a;
    }
    if ((op == Op::Add && isConstant(a, 0)) || (op == Op::Multiply && isConstant(a, 1))) {
        return b;
    }
    if (op == Op::Negate && nodes_[a].op == Op::Negate) {
        return nodes_[a].operands[0];
    }
    return intern(node);
}

NodeId Graph::lookup(NodeId x, std::vector<double> knots, std::vector<double> values) {
    staircases_.push_back(std::make_shared<const Staircase>(std::move(knots), std::move(values)));
    return make(Op::Lookup, x, constant(staircases_.back()->handle()));
}

bool Graph::isConstant(NodeId id, double value) const {
    return nodes_[id].op == Op::Constant && nodes_[id].value == value;
}

std::optional<double> Graph::wholeExponentOf(const Node& node) const {
    const Node& exponent = nodes_[node.operands[1]];
    const bool whole = node.op == Op::Power && exponent.op == Op::Constant &&
                       exponent.value == std::round(exponent.value);
    return whole ? std::optional(exponent.value) : std::nullopt;
}

std::vector<NodeId> Graph::reachableFrom(std::span<const NodeId> roots) const {
    std::vector<bool> seen(nodes_.size());
    std::vector<NodeId> reached;
    const auto visit = [&](NodeId id) {
        if (!seen[id]) {
            seen[id] = true;
            reached.push_back(id);
        }
    };
    std::ranges::for_each(roots, visit);
    std::size_t next = 0;
    while (next < reached.size()) {
        std::ranges::for_each(nodes_[reached[next++]].usedOperands(), visit);
    }
    std::ranges::sort(reached);
    return reached;
}

std::vector<double> Graph::evaluate(std::span<const NodeId> roots,
                                    const GraphInputs& inputs) const {
    std::vector<double> values(nodes_.size());
    const auto valueOf = [&](const Node& node) {
        switch (node.op) {
        case Op::Constant:
            return node.value;
        case Op::Time:
            return inputs.time;
        case Op::Variable:
            return inputs.variables[node.index];
        case Op::Parameter:
            return inputs.parameters[node.index];
        case Op::StartValue:
            return inputs.start[node.index];
        default:
            const auto [a, b, c] = node.operands;
            return apply(node.op, values[a], values[b], values[c]);
        }
    };
    for (const NodeId id : reachableFrom(roots)) {
        values[id] = valueOf(nodes_[id]);
    }
    return mapped(roots, [&](NodeId id) { return values[id]; });
}

bool namesAnInstant(const Graph& graph, NodeId id) {
    const auto isTime = [&](NodeId side) {
        return graph[graph[side].op == Op::Negate ? graph[side].operands[0] : side].op == Op::Time;
    };
    const auto [a, b, c] = graph[id].operands;
    return graph[id].op == Op::Equal && (isTime(a) || isTime(b)) &&
           !graph[isTime(a) ? b : a].dependence.changesInRun();
}

NodeId Graph::intern(const Node& node) {
    const auto key = keyOf(node);
    const std::uint32_t hash = hashedWith(hashedWith(0, key[0]), key[1]);
    if (const auto known = known_.find(hash, [&](NodeId id) { return keyOf(nodes_[id]) == key; })) {
        return *known;
    }
    const auto id = static_cast<NodeId>(nodes_.size());
    nodes_.push_back(node);
    known_.add(hash, id);
    return id;
}

}  // namespace meander

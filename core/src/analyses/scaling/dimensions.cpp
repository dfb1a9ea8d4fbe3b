#include "analyses/scaling/dimensions.h"

namespace meander::scaling {
namespace {

using MaybeDimension = std::optional<Dimension>;

Dimension combined(Dimension first, const Dimension& second, Rational power) {
    for (const auto& [exponent, part] : second) {
        addMultiple(first[exponent], part, power);
    }
    return first;
}

/// An exponent as a sum of multiples of 1 and of expressions that it cannot take apart.
Exponents termsOf(const Graph& graph, NodeId id, int depth = 0) {
    constexpr int deepest = 6;
    const Node& node = graph[id];
    const auto fraction = [&](NodeId of) {
        return graph[of].op == Op::Constant ? asFraction(graph[of].value) : std::nullopt;
    };
    Exponents terms;
    const auto add = [&](NodeId operand, Rational factor) {
        addMultiple(terms, termsOf(graph, operand, depth + 1), factor);
    };
    const NodeId a = node.operands[0];
    const NodeId b = node.operands[1];
    const Op op = depth < deepest ? node.op : Op::Constant;
    if (const auto value = fraction(id)) {
        addMultiple(terms, {{plainExponent, 1}}, *value);
    } else if (op == Op::Add || op == Op::Subtract) {
        add(a, 1);
        add(b, op == Op::Add ? 1 : -1);
    } else if (op == Op::Negate) {
        add(a, -1);
    } else if (const auto left = op == Op::Multiply ? fraction(a) : std::nullopt) {
        add(b, *left);
    } else if (const auto right = op == Op::Multiply ? fraction(b) : std::nullopt) {
        add(a, *right);
    } else {
        terms[id] = 1;
    }
    return terms;
}

void requireDimensionless(NodeDimension& result, const MaybeDimension& dimension) {
    for (const auto& [exponent, part] : dimension.value_or(Dimension())) {
        result.conditions.push_back(part);
    }
}

NodeDimension raisedDimension(const MaybeDimension& base, const Exponents& terms) {
    NodeDimension result{Dimension()};
    for (const auto& [inner, part] : base.value_or(Dimension())) {
        for (const auto& [outer, factor] : terms) {
            if (inner == plainExponent || outer == plainExponent) {
                const auto exponent = inner == plainExponent ? static_cast<NodeId>(outer) : inner;
                addMultiple((*result.dimension)[exponent], part, factor);
            } else {
                result.conditions.push_back(part);  // A product of exponents is not followed.
            }
        }
    }
    return result;
}

NodeDimension ofLeaf(const Node& node, Unknowns unknowns) {
    if (node.op == Op::Constant) {
        return {node.value == 0 ? MaybeDimension() : Dimension()};
    }
    const std::size_t unknown = node.op == Op::Time        ? unknowns.time()
                                : node.op == Op::Parameter ? node.index
                                                           : unknowns.variable(node.index);
    return {Dimension{{plainExponent, {{unknown, 1}}}}};
}

NodeDimension ofOperation(const Graph& graph, const Node& node,
                          std::span<const NodeDimension> known) {
    const MaybeDimension& a = known[node.operands[0]].dimension;
    const MaybeDimension& b = known[node.operands[1]].dimension;
    NodeDimension result{a};
    switch (node.op) {
    case Op::Negate:
    case Op::Abs:
        return result;
    case Op::Add:
    case Op::Subtract:
    case Op::Min:
    case Op::Max:
    case Op::Mod:
        result.match(b);
        return result;
    case Op::Select:
        result.dimension = b;
        result.match(known[node.operands[2]].dimension);
        return result;
    case Op::Multiply:
    case Op::Divide:
        return {a && b ? combined(*a, *b, node.op == Op::Multiply ? 1 : -1) : MaybeDimension()};
    case Op::Sqrt:
        return {a ? combined({}, *a, Rational(1, 2)) : MaybeDimension()};
    case Op::Power:
        result = raisedDimension(a, termsOf(graph, node.operands[1]));
        requireDimensionless(result, b);
        return result;
    case Op::Atan2:
    case Op::Less:
    case Op::LessOrEqual:
    case Op::Equal:
    case Op::NotEqual:
        result.match(b);
        break;
    case Op::Sign:  // These look only at signs, which a positive scale keeps.
    case Op::Step:
    case Op::Not:
    case Op::And:
    case Op::Or:
        break;
    default:
        requireDimensionless(result, a);
    }
    result.dimension = Dimension();
    return result;
}

}  // namespace

void NodeDimension::match(const std::optional<Dimension>& other) {
    if (dimension && other) {
        requireDimensionless(*this, combined(*dimension, *other, -1));
    } else if (other) {
        dimension = other;
    }
}

std::vector<NodeDimension> dimensionsOf(const Graph& graph, std::span<const NodeId> roots,
                                        Unknowns unknowns) {
    std::vector<NodeDimension> known(graph.size());
    for (const NodeId id : graph.reachableFrom(roots)) {
        const Node& node = graph[id];
        known[id] = arity(node.op) == 0 ? ofLeaf(node, unknowns) : ofOperation(graph, node, known);
    }
    return known;
}

}  // namespace meander::scaling

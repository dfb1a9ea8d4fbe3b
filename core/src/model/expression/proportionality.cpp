#include "model/expression/proportionality.h"

#include <algorithm>
#include <map>

namespace meander {
namespace {

/// Variable -> the power of it that an expression goes as near zero. Powers of 0 are left out.
using Orders = std::map<std::size_t, double>;

template <class Combine>
Orders merge(const Orders& a, const Orders& b, Combine combine) {
    const auto orderIn = [](const Orders& orders, std::size_t variable) {
        const auto found = orders.find(variable);
        return found == orders.end() ? 0 : found->second;
    };
    Orders merged;
    for (const Orders* side : {&a, &b}) {
        for (const auto& [variable, own] : *side) {
            if (const double order = combine(orderIn(a, variable), orderIn(b, variable));
                order != 0) {
                merged[variable] = order;
            }
        }
    }
    return merged;
}

Orders raised(const Orders& base, double power) {
    return merge(base, {}, [&](double order, double) { return order * power; });
}

Orders ordersOf(const Graph& graph, const Node& node, std::span<const Orders> known) {
    const auto [a, b, c] = node.operands;
    const auto either = [&](NodeId one, NodeId other) {
        if (graph.isConstant(one, 0) || graph.isConstant(other, 0)) {
            return known[graph.isConstant(one, 0) ? other : one];
        }
        return merge(known[one], known[other], [](double x, double y) { return std::min(x, y); });
    };
    switch (node.op) {
    case Op::Variable:
        return {{node.index, 1}};
    case Op::Negate:
    case Op::Abs:
        return known[a];
    case Op::Sin:
    case Op::Tan:
    case Op::Asin:
    case Op::Atan:
    case Op::Sinh:
    case Op::Tanh:
    case Op::Asinh:
    case Op::Atanh:
    case Op::Erf:
        return merge(known[a], {}, [](double order, double) { return std::max(order, 0.0); });
    case Op::Sqrt:
        return raised(known[a], 0.5);
    case Op::Power:
        return graph[b].op == Op::Constant ? raised(known[a], graph[b].value) : Orders{};
    case Op::Multiply:
        return merge(known[a], known[b], std::plus{});
    case Op::Divide:
        return merge(known[a], known[b], std::minus{});
    case Op::Add:
    case Op::Subtract:
    case Op::Min:
    case Op::Max:
        return either(a, b);
    case Op::Select:
        return either(b, c);
    default:
        return {};
    }
}

}  // namespace

std::vector<bool> findProportionalRates(const Graph& graph, std::span<const NodeId> rates) {
    std::vector<Orders> orders(graph.size());
    for (const NodeId id : graph.reachableFrom(rates)) {
        orders[id] = ordersOf(graph, graph[id], orders);
    }
    std::vector<bool> proportional(rates.size());
    for (std::size_t i = 0; i < rates.size(); ++i) {
        proportional[i] = orders[rates[i]][i] >= 1;
    }
    return proportional;
}

}  // namespace meander

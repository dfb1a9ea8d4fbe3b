#include "model/expression/factors.h"

#include <algorithm>
#include <cstdlib>
#include <map>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace meander {
namespace {

/// Factor -> its power, which is never zero.
using Product = std::map<NodeId, int>;

/// Larger products stay whole, which bounds the work and keeps cleared sums from overflowing.
constexpr int greatestDegree = 16;

int degreeOf(const Product& product) {
    int degree = 0;
    for (const auto& [factor, power] : product) {
        degree += std::abs(power);
    }
    return degree;
}

/// a * b^power.
Product combine(Product a, const Product& b, int power) {
    for (const auto& [factor, own] : b) {
        a[factor] += own * power;
        if (a[factor] == 0) {
            a.erase(factor);
        }
    }
    return a;
}

class Factoriser {
public:
    Factoriser(Graph& graph, NodeId root) : graph_(&graph) {
        for (const NodeId id : graph.reachableFrom({&root, 1})) {
            if (!graph[id].dependence.variables) {
                continue;
            }
            noteIfTranscendental(id);
            if (Product product = split(id); degreeOf(product) <= greatestDegree) {
                products_[id] = std::move(product);
            }
        }
    }

    [[nodiscard]] Product productOf(NodeId id) const {
        const auto found = products_.find(id);
        return found == products_.end() ? Product{{id, 1}} : found->second;
    }

private:
    [[nodiscard]] int wholeExponent(const Node& node) const {
        const double exponent = graph_->wholeExponentOf(node).value_or(0);
        return std::abs(exponent) <= greatestDegree ? static_cast<int>(exponent) : 0;
    }

    void noteIfTranscendental(NodeId id) {
        const Node& node = (*graph_)[id];
        const bool rational = node.op == Op::Variable || node.op == Op::Negate ||
                              (node.op >= Op::Add && node.op <= Op::Divide) ||
                              wholeExponent(node) != 0;
        if (!rational || std::ranges::any_of(node.usedOperands(), [&](NodeId operand) {
                return transcendental_.contains(operand);
            })) {
            transcendental_.insert(id);
        }
    }

    Product split(NodeId id) {
        const Node node = (*graph_)[id];
        const auto [a, b, c] = node.operands;
        switch (node.op) {
        case Op::Negate:
            return combine(productOf(a), {{graph_->constant(-1), 1}}, 1);
        case Op::Multiply:
            return combine(productOf(a), productOf(b), 1);
        case Op::Divide:
            return combine(productOf(a), productOf(b), -1);
        case Op::Add:
        case Op::Subtract:
            return splitSum(id, node.op, productOf(a), productOf(b));
        default:
            const int power = wholeExponent(node);
            return power != 0 ? combine({}, productOf(a), power) : Product{{id, 1}};
        }
    }

    Product splitSum(NodeId id, Op op, const Product& a, const Product& b) {
        Product common;
        for (const auto& [own, other] : {std::pair{&a, &b}, std::pair{&b, &a}}) {
            for (const auto& [factor, power] : *own) {
                const int shared = std::min(power, other->contains(factor) ? other->at(factor) : 0);
                // A denominator such as 1 + exp(x) is left alone: it may overflow harmlessly.
                const bool wanted = shared > 0 || (shared < 0 && !transcendental_.contains(factor));
                if (wanted && (*graph_)[factor].dependence.variables) {
                    common[factor] = shared;
                }
            }
        }
        if (common.empty()) {
            return {{id, 1}};
        }
        const NodeId left = multiplyOut(combine(a, common, -1));
        const NodeId rest = graph_->make(op, left, multiplyOut(combine(b, common, -1)));
        if (transcendental_.contains(id)) {
            transcendental_.insert(rest);
        }
        return combine(common, {{rest, 1}}, 1);
    }

    NodeId multiplyOut(const Product& product) {
        NodeId result = graph_->constant(1);
        // Settings come first, so that their product is hoisted out of the tape's body.
        for (const bool varying : {false, true}) {
            for (const auto& [factor, power] : product) {
                if ((*graph_)[factor].dependence.variables == varying) {
                    const NodeId raised =
                        graph_->make(Op::Power, factor, graph_->constant(std::abs(power)));
                    result = graph_->make(power > 0 ? Op::Multiply : Op::Divide, result, raised);
                }
            }
        }
        return result;
    }

    Graph* graph_;
    std::unordered_map<NodeId, Product> products_;
    std::unordered_set<NodeId> transcendental_;
};

/// True if op(a, ...) can be zero only where a is.
bool vanishesWithOperand(const Graph& graph, const Node& node) {
    constexpr std::array ops{Op::Abs,  Op::Sqrt,  Op::Asin,  Op::Atan, Op::Sinh,
                             Op::Tanh, Op::Asinh, Op::Atanh, Op::Erf};
    return std::ranges::count(ops, node.op) > 0 ||
           (node.op == Op::Power && graph[node.operands[0]].dependence.variables);
}

}  // namespace

std::vector<NodeId> vanishingFactors(Graph& graph, NodeId root) {
    const Factoriser factoriser(graph, root);
    std::vector<NodeId> factors;
    std::set<NodeId> seen;
    std::vector<NodeId> pending{root};
    while (!pending.empty()) {
        const Product product = factoriser.productOf(pending.back());
        pending.pop_back();
        for (const auto& [factor, power] : product) {
            const Node& node = graph[factor];
            if (power < 0 || !node.dependence.variables || node.op == Op::Exp ||
                !seen.insert(factor).second) {
                continue;
            }
            if (vanishesWithOperand(graph, node)) {
                pending.push_back(node.operands[0]);
            } else {
                factors.push_back(factor);
            }
        }
    }
    return factors;
}

}  // namespace meander

#include "model/expression/derivative.h"

#include <algorithm>
#include <numbers>
#include <unordered_map>

#include "numerics/mapped.h"

namespace meander {
namespace {

/// Unset stands for zero, which the graph itself will not fold out of a product.
using Slope = std::optional<NodeId>;

class Differentiator {
public:
    /// `order` lists the nodes to differentiate, operands first.
    Differentiator(Graph& graph, std::span<const NodeId> order, NodeId leaf) : graph_(&graph) {
        slopes_[leaf] = number(1);
        for (const NodeId id : order) {
            if (const Slope slope = chainRule(id)) {
                slopes_[id] = *slope;
            }
        }
    }

    [[nodiscard]] Slope slopeOf(NodeId id) const {
        const auto found = slopes_.find(id);
        return found == slopes_.end() ? Slope{} : found->second;
    }

private:
    NodeId number(double value) { return graph_->constant(value); }
    NodeId make(Op op, NodeId a, NodeId b = 0) { return graph_->make(op, a, b); }
    NodeId square(NodeId a) { return make(Op::Multiply, a, a); }
    NodeId inverse(NodeId a) { return make(Op::Divide, number(1), a); }
    NodeId inverseRoot(NodeId a) { return inverse(make(Op::Sqrt, a)); }

    Slope times(Slope a, Slope b) { return a && b ? make(Op::Multiply, *a, *b) : Slope{}; }
    Slope over(Slope a, NodeId b) { return a ? make(Op::Divide, *a, b) : Slope{}; }
    Slope minus(Slope a, Slope b) {
        if (!b) {
            return a;
        }
        return a ? make(Op::Subtract, *a, *b) : make(Op::Negate, *b);
    }
    Slope plus(Slope a, Slope b) {
        if (a && b) {
            return make(Op::Add, *a, *b);
        }
        return a ? a : b;
    }
    Slope choose(NodeId condition, Slope a, Slope b) {
        if (!a && !b) {
            return {};
        }
        return graph_->make(Op::Select, condition, a.value_or(number(0)), b.value_or(number(0)));
    }

    NodeId bell(NodeId a) {
        return make(Op::Multiply, number(2 * std::numbers::inv_sqrtpi),
                    make(Op::Exp, make(Op::Negate, square(a))));
    }

    /// Made of elementary operations, so that it has derivatives and enclosures in its turn. The
    /// asymptotic series is taken at x + 16, and psi(x) = psi(x + 1) - 1/x leads back from there.
    NodeId digamma(NodeId a) {
        constexpr int stride = 16;
        const NodeId positive = make(Op::Less, number(0), a);
        const NodeId x = graph_->make(Op::Select, positive, a, make(Op::Subtract, number(1), a));
        const NodeId far = make(Op::Add, x, number(stride));
        NodeId tail = number(0);
        for (const double factor : {1.0 / 132, -1.0 / 240, 1.0 / 252, -1.0 / 120, 1.0 / 12}) {
            tail = make(Op::Divide, make(Op::Add, tail, number(factor)), square(far));
        }
        tail = make(Op::Add, tail, make(Op::Divide, number(0.5), far));
        for (int k = stride - 1; k >= 0; --k) {
            tail = make(Op::Add, tail, inverse(make(Op::Add, x, number(k))));
        }
        const NodeId psi = make(Op::Subtract, make(Op::Log, far), tail);
        const NodeId pi = number(std::numbers::pi);
        const NodeId reflection = make(Op::Divide, pi, make(Op::Tan, make(Op::Multiply, pi, a)));
        return graph_->make(Op::Select, positive, psi, make(Op::Subtract, psi, reflection));
    }

    /// The derivative of `self` = op(a) by a.
    Slope outerSlope(Op op, NodeId self, NodeId a) {
        const NodeId one = number(1);
        // clang-format off
        switch (op) {
        case Op::Negate: return number(-1);
        case Op::Exp:    return self;
        case Op::Log:    return inverse(a);
        case Op::Log10:  return over(number(std::numbers::log10e), a);
        case Op::Sqrt:   return over(number(0.5), self);
        case Op::Abs:    return make(Op::Sign, a);
        case Op::Sin:    return make(Op::Cos, a);
        case Op::Cos:    return make(Op::Negate, make(Op::Sin, a));
        case Op::Tan:    return plus(one, square(self));
        case Op::Asin:   return inverseRoot(make(Op::Subtract, one, square(a)));
        case Op::Acos:   return minus({}, inverseRoot(make(Op::Subtract, one, square(a))));
        case Op::Atan:   return inverse(make(Op::Add, one, square(a)));
        case Op::Sinh:   return make(Op::Cosh, a);
        case Op::Cosh:   return make(Op::Sinh, a);
        case Op::Tanh:   return minus(one, square(self));
        case Op::Asinh:  return inverseRoot(make(Op::Add, square(a), one));
        case Op::Acosh:  return inverseRoot(make(Op::Subtract, square(a), one));
        case Op::Atanh:  return inverse(make(Op::Subtract, one, square(a)));
        case Op::Erf:    return bell(a);
        case Op::Erfc:   return make(Op::Negate, bell(a));
        case Op::LogGamma: return digamma(a);
        default:         return {};
        }
        // clang-format on
    }

    /// b a^(b-1) da + a^b log(a) db. Each part is zero where its first factor is, as at a = 0.
    Slope powerRule(NodeId self, NodeId a, NodeId b) {
        Slope byBase;
        if (const Slope da = slopeOf(a); da && !graph_->isConstant(b, 0)) {
            byBase = times(times(b, make(Op::Power, a, make(Op::Subtract, b, number(1)))), da);
            if ((*graph_)[b].op != Op::Constant) {
                byBase = choose(b, byBase, {});
            }
        }
        const Slope db = slopeOf(b);
        return db ? plus(byBase, choose(self, times(times(self, make(Op::Log, a)), db), {}))
                  : byBase;
    }

    Slope chainRule(NodeId self) {
        const Node node = (*graph_)[self];  // A copy, since the graph grows.
        if (std::ranges::none_of(node.usedOperands(),
                                 [&](NodeId id) { return slopes_.contains(id); })) {
            return {};
        }
        const auto [a, b, c] = node.operands;
        const Slope da = slopeOf(a);
        if (arity(node.op) == 1) {
            return times(outerSlope(node.op, self, a), da);
        }
        const Slope db = slopeOf(b);
        // clang-format off
        switch (node.op) {
        case Op::Add:      return plus(da, db);
        case Op::Subtract: return minus(da, db);
        case Op::Multiply: return plus(times(da, b), times(a, db));
        case Op::Divide:   return over(minus(da, times(self, db)), b);
        case Op::Power:    return powerRule(self, a, b);
        case Op::Min:      return choose(make(Op::Less, a, b), da, db);
        case Op::Max:      return choose(make(Op::Less, b, a), da, db);
        case Op::Mod:      return minus(da, times(db, make(Op::Floor, make(Op::Divide, a, b))));
        case Op::Select:   return choose(a, db, slopeOf(c));
        case Op::Atan2:    return over(minus(times(b, da), times(a, db)),
                                       make(Op::Add, square(a), square(b)));
        default:           return {};
        }
        // clang-format on
    }

    Graph* graph_;
    std::unordered_map<NodeId, NodeId> slopes_;
};

}  // namespace

std::vector<std::optional<NodeId>> differentiate(Graph& graph, std::span<const NodeId> roots,
                                                 NodeId leaf) {
    const Differentiator differentiator(graph, graph.reachableFrom(roots), leaf);
    return mapped(roots, [&](NodeId root) { return differentiator.slopeOf(root); });
}

std::vector<PartialDerivative> partialDerivatives(Graph& graph, std::span<const NodeId> roots) {
    std::vector<PartialDerivative> entries;
    for (std::size_t row = 0; row < roots.size(); ++row) {
        // Row by row, the cost follows the number of entries, not the square of the variables.
        const std::vector<NodeId> order = graph.reachableFrom(roots.subspan(row, 1));
        for (const NodeId leaf : order) {
            if (graph[leaf].op != Op::Variable) {
                continue;
            }
            if (const Slope slope = Differentiator(graph, order, leaf).slopeOf(roots[row])) {
                entries.push_back({row, graph[leaf].index, *slope});
            }
        }
    }
    return entries;
}

}  // namespace meander

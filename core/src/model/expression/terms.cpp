#include "model/expression/terms.h"

#include <algorithm>

#include "numerics/mapped.h"
#include "numerics/tolerances.h"

namespace meander {
namespace {

// A product that is larger stays whole, which bounds the work.
constexpr std::size_t mostTermsInProduct = 256;
constexpr int greatestPower = 64;

class Expander {
public:
    Expander(const Graph& graph, std::span<const NodeId> roots, const GraphInputs& inputs)
        : graph_(&graph), terms_(graph.size()), uses_(graph.size()), values_(graph.size()) {
        const std::vector<NodeId> order = graph.reachableFrom(roots);
        const std::vector<double> values = graph.evaluate(order, inputs);
        const auto use = [&](NodeId id) { ++uses_[id]; };
        std::ranges::for_each(roots, use);
        for (std::size_t i = 0; i < order.size(); ++i) {
            values_[order[i]] = values[i];
            std::ranges::for_each(graph[order[i]].usedOperands(), use);
        }
        for (const NodeId id : order) {
            terms_[id] = expand(id);
        }
    }

    /// The last user gets the original, so that a long sum is not copied at every step.
    Terms take(NodeId id) { return --uses_[id] == 0 ? std::move(terms_[id]) : terms_[id]; }

private:
    static Terms whole(NodeId id, int power = 1) { return {{{{id, power}}, Coefficient::of(1)}}; }
    static Terms number(double value) {
        return value == 0 ? Terms{} : Terms{{{}, Coefficient::of(value)}};
    }
    [[nodiscard]] bool varies(NodeId id) const { return (*graph_)[id].dependence.changesInRun(); }

    static Terms product(NodeId self, const Terms& a, const Terms& b) {
        if (std::min(a.size(), b.size()) > 1 && a.size() * b.size() > mostTermsInProduct) {
            return whole(self);
        }
        Terms result;
        for (const auto& [left, leftCoefficient] : a) {
            for (const auto& [right, rightCoefficient] : b) {
                PowerProduct both = left;
                for (const auto& [factor, power] : right) {
                    both[factor] += power;
                    if (std::abs(both[factor]) > greatestPower) {
                        return whole(self);
                    }
                }
                std::erase_if(both, [](const auto& factor) { return factor.second == 0; });
                result[both] += leftCoefficient * rightCoefficient;
            }
        }
        return result;
    }

    [[nodiscard]] Terms reciprocal(NodeId id) const {
        if (terms_[id].size() != 1) {
            return whole(id, -1);
        }
        auto [monomial, coefficient] = std::pair<PowerProduct, Coefficient>(*terms_[id].begin());
        for (auto& [factor, power] : monomial) {
            power = -power;
        }
        return {{monomial, Coefficient::of(1 / coefficient.value)}};
    }

    [[nodiscard]] Terms power(NodeId self, NodeId base, NodeId exponent) const {
        const double count = values_[exponent];
        if (varies(exponent) || count != std::round(count) || count < 1 || count > 8) {
            return whole(self);
        }
        Terms result = terms_[base];
        for (int i = 1; i < count && !result.contains({{self, 1}}); ++i) {
            result = product(self, result, terms_[base]);
        }
        return result;
    }

    Terms expand(NodeId id) {
        const Node& node = (*graph_)[id];
        const auto [a, b, c] = node.operands;
        if (!varies(id)) {
            return number(values_[id]);
        }
        switch (node.op) {
        case Op::Add:
        case Op::Subtract: {
            const bool swapped = node.op == Op::Add && terms_[a].size() < terms_[b].size();
            Terms sum = take(swapped ? b : a);
            addTerms(sum, take(swapped ? a : b), Coefficient::of(node.op == Op::Add ? 1 : -1));
            return sum;
        }
        case Op::Negate:
            return product(id, terms_[a], number(-1));
        case Op::Multiply:
            return product(id, terms_[a], terms_[b]);
        case Op::Divide:
            return product(id, terms_[a], reciprocal(b));
        case Op::Power:
            return power(id, a, b);
        case Op::Select:
            return varies(a) || std::isnan(values_[a]) ? whole(id)
                                                       : terms_[values_[a] != 0 ? b : c];
        default:
            return whole(id);
        }
    }

    const Graph* graph_;
    std::vector<Terms> terms_;
    std::vector<int> uses_;
    std::vector<double> values_;
};

}  // namespace

Coefficient Coefficient::of(double value) {
    return {value, std::abs(value), std::abs(value)};
}

Coefficient Coefficient::operator*(const Coefficient& other) const {
    return {value * other.value, gross * other.gross, least * other.least};
}

Coefficient& Coefficient::operator+=(const Coefficient& other) {
    return *this = {value + other.value, gross + other.gross, std::min(least, other.least)};
}

bool Coefficient::cancels() const {
    const double rounding = 8 * machineEpsilon * gross;
    return std::abs(value) <= rounding && least > 2 * rounding;
}

void addTerms(Terms& sum, const Terms& addend, const Coefficient& factor) {
    for (const auto& [monomial, coefficient] : addend) {
        Coefficient& total = sum[monomial];
        total += coefficient * factor;
        if (total.cancels()) {
            sum.erase(monomial);
        }
    }
}

std::vector<Terms> expandIntoTerms(const Graph& graph, std::span<const NodeId> roots,
                                   const GraphInputs& inputs) {
    Expander expander(graph, roots, inputs);
    return mapped(roots, [&](NodeId id) { return expander.take(id); });
}

}  // namespace meander

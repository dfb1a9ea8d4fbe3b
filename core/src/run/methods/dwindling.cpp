#include "run/methods/dwindling.h"

#include <algorithm>

#include "numerics/mapped.h"
#include "run/evaluate/tape_replay.h"

namespace meander {
namespace {

/// A function that cannot take a logarithm sees no value below e to the minus this.
constexpr double widestLogarithm = 660;
/// e to this is just usable.
constexpr double greatestLogarithm = 690;
constexpr double logarithmOfZero = -1e100;

/// It is its operand, near zero.
bool startsLikeIdentity(Op op) {
    using enum Op;
    return std::ranges::count(std::array{Sin, Tan, Asin, Atan, Sinh, Tanh, Asinh, Atanh}, op) > 0;
}

/// The registers that hold the same value throughout a run.
std::vector<bool> settingsOf(const Tape& tape) {
    std::vector<bool> fixed(tape.registerCount);
    for (const Tape::Input& input : tape.inputs) {
        fixed[input.target] = true;
    }
    for (const Instruction& instruction : tape.prologue) {
        fixed[instruction.target] = true;
    }
    return fixed;
}

/// The power of the group's size that the instruction's result goes as.
double orderOf(const Instruction& instruction, std::span<const double> orders,
               const std::vector<bool>& fixed, const double* settings) {
    const auto [a, b, c] = instruction.operands;
    switch (instruction.op) {
    case Op::Negate:
    case Op::Abs:
        return orders[a];
    case Op::Sqrt:
        return orders[a] / 2;
    case Op::Power:
        return fixed[b] && settings[b] != 0 ? orders[a] * settings[b] : 0;
    case Op::Multiply:
        return orders[a] + orders[b];
    case Op::Divide:
        return orders[a] - orders[b];
    case Op::Add:
    case Op::Subtract:
        return std::min(orders[a], orders[b]);
    case Op::Select:
        return fixed[a] ? orders[settings[a] != 0 ? b : c] : std::min(orders[b], orders[c]);
    default:
        return startsLikeIdentity(instruction.op) ? std::max(orders[a], 0.0) : 0;
    }
}

/// Writes products, quotients and sums of tiny values as m e^x, so that none underflows.
class ScaledArithmetic {
public:
    struct Number {
        NodeId plain = 0;
        NodeId mantissa = 0;
        std::optional<NodeId> exponent;  ///< Unset: the plain value is all there is.
        bool zero = false;
    };

    explicit ScaledArithmetic(Graph& graph) : graph_(&graph) {}

    static Number plain(NodeId id, bool zero = false) { return {id, id, {}, zero}; }

    Number scaled(NodeId mantissa, NodeId exponent) {
        const NodeId bounded =
            make(Op::Min, make(Op::Max, exponent, graph_->constant(-widestLogarithm)),
                 graph_->constant(greatestLogarithm));
        return {make(Op::Multiply, mantissa, make(Op::Exp, bounded)), mantissa, exponent};
    }

    Number apply(Op op, const Number& a, const Number& b, const Number& c) {
        const NodeId whole = make(op, a.plain, b.plain, c.plain);
        const auto exponentOf = [&](const Number& x) {
            return x.exponent.value_or(graph_->constant(0));
        };
        if ((op == Op::Multiply && b.zero) ||
            ((op == Op::Multiply || op == Op::Divide) && a.zero)) {
            return plain(whole, true);
        }
        if (op == Op::Add || op == Op::Subtract) {
            return sum(op, a, b, whole);
        }
        if ((op == Op::Multiply || op == Op::Divide) && (a.exponent || b.exponent)) {
            const NodeId mantissa = make(op, a.mantissa, b.mantissa);
            const NodeId exponent =
                make(op == Op::Multiply ? Op::Add : Op::Subtract, exponentOf(a), exponentOf(b));
            return op == Op::Divide && b.exponent ? scaled(mantissa, exponent)
                                                  : Number{whole, mantissa, exponent};
        }
        if (op == Op::Select && b.exponent && c.exponent) {
            return {whole, make(op, a.plain, b.mantissa, c.mantissa),
                    make(op, a.plain, *b.exponent, *c.exponent)};
        }
        if (!a.exponent) {
            return plain(whole, op == Op::Negate && a.zero);
        }
        if (op == Op::Negate || op == Op::Abs) {
            return {whole, make(op, a.mantissa), a.exponent};
        }
        if (op == Op::Sqrt || (op == Op::Power && !(*graph_)[b.plain].dependence.changesInRun())) {
            const NodeId power = op == Op::Sqrt ? graph_->constant(0.5) : b.plain;
            return scaled(make(op, a.mantissa, b.plain), make(Op::Multiply, *a.exponent, power));
        }
        if (startsLikeIdentity(op)) {
            const NodeId ratio =
                make(Op::Select, a.plain, make(Op::Divide, whole, a.plain), graph_->constant(1));
            return {whole, make(Op::Multiply, a.mantissa, ratio), a.exponent};
        }
        return plain(whole);
    }

private:
    NodeId make(Op op, NodeId a, NodeId b = 0, NodeId c = 0) { return graph_->make(op, a, b, c); }

    Number sum(Op op, const Number& a, const Number& b, NodeId whole) {
        if (a.zero || b.zero) {
            return b.zero ? a : (op == Op::Add ? b : apply(Op::Negate, b, {}, {}));
        }
        if (!a.exponent || !b.exponent) {
            return plain(whole);
        }
        if (a.exponent == b.exponent) {
            return {whole, make(op, a.mantissa, b.mantissa), a.exponent};
        }
        const NodeId top = make(Op::Max, *a.exponent, *b.exponent);
        const auto share = [&](const Number& x) {
            return make(Op::Multiply, x.mantissa,
                        make(Op::Exp, make(Op::Subtract, *x.exponent, top)));
        };
        return {whole, make(op, share(a), share(b)), top};
    }

    Graph* graph_;
};

}  // namespace

std::vector<bool> zeroSettings(const Evaluator& rates) {
    std::vector<bool> zero = settingsOf(rates.tape());
    for (std::size_t k = 0; k < zero.size(); ++k) {
        zero[k] = zero[k] && rates.settings()[k] == 0;
    }
    return zero;
}

std::vector<bool> dwindlingGroup(const Evaluator& rates, std::vector<bool> candidates) {
    constexpr int mostSweeps = 30;
    const Tape& tape = rates.tape();
    const std::vector<bool> fixed = settingsOf(tape);
    std::vector<double> orders =
        mapped(zeroSettings(rates), [](bool zero) { return zero ? HUGE_VAL : 0.0; });
    for (int sweep = 0; sweep < mostSweeps; ++sweep) {
        std::ranges::copy(candidates, orders.begin() + Tape::firstVariableRegister);
        for (const Instruction& instruction : tape.body) {
            orders[instruction.target] = orderOf(instruction, orders, fixed, rates.settings());
        }
        bool closed = true;
        for (std::size_t i = 0; i < candidates.size(); ++i) {
            if (candidates[i] && !(orders[tape.results[i]] >= 1)) {
                candidates[i] = closed = false;
            }
        }
        if (closed) {
            return candidates;
        }
    }
    return std::vector<bool>(candidates.size());
}

Tape compileWithLogarithms(const Evaluator& rates, const std::vector<bool>& able) {
    using Number = ScaledArithmetic::Number;
    const Tape& source = rates.tape();
    const std::size_t count = source.variableCount;
    Graph graph;
    ScaledArithmetic arithmetic(graph);
    const std::vector<NodeId> own = variableNodes(graph, count);
    const std::vector<bool> fixed = settingsOf(source);
    const std::vector<bool> zero = zeroSettings(rates);
    std::vector<Number> numbers;
    for (const NodeId id : replayRegisters(source, graph, own)) {
        numbers.push_back(ScaledArithmetic::plain(id, zero[numbers.size()]));
    }
    const auto signOf = [&](std::size_t i) { return graph.parameter(source.inputs.size() + i); };
    const auto choose = [&](NodeId condition, NodeId a, NodeId b) {
        return graph.make(Op::Select, condition, a, b);
    };
    for (std::size_t i = 0; i < count; ++i) {
        if (able[i]) {
            const NodeId level = choose(own[i], graph.constant(0), graph.constant(logarithmOfZero));
            numbers[Tape::firstVariableRegister + i] = arithmetic.scaled(
                choose(signOf(i), signOf(i), own[i]), choose(signOf(i), own[i], level));
        }
    }
    for (const auto& [op, target, operands] : source.body) {
        const auto [a, b, c] = operands;
        numbers[target] = op == Op::Select && fixed[a] && !std::isnan(rates.settings()[a])
                              ? numbers[zero[a] ? c : b]
                              : arithmetic.apply(op, numbers[a], numbers[b], numbers[c]);
    }
    std::vector<NodeId> results;
    for (std::size_t i = 0; i < count; ++i) {
        const Number& rate = numbers[source.results[i]];
        results.push_back(rate.plain);
        if (able[i]) {
            const Number& value = numbers[Tape::firstVariableRegister + i];
            const NodeId growth = rate.exponent
                                      ? arithmetic.apply(Op::Divide, rate, value, {}).plain
                                      : graph.make(Op::Divide, rate.plain, value.plain);
            const NodeId usable = graph.make(Op::Less, own[i], graph.constant(greatestLogarithm));
            results[i] =
                choose(signOf(i), choose(usable, growth, graph.constant(HUGE_VAL)), rate.plain);
        }
    }
    Tape tape = compileTape(graph, results, count);
    tape.kernels.reset();  // It lasts for one run, so machine code would be made for every run.
    return tape;
}

}  // namespace meander

#include "run/evaluate/series/series_rules.h"

#include <algorithm>
#include <map>
#include <numbers>

namespace meander {
namespace {

/// In a step, a divisor may move by this many times its size. Then a step can pass a simple zero,
/// as in x/(1 - exp(-x)), but comes short of the narrow dip in x^2 + 1e-6.
constexpr double divisorReach = 1.5;
/// The argument of exp or tanh may move by this much, and by a share of its distance from zero.
constexpr double argumentReach = 2;
constexpr double argumentShare = 0.75;
/// A power that grows by no more than exp of this shows in the last terms before it matters.
constexpr double powerReach = 30;

class RuleWriter {
public:
    explicit RuleWriter(const Tape& tape) : tape_(&tape) {
        rules_.rates = tape.results;
        rules_.orders[Tape::timeRegister].last = 1;
        std::fill_n(rules_.orders.begin() + Tape::firstVariableRegister, tape.variableCount,
                    Orders{0, Orders::endless});
        for (const Tape::Input& input : tape.inputs) {
            rules_.settings.push_back(input.target);
        }
        for (const Instruction& instruction : tape.prologue) {
            rules_.settings.push_back(instruction.target);
        }
    }

    std::shared_ptr<const SeriesRules> write() && {
        for (const Instruction& instruction : tape_->body) {
            add(instruction);
        }
        return complete_ ? std::make_shared<SeriesRules>(std::move(rules_)) : nullptr;
    }

private:
    using Rule = SeriesRules::Recurrence::Rule;
    using Orders = SeriesRules::Orders;

    [[nodiscard]] bool moves(Register series) const { return rules_.orders[series].last > 0; }

    Register allocate() {
        rules_.orders.emplace_back();
        return static_cast<Register>(rules_.orders.size() - 1);
    }

    Register constant(double number) {
        return rules_.constants.emplace_back(allocate(), number).first;
    }

    /// A value at the start of the step, which has no series.
    Register value(Op op, Register a, Register b = 0) {
        const auto [entry, isNew] = values_.try_emplace({op, a, b});
        if (isNew) {
            entry->second = allocate();
            rules_.values.push_back({op, entry->second, {a, b}});
        }
        return entry->second;
    }

    /// A value with its series.
    Register make(Op op, Register a, Register b = 0) {
        const Register target = allocate();
        add({op, target, {a, b}});
        return target;
    }

    Register recur(Rule rule, Register target, Register a, Register b = 0, Register extra = 0) {
        const Orders left = rules_.orders[a];
        const Orders right = rules_.orders[b];
        Orders& orders = rules_.orders[target];
        if (rule == Rule::Product) {
            orders = {left.first, static_cast<std::uint8_t>(
                                      std::min<int>(left.last + right.last, Orders::endless))};
            rules_.convolutions += std::min(left.last, right.last) > 1 ? 1 : 0;
        } else if (rule == Rule::Quotient) {
            orders = {left.first, moves(b) ? Orders::endless : left.last};
            rules_.convolutions += right.last > 1 ? 1 : 0;
        } else if (rule == Rule::Negation || rule == Rule::Slope || rule == Rule::Integral) {
            orders = {static_cast<std::uint8_t>(rule == Rule::Slope ? 1 : 0), left.last};
        } else {
            orders.last = std::max(left.last, right.last);
        }
        rules_.recurrences.push_back({rule, target, a, b, extra});
        return target;
    }

    Register reciprocal(Register of) { return value(Op::Divide, one_, of); }

    /// w' = u' g. Its k-th term needs g only up to k - 1, so g may be made from w afterwards.
    template <class MakeFactor>
    void integrateProduct(Register w, Register u, const MakeFactor& makeFactor) {
        const Register slope = recur(Rule::Slope, allocate(), u);
        const std::size_t product = rules_.recurrences.size();
        recur(Rule::Integral, w, recur(Rule::Product, allocate(), slope, anyVariable));
        const Register factor = makeFactor();
        rules_.recurrences[product].b = factor;
    }

    /// w' = u'/g, and likewise.
    template <class MakeDivisor>
    void integrateQuotient(Register w, Register u, const MakeDivisor& makeDivisor) {
        const Register slope = recur(Rule::Slope, allocate(), u);
        const std::size_t quotient = rules_.recurrences.size();
        recur(Rule::Integral, w, recur(Rule::Quotient, allocate(), slope, anyVariable));
        const Register divisor = makeDivisor();
        rules_.recurrences[quotient].b = divisor;
        rules_.recurrences[quotient].extra = reciprocal(divisor);
    }

    /// Each of the two is the other's derivative, but for a sign.
    void addPair(Register w, Register u, Op other) {
        const Register partner = allocate();
        rules_.values.push_back({other, partner, {u}});
        const auto negatedIf = [&](bool negated, Register series) {
            return negated ? make(Op::Negate, series) : series;
        };
        integrateProduct(w, u, [&] {
            integrateProduct(partner, u, [&] { return negatedIf(other == Op::Cos, w); });
            return negatedIf(other == Op::Sin, partner);
        });
    }

    /// As exp(b log a). If b stands still, the logarithm's value is not needed, and a may be
    /// negative.
    void addPower(Register w, Register a, Register b) {
        const Register logarithm = moves(b) ? make(Op::Log, a) : allocate();
        if (!moves(b)) {
            integrateQuotient(logarithm, a, [&] { return a; });
            guardDivisor(a);
        }
        const Register exponent = moves(b) ? make(Op::Multiply, logarithm, b)
                                           : recur(Rule::Product, allocate(), logarithm, b);
        integrateProduct(w, exponent, [&] { return w; });
        if (moves(b)) {
            guardArgument(exponent);
        } else {
            guard(exponent, constant(1 / powerReach));
        }
    }

    void guard(Register term, Register weight) { rules_.guards.push_back({term, weight}); }

    void guardDivisor(Register term) {
        if (moves(term)) {
            guard(term, value(Op::Multiply, reciprocal(term), constant(1 / divisorReach)));
        }
    }

    void guardArgument(Register term) {
        const Register share = value(Op::Multiply, value(Op::Abs, term), constant(argumentShare));
        guard(term, reciprocal(value(Op::Add, share, constant(argumentReach))));
    }

    void add(const Instruction& instruction) {
        rules_.values.push_back(instruction);
        const auto [op, w, operands] = instruction;
        if (std::ranges::none_of(std::span(operands).first(arity(op)),
                                 [&](Register operand) { return moves(operand); })) {
            return;
        }
        if (arity(op) == 1) {
            addFunction(op, w, operands[0]);
        } else {
            addOperation(op, w, operands[0], operands[1], operands[2]);
        }
    }

    /// What jumps stays on its present branch.
    void addOperation(Op op, Register w, Register a, Register b, Register c) {
        // clang-format off
        switch (op) {
        case Op::Add:      recur(Rule::Sum, w, a, b); break;
        case Op::Subtract: recur(Rule::Difference, w, a, b); break;
        case Op::Multiply: recur(Rule::Product, w, a, b); break;
        case Op::Divide:   recur(Rule::Quotient, w, a, b, reciprocal(b));
                           guardDivisor(b); break;
        case Op::Power:    addPower(w, a, b); break;
        case Op::Min:      recur(Rule::Choice, w, a, b, value(Op::Less, a, b)); break;
        case Op::Max:      recur(Rule::Choice, w, a, b, value(Op::Less, b, a)); break;
        case Op::Select:   recur(Rule::Choice, w, b, c, a); break;
        case Op::Mod:      recur(Rule::Difference, w, a,
                                 make(Op::Multiply, b, value(Op::Floor, value(Op::Divide, a, b))));
                           break;
        default:           complete_ &= op != Op::Atan2;
        }
        // clang-format on
    }

    void addFunction(Op op, Register w, Register u) {
        const auto times = [&](const auto& factor) { integrateProduct(w, u, factor); };
        const auto over = [&](const auto& divisor) { integrateQuotient(w, u, divisor); };
        const auto withSquare = [&](Op sign, Register x) {
            return make(sign, one_, make(Op::Multiply, x, x));
        };
        const auto scaled = [&](double factor, Register x) {
            return make(Op::Multiply, constant(factor), x);
        };
        const auto root = [&](double sign, Register x) { return scaled(sign, make(Op::Sqrt, x)); };
        const auto bell = [&](double sign) {
            return scaled(2 * sign * std::numbers::inv_sqrtpi,
                          make(Op::Exp, make(Op::Negate, make(Op::Multiply, u, u))));
        };
        // clang-format off
        switch (op) {
        case Op::Negate: recur(Rule::Negation, w, u); break;
        case Op::Abs:    recur(Rule::Product, w, u, value(Op::Sign, u)); break;
        case Op::Exp:    times([&] { return w; }); break;
        case Op::Tan:    times([&] { return withSquare(Op::Add, w); }); break;
        case Op::Tanh:   times([&] { return withSquare(Op::Subtract, w); }); break;
        case Op::Erf:    times([&] { return bell(1); }); break;
        case Op::Erfc:   times([&] { return bell(-1); }); break;
        case Op::Sin:    addPair(w, u, Op::Cos); break;
        case Op::Cos:    addPair(w, u, Op::Sin); break;
        case Op::Sinh:   addPair(w, u, Op::Cosh); break;
        case Op::Cosh:   addPair(w, u, Op::Sinh); break;
        case Op::Log:    over([&] { return u; }); break;
        case Op::Log10:  over([&] { return scaled(std::numbers::ln10, u); }); break;
        case Op::Sqrt:   over([&] { return scaled(2, w); }); break;
        case Op::Atan:   over([&] { return withSquare(Op::Add, u); }); break;
        case Op::Atanh:  over([&] { return withSquare(Op::Subtract, u); }); break;
        case Op::Asin:   over([&] { return root(1, withSquare(Op::Subtract, u)); }); break;
        case Op::Acos:   over([&] { return root(-1, withSquare(Op::Subtract, u)); }); break;
        case Op::Asinh:  over([&] { return root(1, withSquare(Op::Add, u)); }); break;
        case Op::Acosh:  over([&] { return root(1, scaled(-1, withSquare(Op::Subtract, u))); });
                         break;
        default:         complete_ &= op != Op::LogGamma;
        }
        // clang-format on
        if (op == Op::Exp || op == Op::Tanh || op == Op::Sinh || op == Op::Cosh || op == Op::Atan) {
            guardArgument(u);
        } else if (op == Op::Log || op == Op::Log10 || op == Op::Sqrt) {
            guardDivisor(u);
        }
    }

    /// Stands in for a series without end that is yet to be made.
    static constexpr Register anyVariable = Tape::firstVariableRegister;

    const Tape* tape_;
    SeriesRules rules_{.orders = std::vector<Orders>(tape_->registerCount)};
    Register one_ = constant(1);
    std::map<std::tuple<Op, Register, Register>, Register> values_;
    bool complete_ = true;
};

}  // namespace

const SeriesRules* seriesRulesOf(const Tape& rates) {
    return rates.series ? rates.series->get([&] { return RuleWriter(rates).write(); }).get()
                        : nullptr;
}

bool hasSeriesWithin(const Tape& rates, std::size_t order, std::size_t work) {
    // A far larger model is spared the making of its rules.
    const SeriesRules* rules = rates.work() * order <= work ? seriesRulesOf(rates) : nullptr;
    return rules != nullptr && rules->work(order) <= work;
}

}  // namespace meander

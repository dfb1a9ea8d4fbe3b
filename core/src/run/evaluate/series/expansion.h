#pragma once

#include <algorithm>
#include <array>
#include <vector>

#include "run/evaluate/machine/program.h"
#include "run/evaluate/series/series_rules.h"

namespace meander {

constexpr std::size_t highestSeriesOrder = 18;
/// A step is this share of the length at which its last terms would equal the tolerance.
constexpr double seriesSafety = 0.95;
/// From one step to the next.
constexpr double greatestSeriesGrowth = 100;

/// Cheapest for its accuracy: a step's length goes as tolerance^(1/order), and its cost as the
/// square of the order. There are few to choose from, since each is compiled apart.
[[nodiscard]] constexpr std::size_t seriesOrderFor(double tolerance) {
    if (tolerance < 3e-13) {
        return highestSeriesOrder;
    }
    return tolerance < 1e-8 ? 14 : 10;
}

/// Gives an Expansion doubles to work with.
struct Computing {
    using Number = double;
    const double* settings;  ///< Of the tape's Evaluator.

    [[nodiscard]] static double constant(double number) { return number; }
    [[nodiscard]] double setting(Register source) const { return settings[source]; }
};

/// Has an Expansion record the same arithmetic in a program.
struct Recording {
    using Number = machine::Value;
    machine::Program* program;

    [[nodiscard]] Number constant(double number) const { return program->constant(number); }
    [[nodiscard]] Number setting(Register source) const {
        return program->load({machine::settingsArray, source});
    }
};

/// The Taylor series of a solution through one point. Its argument is the time elapsed over a
/// `scale` near the length of a step, so that high orders neither overflow nor underflow.
template <class Arithmetic>
class Expansion {
public:
    using Number = typename Arithmetic::Number;

    /// The rules must outlive it.
    Expansion(const SeriesRules& rules, std::size_t order, Arithmetic arithmetic)
        : rules_(&rules),
          order_(order),
          zero_(arithmetic.constant(0)),
          series_(rules.orders.size() * (order + 1), zero_) {
        for (const Register source : rules.settings) {
            *seriesOf(source) = arithmetic.setting(source);
        }
        for (const auto& [target, number] : rules.constants) {
            *seriesOf(target) = arithmetic.constant(number);
        }
    }

    void expand(Number time, Number scale, const Number* state) {
        const std::size_t width = rules_->rates.size();
        seriesOf(Tape::timeRegister)[0] = time;
        seriesOf(Tape::timeRegister)[1] = scale;
        for (std::size_t i = 0; i < width; ++i) {
            *variable(i) = state[i];
        }
        for (const auto& [op, target, operands] : rules_->values) {
            *seriesOf(target) =
                apply(op, *seriesOf(operands[0]), *seriesOf(operands[1]), *seriesOf(operands[2]));
        }
        for (std::size_t k = 1; k <= order_; ++k) {
            const Number reach = (1.0 / static_cast<double>(k)) * scale;
            for (std::size_t i = 0; i < width; ++i) {
                variable(i)[k] = seriesOf(rules_->rates[i])[k - 1] * reach;
            }
            for (const SeriesRules::Recurrence& recurrence : rules_->recurrences) {
                if (k < order_ && k <= rules_->orders[recurrence.target].last) {
                    seriesOf(recurrence.target)[k] = next(recurrence, k);
                }
            }
        }
    }

    /// The coefficients of a variable, from order 0.
    [[nodiscard]] Number* variable(std::size_t i) {
        return seriesOf(static_cast<Register>(Tape::firstVariableRegister + i));
    }
    [[nodiscard]] Number rate(std::size_t i) { return *seriesOf(rules_->rates[i]); }

    /// What a variable's accuracy is relative to. One at zero will not be so at the step's end.
    [[nodiscard]] Number size(std::size_t i) {
        return apply(Op::Abs, variable(i)[0]) + 0.01 * apply(Op::Abs, variable(i)[1]);
    }

    /// The size of a variable's last term. The one before counts too, since symmetry can make
    /// every other term vanish.
    [[nodiscard]] Number tail(std::size_t i) {
        return apply(Op::Abs, variable(i)[order_]) + 0.25 * apply(Op::Abs, variable(i)[order_ - 1]);
    }

    /// The guards allow a step of at most the scale over this. Within the scale, the first few
    /// higher terms move a guarded one by no more than if they were of the second order.
    [[nodiscard]] Number pace() {
        constexpr std::size_t highestGuarded = 5;
        Number slope = zero_;
        Number bend = zero_;
        for (const auto& [term, weight] : rules_->guards) {
            const Number* series = seriesOf(term);
            const Number size = apply(Op::Abs, *seriesOf(weight));
            Number higher = apply(Op::Abs, series[2]);
            for (std::size_t k = 3; k <= highestGuarded; ++k) {
                higher = higher + apply(Op::Abs, series[k]);
            }
            slope = apply(Op::Max, apply(Op::Abs, series[1]) * size, slope);
            bend = apply(Op::Max, higher * size, bend);
        }
        const Number half = 0.5 * slope;
        return rules_->guards.empty() ? zero_ : half + apply(Op::Sqrt, half * half + bend);
    }

private:
    Number* seriesOf(Register source) { return &series_[source * (order_ + 1)]; }

    /// The sum of a[j] b[k - j] for j from `first` to `last`. It works outwards, since the outer
    /// terms are the last to be ready.
    static Number convolve(const Number* a, const Number* b, std::size_t k, std::size_t first,
                           std::size_t last) {
        const bool square = a == b && first + last == k;
        const auto pair = [&](std::size_t low, std::size_t high) {
            const Number term = a[low] * b[k - low];
            return low == high ? term : term + (square ? term : a[high] * b[k - high]);
        };
        std::size_t low = (first + last) / 2;
        Number sum = pair(low, first + last - low);
        while (low-- > first) {
            sum = sum + pair(low, first + last - low);
        }
        return sum;
    }

    Number next(const SeriesRules::Recurrence& recurrence, std::size_t k) {
        using enum SeriesRules::Recurrence::Rule;
        const Number* a = seriesOf(recurrence.a);
        const Number* b = seriesOf(recurrence.b);
        const SeriesRules::Orders ofA = rules_->orders[recurrence.a];
        const SeriesRules::Orders ofB = rules_->orders[recurrence.b];
        const bool hasA = k <= ofA.last;
        const bool hasB = k <= ofB.last;
        const std::size_t first = std::max<std::size_t>(ofA.first, hasB ? 0 : k - ofB.last);
        switch (recurrence.rule) {
        case Sum:
            return hasA && hasB ? a[k] + b[k] : (hasA ? a : b)[k];
        case Difference:
            if (!hasB) {
                return a[k];
            }
            return hasA ? a[k] - b[k] : -b[k];
        case Negation:
            return -a[k];
        case Product:
            return convolve(a, b, k, first, std::min<std::size_t>(k, ofA.last));
        case Quotient: {
            const Number known =
                first < k ? convolve(seriesOf(recurrence.target), b, k, first, k - 1) : zero_;
            return (first < k ? a[k] - known : a[k]) * *seriesOf(recurrence.extra);
        }
        case Choice:
            return apply(Op::Select, *seriesOf(recurrence.extra), a[k], b[k]);
        case Slope:
            return static_cast<double>(k) * a[k];
        case Integral:
            break;
        }
        return (1.0 / static_cast<double>(k)) * a[k];
    }

    const SeriesRules* rules_;
    std::size_t order_;
    Number zero_;
    std::vector<Number> series_;  ///< [register][order]
};

/// Sums series of one order at one argument.
template <class Number>
class SeriesSum {
public:
    SeriesSum(std::size_t order, Number argument) : order_(order) {
        powers_[1] = argument;
        for (std::size_t k = 2; k <= order; ++k) {
            powers_[k] = powers_[k / 2] * powers_[k - k / 2];
        }
    }

    struct End {
        Number value;
        Number slope;  ///< Multiplied by the length of the step.
        std::array<Number, highestSeriesOrder + 1> terms;
    };

    [[nodiscard]] End operator()(const Number* coefficients) const {
        End end;
        end.terms[0] = coefficients[0];
        end.value = end.slope = end.terms[order_] = coefficients[order_] * powers_[order_];
        for (std::size_t k = order_ - 1; k > 0; --k) {
            end.terms[k] = coefficients[k] * powers_[k];
            end.value = end.value + end.terms[k];
            end.slope = end.slope + end.value;
        }
        end.value = coefficients[0] + end.value;
        return end;
    }

    /// The error of a step, from its defect: how far the slope at its end is from the rate there.
    [[nodiscard]] Number error(Number slope, Number length, Number rate) const {
        return (1.0 / static_cast<double>(order_ + 1)) * (length * rate - slope);
    }

private:
    std::size_t order_;
    std::array<Number, highestSeriesOrder + 1> powers_{};
};

}  // namespace meander

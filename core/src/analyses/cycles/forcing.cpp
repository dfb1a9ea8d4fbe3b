#include "analyses/cycles/forcing.h"

#include <numbers>

#include "model/expression/dynamics.h"

namespace meander {
namespace {

constexpr double sameRates = 1e-9;  ///< Of the rates' swing: a smaller mismatch is rounding.

/// An expression as slope*time plus a part with a period, which is 0 if that part ignores time.
/// Any other dependence on time is NaN in either.
struct Periodicity {
    double slope = 0;
    double period = 0;
};

constexpr double none = std::numeric_limits<double>::quiet_NaN();

double commonPeriod(double a, double b) {
    if (a == 0 || b == 0) {
        return a + b;
    }
    const double longer = a > b ? a : b;
    const double ratio = a > b ? a / b : b / a;
    for (int multiple = 1; multiple <= 100; ++multiple) {
        if (std::abs(std::remainder(multiple * ratio, 1)) < formulaRounding * multiple * ratio) {
            return multiple * longer;
        }
    }
    return none;
}

/// The period of a function that repeats when its argument advances by `turn`.
double wrapped(Periodicity argument, double turn) {
    return commonPeriod(argument.period, argument.slope == 0 ? 0 : std::abs(turn / argument.slope));
}

Periodicity scaled(Periodicity form, double factor) {
    return factor == 0 ? Periodicity{} : Periodicity{form.slope * factor, form.period};
}

/// `fixed` holds the value of each operand that cannot change in a run.
Periodicity periodicityOf(Op op, const std::array<Periodicity, 3>& operands,
                          const std::array<std::optional<double>, 3>& fixed) {
    const auto [a, b, c] = operands;
    if (op == Op::Add || op == Op::Subtract) {
        return {apply(op, a.slope, b.slope), commonPeriod(a.period, b.period)};
    }
    if (op == Op::Negate) {
        return scaled(a, -1);
    }
    if (op == Op::Multiply && fixed[0]) {
        return scaled(b, *fixed[0]);
    }
    if ((op == Op::Multiply || op == Op::Divide) && fixed[1]) {
        return scaled(a, apply(op, 1, *fixed[1]));
    }
    if (op == Op::Sin || op == Op::Cos || op == Op::Tan) {
        return {0, wrapped(a, 2 * std::numbers::pi)};
    }
    if (op == Op::Mod && fixed[1]) {
        return {0, wrapped(a, *fixed[1])};
    }
    if (op == Op::Floor || op == Op::Ceil) {
        return {a.slope, wrapped(a, 1)};
    }
    const bool periodic = a.slope == 0 && b.slope == 0 && c.slope == 0;
    return {0, periodic ? commonPeriod(a.period, commonPeriod(b.period, c.period)) : none};
}

double periodOfFormulas(const Dynamics& dynamics, const Conditions& conditions) {
    const Graph& graph = dynamics.graph;
    const std::vector<NodeId> order = graph.reachableFrom(dynamics.rates);
    const std::vector<double> values = graph.evaluate(
        order,
        {conditions.timeOfStart(), conditions.start, conditions.parameters, conditions.start});
    std::vector<Periodicity> forms(graph.size());
    std::vector<std::optional<double>> fixed(graph.size());
    for (std::size_t i = 0; i < order.size(); ++i) {
        const Node& node = graph[order[i]];
        if (!node.dependence.changesInRun()) {
            fixed[order[i]] = values[i];
        } else if (node.op == Op::Time) {
            forms[order[i]] = {1, 0};
        } else if (node.dependence.time) {
            std::array<Periodicity, 3> operands{};
            std::array<std::optional<double>, 3> fixedOperands{};
            for (int k = 0; k < arity(node.op); ++k) {
                operands[k] = forms[node.operands[k]];
                fixedOperands[k] = fixed[node.operands[k]];
            }
            forms[order[i]] = periodicityOf(node.op, operands, fixedOperands);
        }
    }
    double period = 0;
    for (const NodeId rate : dynamics.rates) {
        period = forms[rate].slope == 0 ? commonPeriod(period, forms[rate].period) : none;
    }
    return period;
}

/// Whether the rates, which are known to have the period, also have that share of it.
bool repeatsSooner(Flow& flow, double period, int divisor) {
    constexpr int samples = 2048;
    State state = flow.conditions().start;
    for (std::size_t i = 0; i < state.size(); ++i) {
        // Off zero, where a term could hide.
        state[i] = 0.93 * state[i] + (state[i] == 0 ? 0.3 / static_cast<double>(1 + i) : 0);
    }
    const State first = flow.rates(state);
    State swing(state.size());
    State mismatch(state.size());
    for (int sample = 0; sample < samples; ++sample) {
        const double time = period * (sample + 1 / std::numbers::pi) / samples;
        const State now = flow.rates(state, time);
        const State later = flow.rates(state, time + period / divisor);
        for (std::size_t i = 0; i < state.size(); ++i) {
            swing[i] += std::abs(now[i] - first[i]);
            mismatch[i] += std::abs(now[i] - later[i]);
        }
    }
    return lengthOf(swing) > 0 && std::ranges::equal(mismatch, swing, [](double a, double b) {
               return a <= sameRates * b;
           });
}

}  // namespace

std::optional<double> forcingPeriod(Flow& flow) {
    double period = periodOfFormulas(*flow.model().dynamics, flow.conditions());
    if (!std::isfinite(period)) {
        return {};
    }
    // The formulas give sin(t)^2 the period of sin(t), which is twice its own.
    for (const int divisor : {2, 2, 3}) {
        if (period > 0 && repeatsSooner(flow, period, divisor)) {
            period /= divisor;
        }
    }
    return period;
}

}  // namespace meander

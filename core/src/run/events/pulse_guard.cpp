#include "run/events/pulse_guard.h"

#include <algorithm>

#include "numerics/tolerances.h"

namespace meander {
namespace {

/// How a formula changes during a run.
struct Motion {
    bool foreseen = false;    ///< With time or a clock.
    bool unforeseen = false;  ///< With another variable.
};

template <class OfVariable>
std::vector<Motion> motionsOf(const Graph& graph, std::span<const NodeId> order,
                              const OfVariable& ofVariable) {
    std::vector<Motion> motions(graph.size());
    for (const NodeId id : order) {
        const Node& node = graph[id];
        Motion& motion = motions[id];
        motion = node.op == Op::Variable ? ofVariable(node.index) : Motion{node.op == Op::Time};
        for (const NodeId operand : node.usedOperands()) {
            motion.foreseen |= motions[operand].foreseen;
            motion.unforeseen |= motions[operand].unforeseen;
        }
    }
    return motions;
}

using Term = std::pair<PulseTerms::Kind, NodeId>;

std::vector<Term> termsOfPower(Graph& graph, NodeId base, NodeId exponent, bool followsState) {
    const Node power = graph[exponent];
    if (power.dependence.changesInRun()) {
        return {{PulseTerms::Kind::Argument,
                 graph.make(Op::Multiply, exponent, graph.make(Op::Log, base))}};
    }
    std::vector<Term> terms;
    if (power.op != Op::Constant || power.value < 0) {
        terms.emplace_back(PulseTerms::Kind::Divisor, base);
    }
    if (!followsState && (power.op != Op::Constant || std::abs(power.value) > 2)) {
        // A high power of u changes near |u| = 1, and there it is about exp(p (|u| - 1)).
        const NodeId excess =
            graph.make(Op::Subtract, graph.make(Op::Abs, base), graph.constant(1));
        terms.emplace_back(PulseTerms::Kind::Argument, graph.make(Op::Multiply, exponent, excess));
    }
    return terms;
}

/// A smooth relay such as tanh(1000 (x - sin(t))) is left alone, since x moves to keep it still.
std::vector<Term> termsOf(Graph& graph, Node node, bool followsState) {
    const auto [a, b, c] = node.operands;
    switch (node.op) {
    case Op::Tanh:
    case Op::Erf:
    case Op::Erfc:
    case Op::Atan:
        return followsState ? std::vector<Term>{}
                            : std::vector<Term>{{PulseTerms::Kind::Argument, a}};
    case Op::Exp:
    case Op::Sinh:
    case Op::Cosh:
        return {{PulseTerms::Kind::Argument, a}};
    case Op::Divide:
        return {{PulseTerms::Kind::Divisor, b}};
    case Op::Power:
        return termsOfPower(graph, a, b, followsState);
    default:
        return {};
    }
}

double distanceFromZero(Interval values) {
    return std::max({0.0, values.low, -values.high});
}

/// Far from zero an argument may move far, so a pulse is reached in a few shrinking strides.
bool movesLittle(Interval argument) {
    constexpr double saturated = 750;  // Beyond this, exp underflows or overflows.
    const Interval live = intersection(argument, {-saturated, saturated});
    return live.empty() || live.width() <= 2 + 3 * distanceFromZero(live);
}

/// A divisor that changes sign makes a pole or 0/0, and is better not approached.
bool hidesNoDip(Interval divisor, double first, double last) {
    const double least = std::min({std::abs(first), std::abs(last), 1e300});
    return !(first * last > 0) || distanceFromZero(divisor) >= 0.8 * least;
}

}  // namespace

PulseTerms::PulseTerms(Graph& graph, std::span<const NodeId> rates,
                       std::span<const NodeId> further) {
    std::vector<NodeId> formulas(rates.begin(), rates.end());
    formulas.insert(formulas.end(), further.begin(), further.end());
    const std::vector<NodeId> order = graph.reachableFrom(formulas);
    const auto rests = [&](std::size_t i) { return graph.isConstant(rates[i], 0); };
    const std::vector<Motion> changes =
        motionsOf(graph, order, [&](std::size_t i) { return Motion{!rests(i)}; });
    const auto isClock = [&](std::size_t i) { return !changes[rates[i]].foreseen; };
    const std::vector<Motion> motions = motionsOf(graph, order, [&](std::size_t i) {
        return Motion{isClock(i) && !rests(i), !isClock(i)};
    });
    std::vector<NodeId> roots;
    for (const NodeId id : order) {
        if (!motions[id].foreseen) {
            continue;
        }
        for (const auto& [kind, term] : termsOf(graph, graph[id], motions[id].unforeseen)) {
            const Motion motion = motions[kind == PulseTerms::Kind::Divisor ? term : id];
            if (motion.foreseen) {
                kinds.push_back(kind);
                roots.push_back(term);
                followState |= motion.unforeseen;
            }
        }
    }
    terms = compileTape(graph, roots, rates.size());
    roots.clear();
    for (std::size_t i = 0; i < rates.size(); ++i) {
        roots.push_back(isClock(i) ? rates[i] : graph.constant(0));
    }
    speeds = compileTape(graph, roots, rates.size());
}

PulseGuard::PulseGuard(const PulseTerms& terms, const Conditions& conditions)
    : terms_(&terms),
      span_(conditions.span),
      speedsAt_(terms.speeds, conditions.parameters, conditions.start),
      termsAt_(terms.terms, conditions.parameters, conditions.start),
      termsOver_(terms.terms, conditions.parameters, conditions.start),
      speeds_(conditions.start.size()),
      endState_(speeds_),
      box_(speeds_.size()),
      first_(terms.kinds.size()),
      last_(first_),
      reach_(span_.width()) {}

void PulseGuard::jump(const Conditions& conditions) {
    *this = PulseGuard(*terms_, conditions);
}

double PulseGuard::horizon(double time, std::span<const double> state) {
    if (time < horizon_ && !terms_->followState) {
        return horizon_;
    }
    speedsAt_(time, state.data(), speeds_.data());
    termsAt_(time, state.data(), first_.data());
    const double least = 64 * machineEpsilon * std::max(std::abs(time), 1e-9 * span_.width());
    reach_ = std::max(least, std::min(4 * reach_, 1.01 * (span_.high - time)));
    while (reach_ > least && !isPlain(time, state, reach_)) {
        reach_ *= 0.47;  // Halving could land on a round time at which a formula is 0/0.
    }
    horizon_ = time + reach_;
    return horizon_;
}

/// Variables other than clocks are taken to stay where they are.
bool PulseGuard::isPlain(double time, std::span<const double> state, double reach) {
    for (std::size_t i = 0; i < state.size(); ++i) {
        const double moved = state[i] + speeds_[i] * reach;
        endState_[i] = std::isfinite(moved) ? moved : state[i];
        box_[i] = hull(state[i], endState_[i]);
    }
    termsOver_.run({time, time + reach}, box_);
    termsAt_(time + reach, endState_.data(), last_.data());
    for (std::size_t i = 0; i < first_.size(); ++i) {
        const Interval values = termsOver_.result(i).values;
        if (!(terms_->kinds[i] == PulseTerms::Kind::Argument
                  ? movesLittle(values)
                  : hidesNoDip(values, first_[i], last_[i]))) {
            return false;
        }
    }
    return true;
}

}  // namespace meander

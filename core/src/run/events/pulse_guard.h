#pragma once

#include <span>
#include <vector>

#include "meander/model.h"
#include "run/evaluate/evaluator.h"
#include "run/evaluate/interval_evaluator.h"

namespace meander {

/// The terms through which smooth formulas can form a narrow pulse in time, or in a clock: a
/// variable that moves uniformly.
struct PulseTerms {
    enum class Kind {
        Argument,  ///< Of a function such as exp or tanh, which does all its changing near zero.
        Divisor,   ///< It makes a pulse where it dips towards zero.
    };

    /// Looks in the rates and in some `further` formulas. Adds what it needs to the graph.
    PulseTerms(Graph& graph, std::span<const NodeId> rates, std::span<const NodeId> further);

    std::vector<Kind> kinds;
    Tape terms;
    Tape speeds;               ///< Of each variable: its rate if it is a clock, and otherwise 0.
    bool followState = false;  ///< Some term depends on a variable that is no clock.
};

/// Bounds the terms with intervals, to find how far a run may go without leaping over a pulse.
/// The terms must outlive it.
class PulseGuard {
public:
    PulseGuard(const PulseTerms& terms, const Conditions& conditions);

    /// Goes on from a jump of the state or of the parameters.
    void jump(const Conditions& conditions);

    /// A later time, up to which no term does more than one step can show.
    double horizon(double time, std::span<const double> state);

private:
    bool isPlain(double time, std::span<const double> state, double reach);

    const PulseTerms* terms_;
    Range span_;
    Evaluator speedsAt_;
    Evaluator termsAt_;
    IntervalEvaluator termsOver_;
    std::vector<double> speeds_;
    std::vector<double> endState_;
    std::vector<Interval> box_;
    std::vector<double> first_;
    std::vector<double> last_;
    double reach_;
    double horizon_ = -HUGE_VAL;
};

}  // namespace meander

#pragma once

#include "run/lanes/lane_evaluator.h"

namespace meander {

/// Dormand-Prince steps in which each lane has its own time and length. It names no fault: a lane
/// that cannot go on just stays where it is.
class AdaptiveLanes {
public:
    /// A trial step of the rates.
    [[nodiscard]] static Tape compile(const Tape& rates);

    /// `trial` runs a tape made by compile(). Until it is started, a lane rests at the control's
    /// end.
    AdaptiveLanes(LaneEvaluator trial, LaneControl control);

    /// Begins a lane from the values that it has in state().
    void start(std::size_t lane, double time);

    /// Tries a step, and judges it.
    void attempt();
    /// Takes the steps that were accepted. Returns the lanes that are at the end.
    LaneSet conclude() { return trial_.kernels().conclude(step(), ratios_, control_); }

    [[nodiscard]] LaneStep step();
    [[nodiscard]] const Lanes& ratios() const { return ratios_; }
    [[nodiscard]] std::span<Lanes> state() { return trial_.variables().first(width_); }
    [[nodiscard]] LaneEvaluator& trial() { return trial_; }
    [[nodiscard]] LaneControl& control() { return control_; }

private:
    LaneControl control_;
    Lanes ratios_{};
    LaneEvaluator trial_;  ///< Its variables are the state, the first slopes and the length.
    std::size_t width_;
    std::vector<Lanes> results_;  ///< A row for each part of a LaneStep that a trial gives.
};

}  // namespace meander

#pragma once

#include "run/lanes/lane_evaluator.h"

namespace meander {

/// Dormand-Prince steps in which each lane has its own time and length. It names no fault: a lane
/// that cannot go on just stays where it is.
class AdaptiveLanes {
public:
    /// Until it is started, a lane rests at the control's end.
    AdaptiveLanes(LaneEvaluator rates, LaneControl control);

    /// Begins a lane from the values that it has in state().
    void start(std::size_t lane, double time);

    /// Tries a step, and judges it.
    void attempt();
    /// Takes the steps that were accepted. Returns the lanes that are at the end.
    LaneSet conclude() { return rates_.kernels().conclude(step(), ratios_, control_); }

    [[nodiscard]] LaneStep step();
    [[nodiscard]] const Lanes& ratios() const { return ratios_; }
    [[nodiscard]] std::span<Lanes> state() { return state_; }
    [[nodiscard]] LaneEvaluator& rates() { return rates_; }
    [[nodiscard]] LaneControl& control() { return control_; }

private:
    LaneControl control_;
    Lanes ratios_{};
    LaneEvaluator rates_;
    std::vector<Lanes> state_;
    std::vector<Lanes> slopes_;
};

}  // namespace meander

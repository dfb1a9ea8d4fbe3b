#pragma once

#include "run/lanes/lane_evaluator.h"
#include "run/methods/run_plan.h"

namespace meander {

/// Steps of Taylor's method in which each lane has its own time and length, and keeps the bounds
/// of each variable. The time of a lane that cannot go on becomes NaN, or stands still.
class SeriesLanes {
public:
    /// Whether the rates have a series, and one small enough for lanes.
    [[nodiscard]] static bool suit(const Tape& rates, const RunPlan& plan);
    /// A step of such rates, with its control.
    [[nodiscard]] static Tape compile(const Tape& rates, const RunPlan& plan);

    /// `step` runs a tape made by compile(). Until it is started, a lane rests at the end.
    SeriesLanes(LaneEvaluator step, const RunPlan& plan, std::span<const double> restingState);

    /// Begins a lane from the values that it has in state().
    void start(std::size_t lane);
    /// Tries a step in each lane. Returns those that are at the end.
    LaneSet advance(LaneSet busy);

    [[nodiscard]] LaneEvaluator& evaluator() { return step_; }
    [[nodiscard]] const Lanes& time() { return step_.time(); }
    [[nodiscard]] std::span<Lanes> state() { return row(0); }
    [[nodiscard]] std::span<Lanes> least() { return row(1); }
    [[nodiscard]] std::span<Lanes> greatest() { return row(2); }
    /// The error allowed in each variable, besides the relative one.
    [[nodiscard]] std::span<Lanes> absolute() { return step_.variables().last(width_); }

private:
    [[nodiscard]] std::span<Lanes> row(std::size_t index) {
        return step_.variables().subspan(index * width_, width_);
    }
    void widenOverStep(std::size_t lane);

    LaneEvaluator step_;
    Range span_;
    std::size_t width_;
    std::size_t order_;
    std::vector<Lanes> results_;
};

}  // namespace meander

#pragma once

#include "run/lanes/adaptive_lanes.h"
#include "run/methods/run_plan.h"

namespace meander {

/// Dormand-Prince steps in lanes that keep the bounds of each variable, as SeriesLanes do.
class BoundedLanes {
public:
    /// `trial` runs a tape made by AdaptiveLanes::compile().
    BoundedLanes(LaneEvaluator trial, const RunPlan& plan, std::span<const double> restingState);

    void start(std::size_t lane) { lanes_.start(lane, start_); }
    /// Tries a step in each lane. Returns those that are at the end.
    LaneSet advance(LaneSet busy);

    [[nodiscard]] LaneEvaluator& evaluator() { return lanes_.trial(); }
    [[nodiscard]] const Lanes& time() { return lanes_.control().time; }
    [[nodiscard]] std::span<Lanes> state() { return lanes_.state(); }
    [[nodiscard]] std::span<Lanes> least() { return least_; }
    [[nodiscard]] std::span<Lanes> greatest() { return greatest_; }
    [[nodiscard]] std::span<Lanes> absolute() { return lanes_.control().absolute; }

private:
    AdaptiveLanes lanes_;
    std::array<Lanes, 3> inner_{};
    std::vector<Lanes> least_;
    std::vector<Lanes> greatest_;
    double start_;
};

}  // namespace meander

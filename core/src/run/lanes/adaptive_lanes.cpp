#include "run/lanes/adaptive_lanes.h"

#include <utility>

#include "run/methods/dormand_prince_tableau.h"

namespace meander {

AdaptiveLanes::AdaptiveLanes(LaneEvaluator rates, LaneControl control)
    : control_(std::move(control)),
      rates_(std::move(rates)),
      state_(rates_.variables().size()),
      slopes_(dormand_prince::stages * state_.size()) {
    control_.time.fill(control_.end);
    control_.absolute.resize(state_.size());
}

void AdaptiveLanes::start(std::size_t lane, double time) {
    control_.time[lane] = time;
    control_.length[lane] = 0;
    for (std::size_t v = 0; v < state_.size(); ++v) {
        slopes_[v][lane] = 0;
    }
}

LaneStep AdaptiveLanes::step() {
    return {state_.size(), state_.data(), slopes_.data(), rates_.variables().data(),
            &control_.length};
}

void AdaptiveLanes::attempt() {
    using namespace dormand_prince;
    const Kernels& kernels = rates_.kernels();
    const LaneStep trial = step();
    for (std::size_t stage = 1; stage < stages; ++stage) {
        kernels.combine(std::span(coupling[stage]).first(stage), trial, rates_.variables().data());
        if (rates_.readsTime()) {
            for (std::size_t lane = 0; lane < laneCount; ++lane) {
                rates_.time()[lane] = control_.time[lane] + nodes[stage] * control_.length[lane];
            }
        }
        rates_.run(&slopes_[stage * state_.size()]);
    }
    kernels.measure(trial, control_, ratios_);
}

}  // namespace meander

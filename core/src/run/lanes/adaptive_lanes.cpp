#include "run/lanes/adaptive_lanes.h"

#include <utility>

#include "run/lanes/step_tape.h"
#include "run/methods/dormand_prince_stages.h"

namespace meander {
namespace {

constexpr std::size_t rowsInLaneStep = 4;

}  // namespace

Tape AdaptiveLanes::compile(const Tape& rates) {
    using namespace dormand_prince;
    const std::size_t width = rates.variableCount;
    return compileStep(rates, 2 * width + 1, [&](machine::Value time, auto variables) {
        std::vector<machine::Value> rows(rowsInTrial * width);
        std::vector<machine::Value> results(rowsInLaneStep * width);
        const TrialRows<machine::Value> trial{rows.data(), width};
        trial.fill(machine::recorderOf(rates), time, variables.back(), variables.data(),
                   &variables[width], results.data());
        for (std::size_t i = 0; i < width; ++i) {
            results[width + i] = trial.slopes(stages - 1)[i];
            results[2 * width + i] = trial.errors()[i];
            results[3 * width + i] = variables.back() * trial.weigh(denseWeights, stages, i);
        }
        return results;
    });
}

AdaptiveLanes::AdaptiveLanes(LaneEvaluator trial, LaneControl control)
    : control_(std::move(control)),
      trial_(std::move(trial)),
      width_(control_.absolute.size()),
      results_(rowsInLaneStep * width_) {
    trial_.useMachineCode();
    control_.time.fill(control_.end);
}

void AdaptiveLanes::start(std::size_t lane, double time) {
    control_.time[lane] = time;
    control_.length[lane] = 0;
    for (Lanes& slopes : trial_.variables().subspan(width_, width_)) {
        slopes[lane] = 0;
    }
}

LaneStep AdaptiveLanes::step() {
    return {.variables = width_,
            .from = trial_.variables().data(),
            .firstSlopes = &trial_.variables()[width_],
            .to = results_.data(),
            .lastSlopes = &results_[width_],
            .errors = &results_[2 * width_],
            .quartics = &results_[3 * width_],
            .length = &control_.length};
}

void AdaptiveLanes::attempt() {
    trial_.time() = control_.time;
    trial_.variables().back() = control_.length;
    trial_.run(results_.data());
    trial_.kernels().measure(step(), control_, ratios_);
}

}  // namespace meander

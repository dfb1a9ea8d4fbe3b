#include "run/methods/stiffness.h"

#include "numerics/vectors.h"

namespace meander {

FastestMode findFastestMode(Evaluator& rates, const ErrorNorm& norm, double time,
                            std::span<const double> state) {
    constexpr int settling = 2;
    constexpr int measured = 4;  // An even number, since an oscillation's growth alternates.
    const std::size_t count = state.size();
    std::vector<double> base(count);
    std::vector<double> moved(count);
    std::vector<double> nudges(count);
    std::vector<double> direction(count);
    rates(time, state.data(), base.data());
    for (std::size_t i = 0; i < count; ++i) {
        nudges[i] = 1e-7 * (norm.isLogarithm(i) ? 1 : std::max(norm.peak(i), std::abs(state[i])));
        direction[i] = std::cos(2.4 * static_cast<double>(i));  // Some of every mode.
    }
    FastestMode mode{1};
    for (int round = 0; round < settling + measured; ++round) {
        for (std::size_t i = 0; i < count; ++i) {
            moved[i] = state[i] + nudges[i] * direction[i];
        }
        rates(time, moved.data(), direction.data());
        double growth = 0;
        for (std::size_t i = 0; i < count; ++i) {
            direction[i] = nudges[i] > 0 ? (direction[i] - base[i]) / nudges[i] : 0;
            if (!std::isfinite(direction[i])) {
                return {HUGE_VAL, i};  // So close to the edge of a domain, rates are often steep.
            }
            mode.variable = std::abs(direction[i]) > growth ? i : mode.variable;
            growth = std::max(growth, std::abs(direction[i]));
        }
        if (growth == 0) {
            return {};
        }
        divide(direction, growth);
        mode.rate *= round < settling ? 1 : std::pow(growth, 1.0 / measured);
    }
    return mode;
}

TrialRun runTrial(Stepper& stepper, const StepBlock& from, std::size_t steps, double goal) {
    constexpr std::size_t stepsInBlock = 8;
    StepBlock block(stepsInBlock, from.time(), from.state());
    for (std::size_t spent = 0; spent < steps && block.time() < goal; spent += stepsInBlock) {
        block.restart();
        if (stepper.advance(block)) {
            return {block.time(), true};
        }
    }
    return {block.time(), false};
}

}  // namespace meander

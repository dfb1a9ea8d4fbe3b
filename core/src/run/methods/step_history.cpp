#include "run/methods/step_history.h"

#include <algorithm>
#include <array>

namespace meander {
namespace {

constexpr std::size_t highestOrder = 5;
/// Points closer than this share of the step would magnify rounding, and are passed over.
constexpr double leastSpacing = 1e-3;

}  // namespace

void StepHistory::restart(std::span<const double> state) {
    width_ = state.size();
    steps_.assign(1, {});
    states_.assign(state.begin(), state.end());
}

void StepHistory::add(double length, int order, std::span<const double> state) {
    steps_.push_back({length, order});
    states_.insert(states_.end(), state.begin(), state.end());
}

void StepHistory::forgetOld() {
    constexpr std::size_t kept = 2 * highestOrder;
    if (steps_.size() > 2 * kept) {
        steps_.erase(steps_.begin(), steps_.end() - kept);
        states_.erase(states_.begin(), states_.end() - static_cast<std::ptrdiff_t>(kept * width_));
    }
}

void StepHistory::interpolate(std::size_t point, double done, std::span<double> state) const {
    // Time is counted in lengths of the step, from its beginning.
    std::array<double, highestOrder + 1> times{1};
    std::array<const double*, highestOrder + 1> values{&states_[point * width_]};
    const std::size_t order = std::clamp<std::size_t>(steps_[point].order, 1, highestOrder);
    std::size_t count = 1;
    double time = 1;
    for (std::size_t later = point; later > 0 && count <= order; --later) {
        time -= steps_[later].length / steps_[point].length;
        if (times[count - 1] - time > leastSpacing) {
            times[count] = time;
            values[count++] = &states_[(later - 1) * width_];
        }
    }
    // Lagrange's form, in differences from the step's start so that a constant stays exact.
    std::copy_n(values[1], width_, state.begin());
    for (std::size_t k = 0; k < count; ++k) {
        double above = 1;
        double below = 1;
        for (std::size_t other = 0; other < count; ++other) {
            above *= other != k ? done - times[other] : 1;
            below *= other != k ? times[k] - times[other] : 1;
        }
        const double weight = above / below;
        for (std::size_t i = 0; i < width_; ++i) {
            state[i] += weight * (values[k][i] - values[1][i]);
        }
    }
}

}  // namespace meander

#include "run/methods/stepper.h"

namespace meander {

void denseState(Stepper& stepper, const StepBlock& block, std::size_t step, double time,
                std::span<double> state) {
    const Rows ends = block.rows().slice(step, 2);
    if (time == ends.times[1]) {
        std::ranges::copy(ends.state(1), state.begin());
        return;
    }
    stepper.interpolate(block, step, time, state);
    if (!std::ranges::all_of(state, isUsable)) {
        const double done = (time - ends.times[0]) / (ends.times[1] - ends.times[0]);
        for (std::size_t i = 0; i < state.size(); ++i) {
            state[i] = std::lerp(ends.state(0)[i], ends.state(1)[i], done);
        }
    }
}

}  // namespace meander

#include "run/events/switch_tracker.h"

#include <utility>

#include "run/methods/nonnegative.h"

namespace meander {

SwitchTracker::SwitchTracker(const PiecewiseSystem& system, const Conditions& conditions,
                             Watch& watch)
    : system_(&system),
      conditions_(conditions),
      scanner_(system.switches, conditions, watch),
      lapStart_(conditions.span.low) {
    conditions_.parameters.resize(conditions.parameters.size() + system.frozen.switches.size());
    updateSettings();
}

void SwitchTracker::jump(std::span<const double> parameters, double time,
                         std::span<const double> state) {
    std::ranges::copy(parameters, conditions_.parameters.begin());
    scanner_.jump(conditions_, time, state);
    updateSettings();
}

/// Returns the innermost switch that changed, if any did.
const FrozenSwitch* SwitchTracker::updateSettings() {
    const std::vector<FrozenSwitch>& switches = system_->frozen.switches;
    const std::span<double> settings = std::span(conditions_.parameters).last(switches.size());
    const FrozenSwitch* changed = nullptr;
    for (std::size_t i = 0; i < switches.size(); ++i) {
        const double setting = switches[i].setting(scanner_.side(switches[i].index));
        if (std::exchange(settings[i], setting) != setting && changed == nullptr) {
            changed = &switches[i];
        }
    }
    return changed;
}

std::optional<SwitchTracker::Flip> SwitchTracker::findFlip(const StepBlock& block,
                                                           Stepper& stepper) {
    while (scanner_.findInstant(block, stepper, block.time())) {
        const FrozenSwitch* changed = updateSettings();
        if (changed == nullptr) {
            continue;
        }
        const bool movesOn = scanner_.instant() > block.rows().times[0];
        Flip flip{movesOn ? scanner_.instant() : scanner_.present().time, settle(), {}, changed};
        if (changed->followsState && chatters(flip.time)) {
            flip.chatter = {Fault::Cause::Chatter, system_->variableBehind(*changed)};
        } else if (!changed->followsState && flip.time == scanner_.previous().time) {
            flip.state = scanner_.previous().state;
        }
        return flip;
    }
    return {};
}

void SwitchTracker::moveTo(std::span<const double> state) {
    if (!std::ranges::equal(state, scanner_.present().state)) {
        scanner_.jump(conditions_, scanner_.present().time, state);
        updateSettings();
    }
}

/// Rounding decides whether a variable lands on a threshold or just past it, and must not decide
/// what happens next. So it passes through sign's zero, and if it then rests, rests exactly there.
std::vector<double> SwitchTracker::settle() {
    std::vector<double> state = scanner_.present().state;
    std::vector<std::pair<std::size_t, double>> arrivals;
    for (const FrozenSwitch& which : system_->frozen.switches) {
        const double from = scanner_.previous().sides[which.index];
        const double to = scanner_.side(which.index);
        if (which.threshold && std::abs(from) == 1 && from * to <= 0) {
            const auto [variable, slope] = *which.threshold;
            const double level =
                scanner_.present().state[variable] - slope * scanner_.present().value(which.index);
            arrivals.emplace_back(variable, level);
            if (which.op == Op::Sign && to == 0) {
                state[variable] = std::nextafter(level, -from * slope * HUGE_VAL);
            }
        }
    }
    clipAtZero(state, system_->nonnegative);
    moveTo(state);
    if (!arrivals.empty() && system_->smooth) {
        std::vector<double> onLevels = state;
        for (const auto& [variable, level] : arrivals) {
            onLevels[variable] = level;
        }
        const auto rates = system_->smooth->rates(conditions_, scanner_.present().time, onLevels);
        for (const auto& [variable, level] : arrivals) {
            state[variable] = rates[variable] == 0 ? level : state[variable];
        }
        clipAtZero(state, system_->nonnegative);
        moveTo(state);
    }
    return state;
}

/// Counts a flip. True once time all but stands still, or the pace has long been hopeless.
bool SwitchTracker::chatters(double time) {
    constexpr double standstill = 1e-11;
    constexpr std::uint64_t flipsInLap = 100;
    constexpr double mostLapsToCome = 1e5;
    constexpr int mostHopelessLaps = 200;
    if (++flips_ % flipsInLap != 0) {
        return false;
    }
    const double lap = time - std::exchange(lapStart_, time);
    const bool quickening = lap < 0.999 * lastLap_;
    lastLap_ = lap;
    const double lapsToCome = (conditions_.span.high - time) / lap * (quickening ? 10 : 1);
    hopelessLaps_ = lapsToCome > mostLapsToCome ? hopelessLaps_ + 1 : 0;
    return lap < standstill * std::abs(time) || hopelessLaps_ > mostHopelessLaps;
}

}  // namespace meander

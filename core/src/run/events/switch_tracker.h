#pragma once

#include <optional>
#include <vector>

#include "run/events/piecewise_system.h"
#include "run/events/switch_scanner.h"

namespace meander {

/// Keeps the frozen switches of a run up to date. The system and the watch must outlive it.
class SwitchTracker {
public:
    /// Where the rates change to another branch.
    struct Flip {
        double time = 0;
        std::vector<double> state;
        std::optional<Fault> chatter;
        const FrozenSwitch* cause = nullptr;
    };

    SwitchTracker(const PiecewiseSystem& system, const Conditions& conditions, Watch& watch);

    /// The first flip in a block. The next block must start from it.
    std::optional<Flip> findFlip(const StepBlock& block, Stepper& stepper);

    /// Goes on from a jump of the state or of the model's parameters.
    void jump(std::span<const double> parameters, double time, std::span<const double> state);

    /// For the smooth system: the model's parameters, and then the switches' settings.
    [[nodiscard]] const Conditions& conditions() const { return conditions_; }

private:
    const FrozenSwitch* updateSettings();
    void moveTo(std::span<const double> state);
    std::vector<double> settle();
    bool chatters(double time);

    const PiecewiseSystem* system_;
    Conditions conditions_;
    SwitchScanner scanner_;

    std::uint64_t flips_ = 0;
    double lapStart_;
    double lastLap_ = 0;
    int hopelessLaps_ = 0;
};

}  // namespace meander

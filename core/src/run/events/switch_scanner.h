#pragma once

#include <vector>

#include "numerics/tolerances.h"
#include "run/evaluate/watch.h"
#include "run/events/switches.h"
#include "run/methods/stepper.h"
#include "run/methods/time_grid.h"

namespace meander {

/// Follows a run along any stepper's dense output, and stops at each instant at which a switch
/// changes side. The switches and the watch must outlive it.
class SwitchScanner {
public:
    struct Sample {
        double time = 0;
        std::vector<double> state;
        std::vector<double> results;  ///< Of the switches' tape.
        std::vector<double> sides;    ///< Each switch's sign, or its cell.

        [[nodiscard]] double value(std::size_t which) const { return results[2 * which]; }
        [[nodiscard]] double rounding(std::size_t which) const {
            return machineEpsilon * results[2 * which + 1];
        }
    };

    SwitchScanner(const Switches& switches, const Conditions& conditions, Watch& watch);

    /// Goes on from a jump of the state or of the parameters.
    void jump(const Conditions& conditions, double time, std::span<const double> state);

    /// Moves on through the block. True if it stopped at an instant, and false at `until`.
    bool findInstant(const StepBlock& block, Stepper& stepper, double until);

    /// Where the scanner stands. At an instant, that is the first time with the new sides.
    [[nodiscard]] const Sample& present() const { return left_; }

    /// At an instant, the last time with the old sides.
    [[nodiscard]] const Sample& previous() const { return right_; }

    /// The time of the instant. For t > 5 it is 5, although present() is the next number after.
    [[nodiscard]] double instant() const { return instant_; }

    /// The sign of a switch, or NaN. It is 0 too for an Equality that has just been passed.
    [[nodiscard]] double side(std::size_t which) const;

    /// How far the instant's switch had been from zero since it last left it, in rounding errors.
    [[nodiscard]] double swing() const { return swing_; }

private:
    void measure(Sample& sample);
    void sampleAt(double time, Sample& sample);
    bool scanStep(double end);
    [[nodiscard]] bool isTooQuick() const;
    [[nodiscard]] bool mayHideCrossing() const;
    void locate(double resolution);
    void noteInstant();
    void noteSwing(const Sample& sample);
    void noteZeros(double cellsPassed);

    const Switches* switches_;
    Evaluator evaluator_;
    Watch* watch_;
    Range span_;
    Sample left_;
    Sample middle_;
    Sample right_;
    /// A switch that has met zero counts as zero within this, so that turning back at once is
    /// no second crossing.
    std::vector<double> deadBands_;
    std::vector<double> swings_;
    double instant_ = 0;
    double swing_ = 0;

    const StepBlock* block_ = nullptr;
    Stepper* stepper_ = nullptr;
    std::size_t step_ = 0;
    int doubts_ = 0;  ///< Closer looks taken in this step, which rounding noise could make endless.
};

}  // namespace meander

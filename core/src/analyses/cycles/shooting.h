#pragma once

#include <complex>

#include "analyses/cycles/flow.h"

namespace meander {

/// One trip round an orbit that nearly closes. Changes of state are in the Shooting's units.
struct Lap {
    State start;
    State end;  ///< On the section through the start.
    double period = 0;
    State gap;          ///< From start to end.
    double extent = 1;  ///< The size of the orbit, against which a change is large or small.

    Matrix monodromy;
    State arrival;  ///< The rates where the run that gave the monodromy matrix ended.
    /// The derivative of the return map. It maps to zero the directions that are no matter of
    /// stability: along the flow, and off a conserved total or a variable that is at rest.
    Matrix returnMap;
    std::vector<std::complex<double>> multipliers;  ///< Of the other directions, the largest first.

    [[nodiscard]] double radius() const {
        return multipliers.empty() ? 0 : std::abs(multipliers.front());
    }
};

/// How accurately a lap is run.
enum class Precision { Rough, Fine };

/// Finds periodic orbits, stable or not, as fixed points of a return map (Parker and Chua, 1989).
class Shooting {
public:
    struct Setting {
        Units units;
        bool fixedPeriod = false;          ///< As for a forced model or a difference equation.
        std::vector<State> totals;         ///< The weights of each conserved total.
        std::vector<std::size_t> resting;  ///< Variables that keep their values.
    };

    Shooting(Flow& flow, Setting setting);

    [[nodiscard]] const Units& units() const { return setting_.units; }
    [[nodiscard]] bool fixedPeriod() const { return setting_.fixedPeriod; }

    /// Runs to the return that is nearest to `period`, and linearises.
    [[nodiscard]] std::optional<Lap> lap(const State& start, double period, Precision precision);

    /// The change of start that stands for so many laps of the linearised map, by the implicit
    /// Euler rule. For infinitely many it is Newton's step.
    [[nodiscard]] static std::optional<State> extrapolate(const Lap& lap, double laps = HUGE_VAL);

    /// Newton's method. Nothing if it fails, or if the orbit shrinks to a point.
    [[nodiscard]] std::optional<Lap> correct(Lap guess);

    /// One for each variable, the largest first, with exactly 1 for the flow and for each total.
    [[nodiscard]] std::vector<std::complex<double>> allMultipliers(Lap lap) const;

private:
    [[nodiscard]] std::optional<Lap> run(const State& start, double period, Precision precision);
    [[nodiscard]] bool linearise(Lap& lap, Precision precision);
    [[nodiscard]] bool deflate(Lap& lap, std::span<const std::size_t> resting) const;

    Flow* flow_;
    Setting setting_;
};

}  // namespace meander

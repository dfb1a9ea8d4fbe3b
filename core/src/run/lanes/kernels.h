#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "run/evaluate/tape.h"
#include "run/lanes/lanes.h"

namespace meander {

/// A Dormand-Prince step in every lane. Lists have an entry for each variable.
struct LaneStep {
    std::size_t variables = 0;
    Lanes* from = nullptr;
    Lanes* slopes = nullptr;  ///< [stage][variable]
    const Lanes* to = nullptr;
    const Lanes* length = nullptr;
};

/// The clocks and tolerances of lanes that each choose their own steps.
struct LaneControl {
    Lanes time{};
    Lanes length{};  ///< Of the coming step. One of no length only finds the first rates.
    /// The error allowed in each variable, besides the relative one.
    std::vector<Lanes> absolute;
    double relative = 0;
    double firstLength = 0;
    double longest = 0;
    double end = 0;
};

/// The loops over lanes, as compiled for one instruction set.
struct Kernels {
    std::string_view name;

    /// Runs the code, and copies the registers named in `sources` to `results`.
    void (*execute)(std::span<const Instruction> code, Functions functions, Lanes* registers,
                    std::span<const Register> sources, Lanes* results);
    /// to = from + length * (the weighted sum of the first slopes), for up to six weights.
    void (*combine)(std::span<const double> weights, const LaneStep& step, Lanes* to);
    /// Widens the bounds to hold the values. An unusable value makes `greatest` infinite for good.
    void (*widen)(std::span<const Lanes> values, Lanes* least, Lanes* greatest);
    /// Each lane's worst ratio of error to tolerance; infinite for an unusable step.
    void (*measure)(const LaneStep& step, const LaneControl& control, Lanes& ratios);
    /// Widens one variable's bounds to the end of each accepted step, and writes the three inner
    /// control points of its dense output. Returns the lanes in which those lie out of bounds.
    LaneSet (*bound)(const LaneStep& step, const Lanes& ratios, std::size_t variable, double slack,
                     Lanes& least, Lanes& greatest, Lanes* innerPoints);
    /// Moves the accepted lanes on, and sizes every next step. Returns the lanes at the end.
    LaneSet (*conclude)(const LaneStep& step, const Lanes& ratios, LaneControl& control);
};

/// Those that this processor can run, the quickest first. There is always one.
[[nodiscard]] std::span<const Kernels> supportedKernels();

/// For the operations that have no vector form.
void applyLaneByLane(Op op, const Lanes& a, const Lanes& b, const Lanes& c, Lanes& target);

}  // namespace meander

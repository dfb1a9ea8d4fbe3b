#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "run/evaluate/machine/kernel.h"
#include "run/evaluate/tape.h"
#include "run/lanes/lanes.h"

namespace meander {

/// A Dormand-Prince step in every lane. Lists have an entry for each variable.
struct LaneStep {
    std::size_t variables = 0;
    Lanes* from = nullptr;
    Lanes* firstSlopes = nullptr;
    const Lanes* to = nullptr;
    const Lanes* lastSlopes = nullptr;
    const Lanes* errors = nullptr;
    const Lanes* quartics = nullptr;  ///< The highest term of the dense output.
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

/// In each lane, a piece of a solution that is a polynomial through `degree` + 1 nodes, and meets
/// its equations at `degree` points. Linearised, those are
///     sum over the nodes k of (slopeWeights[p][k] - duration valueWeights[p][k] J[p]) x[k] +
///     extras[p] e = 0
/// at each point p, where e holds further unknowns. Matrices are stored row by row.
struct LaneCollocation {
    static constexpr std::size_t degree = 4;
    using Weights = std::array<std::array<double, degree + 1>, degree>;

    Weights valueWeights{};
    Weights slopeWeights{};
    std::size_t size = 0;   ///< Of a node.
    std::size_t lanes = 0;  ///< The first so many are in use.
    const Lanes* duration = nullptr;
    std::array<const Lanes*, degree> jacobians{};
    std::size_t extraCount = 0;
    const Lanes* extras = nullptr;  ///< [point][row][unknown]

    /// Of the nodes after the first, the last so many numbers are wanted. Each is minus its row of
    /// `results` times the first node followed by e.
    std::size_t wanted = 0;
    Lanes* results = nullptr;
    Lanes* scratch = nullptr;  ///< As many as scratchSize().

    [[nodiscard]] std::size_t columns() const { return (degree + 1) * size + extraCount; }
    [[nodiscard]] std::size_t scratchSize() const { return degree * size * columns() / 8 + 1; }
};

/// The loops over lanes, as compiled for one instruction set.
struct Kernels {
    std::string_view name;
    std::size_t width;  ///< The numbers in a vector.

    /// Runs the code, and copies the registers named in `sources` to `results`.
    void (*execute)(std::span<const Instruction> code, machine::VectorFunction function,
                    Lanes* registers, std::span<const Register> sources, Lanes* results);
    /// For Functions::Quick.
    machine::VectorFunction applyQuickly;
    /// Each lane's worst ratio of error to tolerance; infinite for an unusable step.
    void (*measure)(const LaneStep& step, const LaneControl& control, Lanes& ratios);
    /// Widens one variable's bounds to the end of each accepted step, and writes the three inner
    /// control points of its dense output. Returns the lanes in which those lie out of bounds.
    LaneSet (*bound)(const LaneStep& step, const Lanes& ratios, std::size_t variable, double slack,
                     Lanes& least, Lanes& greatest, Lanes* innerPoints);
    /// Moves the accepted lanes on, and sizes every next step. Returns the lanes at the end.
    LaneSet (*conclude)(const LaneStep& step, const Lanes& ratios, LaneControl& control);
    /// Solves for the later nodes of each piece in terms of its first.
    void (*condense)(const LaneCollocation& pieces);
};

/// Those that this processor can run, the quickest first. There is always one.
[[nodiscard]] std::span<const Kernels> supportedKernels();

/// The quickest of those, unless MEANDER_VECTOR_BITS asks for narrower vectors.
[[nodiscard]] const Kernels& chosenKernels();

/// For Functions::Exact, and the operations that have no vector form.
void applyLaneByLane(Op op, const double* a, const double* b, double* results, std::size_t count);

}  // namespace meander

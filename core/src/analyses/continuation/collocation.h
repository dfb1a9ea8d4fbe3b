#pragma once

#include <complex>
#include <optional>

#include "analyses/continuation/cycle_field.h"
#include "analyses/continuation/loop.h"

namespace meander {

struct CyclePoint {
    Loop loop;
    Loop tangent;  ///< Along the branch, of length 1.
};

/// A change of a loop, weighted so that its dot product with another change is their inner product.
[[nodiscard]] Loop weighted(Loop change, const Loop& loop);
[[nodiscard]] Loop normalised(const Loop& change, const Loop& loop);

/// A step along the tangent. The mesh moves with the cycle's sudden jumps, which a step on a fixed
/// mesh could shift by no more than their own width.
[[nodiscard]] Loop predicted(const CyclePoint& from, double step);

/// Orthogonal collocation at Gauss points (de Boor and Swartz, 1973), as in AUTO (Doedel, 1981).
/// Unlike in shooting, no error grows along the orbit, so very unstable cycles are found too.
class Collocation {
public:
    explicit Collocation(CycleField& field);

    /// Newton's method, in the plane through `guess` across `direction`.
    [[nodiscard]] std::optional<CyclePoint> correct(Loop guess, const Loop& direction,
                                                    int mostIterations = 7);

    /// The logarithms of the Floquet multipliers, but for the trivial one. Empty if they fail.
    [[nodiscard]] std::vector<std::complex<double>> logMultipliers(const Loop& loop);

private:
    /// Fills the first rows with a piece's equations: their derivatives by its nodes in the first
    /// columns, and in the last four those by period and parameter, the residual, and nothing.
    bool linearise(const Loop& loop, std::size_t piece, Matrix& rows);
    /// Newton's correction and the tangent, from the gradients of the two further conditions.
    std::optional<CyclePoint> solve(const Loop& loop, const std::array<Loop, 2>& conditions);
    double logContraction(const Loop& loop);
    State meshForMultipliers(const Loop& loop);
    std::optional<Matrix> transfer(const Loop& loop, std::size_t piece);

    CycleField* field_;
    std::array<Loop::Weights, Loop::degree> valueWeights_{};
    std::array<Loop::Weights, Loop::degree> slopeWeights_{};
    State value_;
    State slope_;
    std::vector<Matrix> fronts_;  ///< What the elimination leaves of each piece.
};

}  // namespace meander

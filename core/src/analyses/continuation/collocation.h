#pragma once

#include <optional>

#include "analyses/continuation/piece_batch.h"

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

private:
    /// Newton's correction and the tangent, from the gradients of the two further conditions.
    std::optional<CyclePoint> solve(const Loop& loop, const std::array<Loop, 2>& conditions);
    /// Eliminates a piece's first node, from its own equations and those carried to it.
    void advanceFront(std::size_t piece, std::size_t lane, const std::array<Loop, 2>& conditions,
                      const Matrix& before);
    /// Back substitution, for one of the two right sides. `last` holds the loop's first node, the
    /// period and the parameter.
    [[nodiscard]] Loop substitute(Loop change, const State& last, std::size_t side) const;

    PieceBatch batch_;
    CycleField* field_;
    std::vector<Matrix> fronts_;  ///< What the elimination leaves of each piece.
    std::vector<Matrix> inner_;   ///< The batch's results for each piece's inner nodes.
};

}  // namespace meander

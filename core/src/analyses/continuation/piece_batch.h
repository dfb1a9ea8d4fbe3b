#pragma once

#include "analyses/continuation/cycle_field.h"
#include "analyses/continuation/loop.h"

namespace meander {

inline constexpr std::array<double, Loop::degree> gaussPoints{
    0.06943184420297371, 0.33000947820757187, 0.66999052179242813, 0.93056815579702629};

/// The collocation equations of up to `laneCount` pieces of a loop, linearised and solved at once
/// for each one's later nodes (the condensation of Doedel, 1981).
class PieceBatch {
public:
    /// A share of one of the loop's pieces, which is treated as a piece itself.
    struct Part {
        std::size_t piece = 0;
        double start = 0;
        double length = 1;
    };

    explicit PieceBatch(CycleField& field);

    /// For Newton's method, on whole pieces. A row of the result is for one number of the later
    /// nodes. Its columns are for the first node, the period, the parameter, and the residual.
    void condense(const Loop& loop, std::size_t firstPiece, std::size_t count);

    /// For multipliers. The rows are for the last node, and the columns for the first. It also
    /// finds the rates at the end of each part.
    void transfer(const Loop& loop, std::span<const Part> parts);

    /// Minus the derivative of the row's number by the column's.
    [[nodiscard]] double result(std::size_t lane, std::size_t row, std::size_t column) const {
        return results_[row * (equations_.size + equations_.extraCount) + column][lane];
    }
    [[nodiscard]] double rateAtEnd(std::size_t lane, std::size_t i) const {
        return atPoints_[Loop::degree][field_->firstRate() + i][lane];
    }

private:
    static constexpr std::size_t extraUnknowns = 3;

    void place(const Loop& loop, std::size_t lane, std::size_t piece, const Loop::Weights& weights);
    void solve(std::size_t count, std::size_t extraCount, std::size_t wanted);

    Lanes durations_{};
    CycleField* field_;
    const Kernels* kernels_ = &chosenKernels();
    LaneCollocation equations_;
    std::array<std::vector<Lanes>, Loop::degree + 1> atPoints_;  ///< The field's results.
    std::vector<Lanes> extras_;
    std::vector<Lanes> results_;
    std::vector<Lanes> scratch_;
};

}  // namespace meander

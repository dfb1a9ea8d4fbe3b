#pragma once

#include "analyses/fitting/study.h"
#include "numerics/matrix.h"

namespace meander::fitting {

/// Minus the log-likelihood of some samples. Those of least squares get the scatter that fits best.
struct LossSum {
    void add(const Study& study, const Sample& sample, const Score& score);
    LossSum& operator+=(const LossSum& other);

    /// The mean of the squares, or a little more if they all but vanish.
    [[nodiscard]] double plainVariance() const;
    [[nodiscard]] double total() const;

    double modelled = 0;
    double plainSquares = 0;
    double plainSize = 0;  ///< The sum of the squares of the data; of 1 for logarithms.
    double plainCount = 0;
};

/// How well one set of values explains all the data.
struct Likelihood {
    /// One experiment's part, by its local values.
    struct Block {
        Point slopes;  ///< Of the loss.
        Matrix information;
    };

    Likelihood() = default;
    Likelihood(const Study& study, const Point& values, const RunControl& control);

    /// The study's slopes and information, in full.
    [[nodiscard]] Block joined(const Study& study) const;

    double loss = HUGE_VAL;     ///< Minus the log-likelihood; infinite for a bad point.
    std::vector<Block> blocks;  ///< Empty if a run stopped short.
    bool exact = true;          ///< Or else the slopes are differences.
    double plainSquares = 0;    ///< The sum of the squared residuals of least squares.
    double plainVariance = 1;   ///< Their mean, or a little more if they all but vanish.
    double size = 0;            ///< The length of the predictions, in standard deviations.
    std::uint64_t steps = 0;    ///< Of all the runs.
};

/// A series with no `observe` line is scored as if its standard deviation were 1.
[[nodiscard]] Score scoreOf(const Study& study, const Sample& sample, Arguments arguments);

}  // namespace meander::fitting

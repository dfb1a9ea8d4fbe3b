#pragma once

#include "analyses/fitting/likelihood.h"

namespace meander::fitting {

/// A further squared residual, of one experiment's local values.
struct Penalty {
    struct Term {
        double residual = 0;
        Point slopes;
    };

    std::size_t experiment = 0;
    std::function<Term(const Point& local)> at;
};

struct Optimum {
    Point coordinates;
    Likelihood likelihood;
    bool settled = false;    ///< Or else it ran out of steps.
    std::uint64_t work = 0;  ///< The solver's steps that it took to get there.
};

/// Fisher's scoring, damped as by Levenberg and Marquardt. Each experiment's separate values are
/// eliminated first, so a step costs in proportion to the number of experiments.
struct Scoring {
    /// `start` needs only its coordinates.
    [[nodiscard]] Optimum improve(Optimum start) const;

    const Study* study = nullptr;
    RunControl control;
    double gain = 1e-9;  ///< It ends when a step promises less than this, in log-likelihood.
    int mostSteps = 300;
    std::optional<Penalty> penalty;
};

}  // namespace meander::fitting

#pragma once

#include <cmath>
#include <mutex>

#include "analyses/fitting/problem.h"

namespace meander::fitting {

struct Trial {
    Point coordinates;
    double rss = HUGE_VAL;  ///< Infinite for a bad point.
    std::uint64_t steps = 0;
};

/// The best trial that any thread has made, which it announces.
class Incumbent {
public:
    Incumbent(const Unknowns& unknowns, const FitOptions& options)
        : unknowns_(&unknowns),
          options_(&options),
          best_{unknowns.coordinatesOf(unknowns.given())} {}

    void offer(const Trial& trial);
    /// Only while no other thread is at work.
    [[nodiscard]] const Trial& best() const { return best_; }
    void resetTo(Trial trial) { best_ = std::move(trial); }

private:
    const Unknowns* unknowns_;
    const FitOptions* options_;
    std::mutex mutex_;
    Trial best_;
};

/// Local fits to some samples.
struct Descent {
    [[nodiscard]] Trial measure(const Point& coordinates) const;
    [[nodiscard]] Point improve(const Point& coordinates) const;

    const Problem* problem = nullptr;
    Samples samples;
    RunControl control;
    double gain = 1e-6;  ///< It ends when a step gains less than this share of the misfit.
    int mostTrials = 50;
    double regularisation = 0;  ///< The cost of a unit move, as a share of the size of the data.
    Incumbent* incumbent = nullptr;  ///< Is offered every trial.
    int* trials = nullptr;           ///< Counts them.
};

}  // namespace meander::fitting

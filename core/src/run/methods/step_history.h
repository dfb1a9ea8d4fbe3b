#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace meander {

/// The latest points of a multistep method. Within a step of order q, its solution is the
/// polynomial through the step's end and the q points before that.
class StepHistory {
public:
    void restart(std::span<const double> state);
    void add(double length, int order, std::span<const double> state);
    /// Keeps only what steps to come will need. It changes the points' numbers.
    void forgetOld();

    [[nodiscard]] std::size_t latest() const { return steps_.size() - 1; }

    /// The solution a share `done` of the way through the step that ended at `point`.
    void interpolate(std::size_t point, double done, std::span<double> state) const;

private:
    struct Step {
        double length = 0;
        int order = 0;
    };

    std::size_t width_ = 0;
    std::vector<Step> steps_;     ///< That led to each point.
    std::vector<double> states_;  ///< [point][variable]
};

}  // namespace meander

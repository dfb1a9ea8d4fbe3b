#pragma once

#include "analyses/fitting/study.h"

namespace meander::fitting {

/// Least squares on some of a study's experiments, which share all their values here. Under an
/// `observe` line it only stands in for the likelihood, to find the right valley: the data are
/// compared on a scale on which their scatter is roughly even. Any thread may use it.
struct Problem {
    /// Of the local values, only those that are `free` move. The rest stay at `start`.
    Problem(const Study& source, std::vector<std::size_t> chosen, std::vector<std::size_t> free,
            Point start);

    /// The experiments' samples in order of time, on their scales.
    [[nodiscard]] std::vector<Sample> samples() const;
    /// The length that residuals are small or large against.
    [[nodiscard]] double sizeOf(Samples samples) const;
    [[nodiscard]] const Experiment& first() const {
        return study->experiments[experiments.front()];
    }
    /// All the local values.
    [[nodiscard]] Point localValues(const Point& values) const;

    /// Computed less observed; NaN where a run did not get to. Returns the steps of the longest
    /// run.
    std::uint64_t residuals(const Point& values, Samples samples, const RunControl& control,
                            std::span<double> results) const;

    /// The residuals' derivatives: a column for each value, `stride` apart.
    void jacobian(const Point& values, Samples samples, const RunControl& control,
                  std::span<double> columns, std::size_t stride) const;

    const Study* study;
    std::vector<std::size_t> experiments;
    std::vector<std::size_t> moved;
    Point held;
    Unknowns unknowns;

private:
    struct Scale {
        enum class Kind { Linear, Logarithmic, NearlyLogarithmic };

        Kind kind = Kind::Linear;
        double knee = 1;  ///< Where a nearly logarithmic one turns linear.

        [[nodiscard]] double at(double value) const;
        [[nodiscard]] double slopeAt(double value) const;
    };

    [[nodiscard]] Scale scaleOf(const Channel& channel) const;
    [[nodiscard]] const Scale& scaleOf(const Sample& sample) const {
        return scales_[first().predictor->channelOfSeries[sample.series]];
    }
    /// Calls `take(i, arguments, slopes)` for each sample.
    template <class Take>
    std::uint64_t predictAll(const Point& values, Samples samples, const RunControl& control,
                             bool withSlopes, const Take& take) const;

    std::vector<Scale> scales_;  ///< [channel]
};

}  // namespace meander::fitting

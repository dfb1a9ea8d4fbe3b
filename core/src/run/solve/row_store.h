#pragma once

#include <cstdint>
#include <vector>

#include "run/methods/rows.h"

namespace meander {

/// Keeps the rows of a run in bounded memory. Once there are too many, it divides the run into
/// buckets of equally many rows, and keeps from each only those where some variable is least or
/// greatest. The first and last rows and the overall extremes stay, even if that passes the bound.
class RowStore {
public:
    RowStore(std::size_t width, std::size_t mostRows) : width_(width), mostRows_(mostRows) {}

    void add(Rows rows);

    /// Ends the run. The view lasts as long as the store.
    [[nodiscard]] Rows finish();

    [[nodiscard]] bool thinned() const { return times_.size() < seen_; }

private:
    [[nodiscard]] Rows kept() const {
        return {times_.data(), states_.data(), times_.size(), width_};
    }
    void append(Rows rows, std::size_t row, std::uint64_t serial);
    void pickExtremes(Rows rows, bool withFirst);
    void thinFrom(std::size_t first);
    void widenBuckets();

    std::size_t width_;
    std::size_t mostRows_;
    std::uint64_t bucketSize_ = 1;
    std::uint64_t seen_ = 0;
    std::size_t openBucket_ = 0;  ///< Where the kept rows of the unfinished bucket begin.

    std::vector<double> times_;
    std::vector<double> states_;
    std::vector<std::uint64_t> serials_;  ///< Each kept row's place in the whole run.
    std::vector<std::size_t> picked_;
    double lastTime_ = 0;
    std::vector<double> lastState_;
};

}  // namespace meander

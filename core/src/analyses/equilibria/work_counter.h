#pragma once

#include <algorithm>
#include <cstddef>

#include "run/evaluate/watch.h"

namespace meander {

/// Counts work in tape instructions. Budgets are set in these, not in time, so that results repeat.
class WorkCounter {
public:
    /// `expected` is the work at which progress is shown as nearly done.
    WorkCounter(const Supervision& supervision, std::size_t expected)
        : watch_(supervision), expected_(static_cast<double>(expected)) {}

    void spend(std::size_t work) {
        spent_ += work;
        watch_.spend(work, std::min(0.99, static_cast<double>(spent_) / expected_));
    }

    [[nodiscard]] std::size_t spent() const { return spent_; }
    [[nodiscard]] bool cancelled() const { return watch_.cancelled(); }
    [[nodiscard]] bool within(std::size_t limit) const { return spent_ < limit && !cancelled(); }

private:
    Watch watch_;
    double expected_;
    std::size_t spent_ = 0;
};

}  // namespace meander

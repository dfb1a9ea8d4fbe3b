#pragma once

#include <cstddef>

#include "meander/outcome.h"

namespace meander {

/// Looks at a Supervision after each fixed amount of work, and so as often for a large model as
/// for a small one, without reading a clock.
class Watch {
public:
    /// In tape instructions: about a millisecond.
    static constexpr std::size_t workBetweenLooks = 500'000;

    explicit Watch(const Supervision& supervision)
        : supervision_(&supervision), cancelled_(supervision.stop.stop_requested()) {}

    /// Counts work, after which `share` of the whole is done.
    void spend(std::size_t work, double share) {
        work_ += work;
        if (work_ < workBetweenLooks) {
            return;
        }
        work_ = 0;
        if (supervision_->progress) {
            supervision_->progress(share);
        }
        cancelled_ = supervision_->stop.stop_requested();
    }

    [[nodiscard]] bool cancelled() const { return cancelled_; }

private:
    const Supervision* supervision_;
    std::size_t work_ = 0;
    bool cancelled_;
};

}  // namespace meander

#pragma once

#include <atomic>
#include <cstddef>
#include <functional>
#include <optional>
#include <thread>

#include "meander/outcome.h"
#include "meander/range.h"

namespace meander {

/// Numbered items that the cores take in turn. Progress is reported only on the thread that made
/// it.
class SharedWork {
public:
    /// The items make up `shares` of the supervised whole. The supervision must outlive the work.
    SharedWork(std::size_t count, const Supervision& supervision, Range shares = {0, 1})
        : count_(count), supervision_(&supervision), shares_(shares), reported_(shares.low) {}

    /// Calls `work` on as many cores as can each have so many items, and waits for them all.
    void spread(std::size_t itemsPerCore, const std::function<void()>& work);

    /// Unset when none is left, or the work is cancelled.
    [[nodiscard]] std::optional<std::size_t> take();
    void finish(std::size_t items = 1) { finished_ += items; }

    /// Reports progress, counting `underWay` items beyond those finished. False if cancelled.
    [[nodiscard]] bool goOn(double underWay = 0);

private:
    [[nodiscard]] bool stopped() const { return failed_ || supervision_->stop.stop_requested(); }

    std::size_t count_;
    const Supervision* supervision_;
    Range shares_;
    double reported_;
    std::thread::id owner_ = std::this_thread::get_id();
    std::atomic<std::size_t> taken_ = 0;
    std::atomic<std::size_t> finished_ = 0;
    std::atomic<bool> failed_ = false;
};

}  // namespace meander

#include "lanes/shared_work.h"

#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>

namespace meander {

void SharedWork::spread(std::size_t itemsPerCore, const std::function<void()>& work) {
    const auto cores = std::min<std::size_t>((count_ + itemsPerCore - 1) / itemsPerCore,
                                             tbb::this_task_arena::max_concurrency());
    if (cores <= 1) {
        work();
        return;
    }
    const auto share = [&] {
        try {
            if (taken_ < count_) {
                work();
            }
        } catch (...) {
            failed_ = true;
            throw;
        }
    };
    tbb::task_group group;
    for (std::size_t core = 1; core < cores; ++core) {
        group.run(share);
    }
    group.run_and_wait(share);
}

std::optional<std::size_t> SharedWork::take() {
    if (taken_ >= count_ || stopped()) {
        return {};
    }
    const std::size_t item = taken_++;
    return item < count_ ? std::optional(item) : std::nullopt;
}

bool SharedWork::goOn(double underWay) {
    constexpr double leastAdvance = 0.002;
    if (supervision_->progress && std::this_thread::get_id() == owner_) {
        const double done =
            (static_cast<double>(finished_) + underWay) / static_cast<double>(count_);
        const double share = shares_.low + std::min(done, 1.0) * shares_.width();
        if (share >= reported_ + leastAdvance) {
            reported_ = share;
            supervision_->progress(share);
        }
    }
    return !stopped();
}

}  // namespace meander

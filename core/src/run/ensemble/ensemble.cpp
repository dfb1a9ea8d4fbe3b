#include "run/ensemble/ensemble.h"

#include <oneapi/tbb/task_arena.h>
#include <oneapi/tbb/task_group.h>

#include <algorithm>
#include <atomic>
#include <future>
#include <optional>
#include <thread>

namespace meander {
namespace {

/// Hands out an ensemble's members in turn, and counts those that are done.
class MemberQueue {
public:
    explicit MemberQueue(const Ensemble& ensemble)
        : ensemble_(ensemble), reported_(ensemble.shares.low) {}

    /// Calls `work` on as many cores as can each have so many members, and waits for them all.
    void spread(std::size_t membersPerCore, const std::function<void()>& work) {
        const std::size_t wanted = (ensemble_.size + membersPerCore - 1) / membersPerCore;
        const auto share = [&] {
            try {
                if (taken_ < ensemble_.size) {
                    work();
                }
            } catch (...) {
                failed_ = true;
                throw;
            }
        };
        if (wanted <= 1) {
            share();
            return;
        }
        const auto cores = std::min<std::size_t>(wanted, tbb::this_task_arena::max_concurrency());
#ifdef __SANITIZE_THREAD__
        // ThreadSanitizer cannot see TBB's locks, but it can see these threads start and end.
        std::vector<std::future<void>> others;
        while (others.size() + 1 < cores) {
            others.push_back(std::async(std::launch::async, share));
        }
        share();
        std::ranges::for_each(others, &std::future<void>::get);
#else
        tbb::task_group group;
        for (std::size_t core = 1; core < cores; ++core) {
            group.run(share);
        }
        group.run_and_wait(share);
#endif
    }

    /// Unset when none is left, or the work is cancelled.
    std::optional<std::size_t> take() {
        if (taken_ >= ensemble_.size || stopped()) {
            return {};
        }
        const std::size_t member = taken_++;
        return member < ensemble_.size ? std::optional(member) : std::nullopt;
    }

    /// Counts members as finished, and reports them with those that are only under way.
    void report(double finished, double underWay = 0) {
        constexpr double leastAdvance = 0.002;
        const double done = (finished > 0 ? finished_ += finished : finished_.load()) + underWay;
        if (ensemble_.supervision.progress && std::this_thread::get_id() == owner_) {
            const double share =
                std::lerp(ensemble_.shares.low, ensemble_.shares.high,
                          std::min(done / static_cast<double>(ensemble_.size), 1.0));
            if (share >= reported_ + leastAdvance) {
                reported_ = share;
                ensemble_.supervision.progress(share);
            }
        }
    }

    [[nodiscard]] bool stopped() const {
        return failed_ || ensemble_.supervision.stop.stop_requested();
    }

private:
    const Ensemble& ensemble_;
    double reported_;
    std::thread::id owner_ = std::this_thread::get_id();
    std::atomic<std::size_t> taken_ = 0;
    std::atomic<double> finished_ = 0;
    std::atomic<bool> failed_ = false;
};

}  // namespace

void Ensemble::forEach(const std::function<void(const Member&)>& run) const {
    MemberQueue queue(*this);
    const Supervision withinRun{supervision.stop, [&](double share) { queue.report(0, share); }};
    queue.spread(1, [&] {
        while (const auto member = queue.take()) {
            run({*member, seed, withinRun});
            queue.report(1);
        }
    });
}

void Ensemble::inLanes(const std::function<std::unique_ptr<LaneRunner>()>& makeRunner) const {
    MemberQueue queue(*this);
    queue.spread(laneCount, [&] {
        const std::unique_ptr<LaneRunner> runner = makeRunner();
        LaneSet busy = 0;
        const auto refill = [&](std::size_t lane) {
            if (const auto member = queue.take()) {
                runner->launch(lane, *member);
                busy |= onlyLane(lane);
            }
        };
        forEachLane(~LaneSet{0}, refill);
        while (busy != 0 && !queue.stopped()) {
            const auto [freed, progress] = runner->advance(busy);
            queue.report(progress);
            busy &= ~freed;
            forEachLane(freed, refill);
        }
    });
}

}  // namespace meander

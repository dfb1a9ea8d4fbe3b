#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "meander/outcome.h"
#include "meander/range.h"
#include "numerics/random.h"
#include "run/lanes/lanes.h"

namespace meander {

/// Many independent runs, shared between the cores. A member has only its number and its own
/// stream of the seed to go by, so nothing depends on which core takes it, or on how many there
/// are.
struct Ensemble {
    struct Member {
        std::size_t number;
        std::uint32_t seed;
        const Supervision& supervision;  ///< For its own run.

        [[nodiscard]] Random random() const {
            return Random(seed, static_cast<std::uint32_t>(number));
        }
    };

    /// One core's way to follow a member in each lane.
    class LaneRunner {
    public:
        struct Advance {
            LaneSet freed = 0;
            double progress = 0;  ///< In members.
        };

        virtual ~LaneRunner() = default;
        virtual void launch(std::size_t lane, std::size_t member) = 0;
        /// Takes the busy lanes a few steps on, and records those that come to an end.
        virtual Advance advance(LaneSet busy) = 0;
    };

    std::size_t size = 0;
    const Supervision& supervision;  ///< Progress is reported only on the calling thread.
    Range shares{0, 1};              ///< The part of the supervised whole that it makes up.
    std::uint32_t seed = 0;

    /// Once it is cancelled, the remaining members are left out.
    void forEach(const std::function<void(const Member&)>& run) const;

    /// The results in the order of the members, for the caller to reduce.
    template <class Result, class Run>
    [[nodiscard]] std::vector<Result> collect(const Result& ifCancelled, const Run& run) const {
        std::vector<Result> results(size, ifCancelled);
        forEach([&](const Member& member) { results[member.number] = run(member); });
        return results;
    }

    /// Keeps the lanes of a runner on each core busy: as one member ends, the next takes its place.
    void inLanes(const std::function<std::unique_ptr<LaneRunner>()>& makeRunner) const;
};

}  // namespace meander

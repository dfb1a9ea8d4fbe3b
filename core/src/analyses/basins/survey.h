#pragma once

#include "analyses/basins/attractor_set.h"

namespace meander {

/// Follows trajectories to their attractors, and discovers new ones on the way.
///
/// It works in rounds of more and more steps. Attractors are added only in between, so the answers
/// do not depend on the number of threads.
class Survey {
public:
    /// Both must outlive it.
    Survey(const Subsystem& subsystem, const Supervision& supervision)
        : subsystem_(subsystem),
          supervision_(supervision),
          known_(subsystem),
          sinkFinder_(subsystem) {}

    /// Follows a few points with the whole budget, to learn how much of it the rest will need.
    /// False if none of them is captured.
    bool runPilot(std::span<const Point> points);

    /// `shares` is the part of the progress that this makes up.
    [[nodiscard]] std::vector<AttractorId> attractorsOf(std::span<const Point> points,
                                                        Range shares);

    /// Adds the sink that Newton's method reaches from a place, if that is a new one.
    bool seekSink(std::span<const double> place);

    [[nodiscard]] const AttractorSet& known() const { return known_; }
    [[nodiscard]] const SinkFinder& sinkFinder() const { return sinkFinder_; }
    [[nodiscard]] bool cancelled() const { return supervision_.stop.stop_requested(); }

private:
    struct Batch;
    class Runner;

    /// Returns the last round in which a trajectory was captured.
    int settle(Batch& batch, int firstRound, int lastRound, Range shares);
    /// Returns whether any trajectory was captured.
    bool follow(Batch& batch, int steps, Range shares) const;
    /// Returns whether an attractor was added.
    bool discover(Batch& batch, int round);

    const Subsystem& subsystem_;
    const Supervision& supervision_;
    AttractorSet known_;
    SinkFinder sinkFinder_;
    int neededRound_ = 0;
};

}  // namespace meander

#pragma once

#include "analyses/basins/atlas.h"

namespace meander {

/// Follows trajectories to their fates, and discovers attractors on the way.
///
/// It works in rounds of more and more steps. The atlas changes only between them, so the answers
/// do not depend on the number of threads.
class Survey {
public:
    /// Both must outlive it.
    Survey(const Subsystem& subsystem, const Supervision& supervision)
        : subsystem_(subsystem),
          supervision_(supervision),
          atlas_(subsystem),
          sinkFinder_(subsystem) {}

    /// Follows a few points with the whole budget, to learn how much of it the rest will need.
    /// False if none of them has a fate.
    bool scout(std::span<const Point> points);

    /// `shares` is the part of the progress that this makes up.
    [[nodiscard]] std::vector<Fate> fatesOf(std::span<const Point> points, Range shares);

    /// Adds the sink that Newton's method reaches from a place, if that is a new one.
    bool seekSink(std::span<const double> place);

    [[nodiscard]] const Atlas& atlas() const { return atlas_; }
    [[nodiscard]] const SinkFinder& sinkFinder() const { return sinkFinder_; }
    [[nodiscard]] bool cancelled() const { return supervision_.stop.stop_requested(); }

private:
    struct Party;
    class Runner;

    /// Returns the last round in which a fate was decided.
    int settle(Party& party, int firstRound, int lastRound, Range shares);
    /// Returns whether any fate was decided.
    bool follow(Party& party, int steps, Range shares) const;
    /// Returns whether an attractor was added.
    bool discover(Party& party, int round);

    const Subsystem& subsystem_;
    const Supervision& supervision_;
    Atlas atlas_;
    SinkFinder sinkFinder_;
    int neededRound_ = 0;
};

}  // namespace meander

#pragma once

#include "analyses/basins/box_set.h"
#include "analyses/basins/trapping_region.h"
#include "meander/basins.h"

namespace meander {

/// An attractor on which trajectories keep moving.
struct Haunt {
    BoxSet boxes;
    std::vector<double> mean;
    bool periodic = false;
};

/// An index into an Atlas's attractors, or Basins::undecided.
using Fate = std::int16_t;

/// What is remembered of a trajectory from one look to the next.
struct Trail {
    Fate haunt = Basins::undecided;
    int looksInHaunt = 0;
    Fate heading = Basins::undecided;
    int turns = 0;
};

/// The attractors that are known so far, and the tests of capture by each.
class Atlas {
public:
    /// It starts with the escapes. The subsystem must outlive it.
    explicit Atlas(const Subsystem& subsystem);

    void add(TrappingRegion sink);
    void add(Haunt haunt);

    [[nodiscard]] Fate fateAt(std::span<const double> place, Trail& trail) const;
    [[nodiscard]] const std::vector<Attractor>& attractors() const { return attractors_; }
    /// The known attractor that is the same as one from another search of this problem.
    [[nodiscard]] Fate recognise(const Attractor& other) const;
    [[nodiscard]] bool hasBoundedAttractor() const { return !sinks_.empty() || !haunts_.empty(); }
    [[nodiscard]] bool full() const { return attractors_.size() >= mostAttractors; }

private:
    static constexpr std::size_t mostAttractors = 500;

    Fate enter(Attractor attractor);
    [[nodiscard]] Fate escapeAt(std::span<const double> place, Trail& trail) const;

    const Subsystem& subsystem_;
    std::vector<Attractor> attractors_;
    std::vector<double> perWidth_;
    std::vector<std::pair<TrappingRegion, Fate>> sinks_;
    std::vector<std::pair<BoxSet, Fate>> haunts_;
};

}  // namespace meander

#pragma once

#include "analyses/basins/box_set.h"
#include "analyses/basins/trapping_region.h"
#include "meander/basins.h"

namespace meander {

/// A cycle or a chaotic attractor, covered by boxes. A trajectory that stays in them is captured,
/// much as in Datseris and Wagemakers (2022).
struct BoxCovering {
    BoxSet boxes;
    std::vector<double> mean;
    bool periodic = false;
};

/// An index into an AttractorSet's attractors, or Basins::undecided.
using AttractorId = std::int16_t;

/// What is remembered of a trajectory between tests of capture.
struct Capture {
    AttractorId covering = Basins::undecided;
    int timesInside = 0;
    AttractorId heading = Basins::undecided;
    int turns = 0;
};

/// The attractors that are known so far, and the tests of capture by each.
class AttractorSet {
public:
    /// It starts with the escapes. The subsystem must outlive it.
    explicit AttractorSet(const Subsystem& subsystem);

    void add(TrappingRegion sink);
    void add(BoxCovering covering);

    [[nodiscard]] AttractorId attractorAt(std::span<const double> place, Capture& capture) const;
    [[nodiscard]] const std::vector<Attractor>& attractors() const { return attractors_; }
    /// The known attractor that is the same as one from another search of this problem.
    [[nodiscard]] AttractorId recognise(const Attractor& other) const;
    [[nodiscard]] bool hasBoundedAttractor() const {
        return !sinks_.empty() || !coverings_.empty();
    }
    [[nodiscard]] bool full() const { return attractors_.size() >= mostAttractors; }

private:
    static constexpr std::size_t mostAttractors = 500;

    AttractorId enter(Attractor attractor);
    [[nodiscard]] AttractorId escapeAt(std::span<const double> place, Capture& capture) const;

    const Subsystem& subsystem_;
    std::vector<Attractor> attractors_;
    std::vector<double> perWidth_;
    std::vector<std::pair<TrappingRegion, AttractorId>> sinks_;
    std::vector<std::pair<BoxSet, AttractorId>> coverings_;
};

}  // namespace meander

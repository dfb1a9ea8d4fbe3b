#include "analyses/basins/attractor_set.h"

#include <algorithm>
#include <utility>

namespace meander {
namespace {

// In widths of the view, from its centre.
constexpr double farAway = 100;
constexpr double escaped = 1e9;

constexpr AttractorId escapeWithNoHeading = 0;

}  // namespace

AttractorSet::AttractorSet(const Subsystem& subsystem) : subsystem_(subsystem) {
    enter({.kind = Attractor::Kind::Escape});
    // Unequal weights keep an escape along a diagonal from wavering between two headings.
    double weight = 1;
    for (const Subsystem::Axis& axis : subsystem.axes) {
        enter({.kind = Attractor::Kind::Escape, .runaway = axis.variable});
        enter({.kind = Attractor::Kind::Escape, .runaway = axis.variable, .falling = true});
        perWidth_.push_back(weight / axis.scale);
        weight *= 0.9371;
    }
}

AttractorId AttractorSet::enter(Attractor attractor) {
    attractors_.push_back(std::move(attractor));
    return static_cast<AttractorId>(attractors_.size() - 1);
}

void AttractorSet::add(TrappingRegion sink) {
    const AttractorId id = enter({Attractor::Kind::Equilibrium, subsystem_.wholeState(sink.place)});
    sinks_.emplace_back(std::move(sink), id);
}

void AttractorSet::add(BoxCovering covering) {
    const AttractorId id =
        enter({covering.periodic ? Attractor::Kind::Cycle : Attractor::Kind::Other,
               subsystem_.wholeState(covering.mean)});
    coverings_.emplace_back(std::move(covering.boxes), id);
}

AttractorId AttractorSet::escapeAt(std::span<const double> place, Capture& capture) const {
    double furthest = farAway;
    AttractorId heading = Basins::undecided;
    for (std::size_t i = 0; i < place.size(); ++i) {
        const double offset = (place[i] - subsystem_.axes[i].centre) * perWidth_[i];
        if (std::abs(offset) > furthest) {
            furthest = std::abs(offset);
            heading = static_cast<AttractorId>(2 * i + (offset > 0 ? 1 : 2));
        }
    }
    if (heading != Basins::undecided && heading != capture.heading) {
        capture.heading = heading;
        ++capture.turns;
    }
    if (furthest < escaped) {
        return Basins::undecided;
    }
    // One variable may overtake another, but a spiral keeps turning.
    return capture.turns > 2 ? escapeWithNoHeading : heading;
}

AttractorId AttractorSet::attractorAt(std::span<const double> place, Capture& capture) const {
    for (const auto& [sink, id] : sinks_) {
        if (sink.holds(place)) {
            return id;
        }
    }
    for (const auto& [boxes, id] : coverings_) {
        if (boxes.holds(place)) {
            capture.timesInside =
                std::exchange(capture.covering, id) == id ? capture.timesInside + 1 : 1;
            return capture.timesInside >= (subsystem_.discrete ? 16 : 6) ? id : Basins::undecided;
        }
    }
    capture.covering = Basins::undecided;
    return escapeAt(place, capture);
}

AttractorId AttractorSet::recognise(const Attractor& other) const {
    if (other.kind == Attractor::Kind::Equilibrium &&
        other.state.size() == subsystem_.held.size()) {
        Capture capture;
        return attractorAt(subsystem_.placeIn(other.state), capture);
    }
    const auto found = std::ranges::find(attractors_, other);
    return found == attractors_.end() ? Basins::undecided
                                      : static_cast<AttractorId>(found - attractors_.begin());
}

}  // namespace meander

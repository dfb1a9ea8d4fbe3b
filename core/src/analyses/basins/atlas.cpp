#include "analyses/basins/atlas.h"

#include <algorithm>
#include <utility>

namespace meander {
namespace {

// In widths of the view, from its centre.
constexpr double farAway = 100;
constexpr double escaped = 1e9;

constexpr Fate escapeWithNoHeading = 0;

}  // namespace

Atlas::Atlas(const Subsystem& subsystem) : subsystem_(subsystem) {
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

Fate Atlas::enter(Attractor attractor) {
    attractors_.push_back(std::move(attractor));
    return static_cast<Fate>(attractors_.size() - 1);
}

void Atlas::add(TrappingRegion sink) {
    const Fate fate = enter({Attractor::Kind::Equilibrium, subsystem_.wholeState(sink.place)});
    sinks_.emplace_back(std::move(sink), fate);
}

void Atlas::add(Haunt haunt) {
    const Fate fate = enter({haunt.periodic ? Attractor::Kind::Cycle : Attractor::Kind::Other,
                             subsystem_.wholeState(haunt.mean)});
    haunts_.emplace_back(std::move(haunt.boxes), fate);
}

Fate Atlas::escapeAt(std::span<const double> place, Trail& trail) const {
    double furthest = farAway;
    Fate heading = Basins::undecided;
    for (std::size_t i = 0; i < place.size(); ++i) {
        const double offset = (place[i] - subsystem_.axes[i].centre) * perWidth_[i];
        if (std::abs(offset) > furthest) {
            furthest = std::abs(offset);
            heading = static_cast<Fate>(2 * i + (offset > 0 ? 1 : 2));
        }
    }
    if (heading != Basins::undecided && heading != trail.heading) {
        trail.heading = heading;
        ++trail.turns;
    }
    if (furthest < escaped) {
        return Basins::undecided;
    }
    // One variable may overtake another, but a spiral keeps turning.
    return trail.turns > 2 ? escapeWithNoHeading : heading;
}

Fate Atlas::fateAt(std::span<const double> place, Trail& trail) const {
    for (const auto& [sink, fate] : sinks_) {
        if (sink.holds(place)) {
            return fate;
        }
    }
    for (const auto& [boxes, fate] : haunts_) {
        if (boxes.holds(place)) {
            trail.looksInHaunt =
                std::exchange(trail.haunt, fate) == fate ? trail.looksInHaunt + 1 : 1;
            return trail.looksInHaunt >= (subsystem_.discrete ? 16 : 6) ? fate : Basins::undecided;
        }
    }
    trail.haunt = Basins::undecided;
    return escapeAt(place, trail);
}

Fate Atlas::recognise(const Attractor& other) const {
    if (other.kind == Attractor::Kind::Equilibrium &&
        other.state.size() == subsystem_.held.size()) {
        Trail trail;
        return fateAt(subsystem_.placeIn(other.state), trail);
    }
    const auto found = std::ranges::find(attractors_, other);
    return found == attractors_.end() ? Basins::undecided
                                      : static_cast<Fate>(found - attractors_.begin());
}

}  // namespace meander

#include "analyses/cycles/history.h"

#include <fmt/format.h>

namespace meander {
namespace {

constexpr double disturbance = 1e-8;  ///< Relative, of a start: as large as the search's own error.
constexpr double partedDistance = 1e-3;  ///< In units: that disturbance, grown 100,000 times.
constexpr double stoppedSpeed = 1e-3;  ///< Of the greatest speed: slower is a passage by a saddle.
constexpr double leastUnit = 1e-5;     ///< Of a variable's whole range, for one that has died away.
constexpr double restingSwing = 1e-6;  ///< Of the whole range: what moves less is at rest.

/// Whether some run of turns lengthens by amounts that do not shrink, and by half in all.
bool lengthens(std::span<const double> rises) {
    std::size_t first = 0;
    const auto turn = [&](std::size_t i) { return rises[i + 1] - rises[i]; };
    for (std::size_t i = 2; i + 1 < rises.size(); ++i) {
        const double earlier = turn(i - 1) - turn(i - 2);
        if (!(earlier > 0 && turn(i) - turn(i - 1) > 0.95 * earlier)) {
            first = i - 1;
        } else if (i - first >= 3 && turn(i) > 2 * turn(first)) {
            return true;
        }
    }
    return false;
}

/// Whether a start that is next to the path's leads somewhere else.
bool isSensitive(Flow& flow, const Path& path, const Units& units) {
    const std::size_t first = path.rows() - 1 - std::min<std::size_t>(path.rows() - 1, 16'000);
    State nudged = path.state(flow.model().timeDependent ? 0 : first);
    const double duration = path.times.back() - path.times[first];
    const Path original = flow.follow(nudged, duration, searchTolerance);
    for (std::size_t i = 0; i < nudged.size(); ++i) {
        nudged[i] *= 1 + disturbance / static_cast<double>(1 + i);
    }
    const Path neighbour = flow.follow(nudged, duration, searchTolerance);
    return original.outcome.completed() && neighbour.outcome.completed() &&
           units.distance(original.last(), neighbour.last()) > partedDistance;
}

bool allButStops(Flow& flow, const Path& path, const Units& units) {
    Range speeds{HUGE_VAL, 0};
    for (std::size_t row = path.rows() / 2; row < path.rows(); ++row) {
        const double speed = lengthOf(units.measure(flow.rates(path.row(row))));
        speeds = {std::min(speeds.low, speed), std::max(speeds.high, speed)};
    }
    return speeds.low < stoppedSpeed * speeds.high;
}

}  // namespace

History::History(const State& start) : rises_(start.size()), fallen_(start.size()) {
    for (const double value : start) {
        ranges_.push_back({value, value});
    }
}

void History::add(const Path& path) {
    const std::vector<Range> ranges = path.ranges();
    turns_ = 0;
    for (std::size_t i = 0; i < path.width; ++i) {
        ranges_[i] = {std::min(ranges_[i].low, ranges[i].low),
                      std::max(ranges_[i].high, ranges[i].high)};
        std::vector<double>& rises = rises_[i];
        rises.erase(rises.begin(), rises.end() - std::min<std::ptrdiff_t>(std::ssize(rises), 50));
        const std::size_t known = rises.size();
        const double middle = std::midpoint(ranges_[i].low, ranges_[i].high);
        for (std::size_t row = 1; row < path.rows(); ++row) {
            const bool below = path.row(row)[i] < middle;
            if (below == (path.row(row - 1)[i] < middle)) {
                continue;
            }
            if (!below && fallen_[i]) {
                rises.push_back(elapsed_ + path.times[row]);
            }
            fallen_[i] = below;
        }
        turns_ = std::max(turns_, rises.size() - known);
    }
    elapsed_ += path.times.back();
    // Chaos has such runs too, but by chance, among many turns.
    lingered_ = turns_ < 40 && (lingered_ || std::ranges::any_of(rises_, lengthens));
}

Units History::recentUnits(const Path& path) const {
    Units recent = Units::of(path.ranges(path.rows() / 2));
    for (std::size_t i = 0; i < path.width; ++i) {
        recent.sizes[i] = std::max(recent.sizes[i], leastUnit * ranges_[i].width());
    }
    return recent;
}

std::vector<std::size_t> History::restingVariables() const {
    std::vector<std::size_t> resting;
    for (std::size_t i = 0; i < ranges_.size(); ++i) {
        if (ranges_[i].width() == 0) {
            resting.push_back(i);
        }
    }
    return resting;
}

std::string History::explainFault(const Outcome& outcome) const {
    if (lingered_) {
        return std::string(lingeringExplanation);
    }
    if (outcome.reason == Termination::Runaway) {
        return fmt::format("The trajectory runs away: {} grows without bound.", outcome.variable);
    }
    return fmt::format("The trajectory comes to an end, where the rate of {} {}.", outcome.variable,
                       outcome.reason == Termination::NotANumber
                           ? "is undefined"
                           : "changes too abruptly to follow");
}

std::string History::explainTrend(Flow& flow, const Path& path) const {
    const std::vector<Range> recent = path.ranges(path.rows() / 2);
    Path earlier = path;
    earlier.times.resize(path.rows() / 2 + 1);
    const std::vector<Range> before = earlier.ranges();
    for (std::size_t i = 0; i < path.width; ++i) {
        const std::string& name = flow.model().variables[i].name;
        const double width = recent[i].width();
        if (width <= restingSwing * ranges_[i].width()) {
            continue;
        }
        const double rise = (recent[i].high - before[i].high) / width;
        const double fall = (before[i].low - recent[i].low) / width;
        if (std::max(rise, fall) > 0.8) {
            return fmt::format(
                "The trajectory had not come back when the search ended: {} was still {}.", name,
                rise > fall ? "rising" : "falling");
        }
        if (std::min(rise, fall) > 0.002 && !isSensitive(flow, path, recentUnits(path))) {
            return fmt::format("The trajectory spirals outward: the swing of {} keeps growing.",
                               name);
        }
    }
    return {};
}

std::string History::explainWandering(Flow& flow, const Path& path) const {
    // Forced chaos hops between wells at random, so even a few turns may lengthen by chance.
    if (lingered_ && !(flow.model().timeDependent && turns_ >= 10)) {
        return std::string(lingeringExplanation);
    }
    if (units().extent(path.ranges(path.rows() / 2)) < restingSwing) {
        return "The trajectory all but comes to rest.";
    }
    if (std::string trend = explainTrend(flow, path); !trend.empty()) {
        return trend;
    }
    // In a plane there is no room for chaos, or for two frequencies.
    const Model& model = flow.model();
    const bool planar = path.width <= 2 && !model.discrete && !model.timeDependent;
    if (planar && turns_ > 0 && allButStops(flow, path, recentUnits(path))) {
        return "The trajectory all but stops in each turn, as on the way to a loop through a "
               "saddle, and no period could be fixed.";
    }
    if (planar || flow.spent() || turns_ < 10) {
        return "The trajectory had not repeated itself when the search reached its limit of work.";
    }
    if (isSensitive(flow, path, recentUnits(path))) {
        return "The trajectory does not repeat itself, and nearby ones part from it: it looks "
               "chaotic.";
    }
    return "The trajectory does not repeat itself, though nearby ones stay near: it looks "
           "quasi-periodic, or else settles very slowly.";
}

}  // namespace meander

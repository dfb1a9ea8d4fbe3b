#include "analyses/cycles/history.h"

#include <ranges>

#include <fmt/format.h>

namespace meander {
namespace {

constexpr double saddleDistance = 1e-3;  ///< In units: a passage this near is by the saddle.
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

/// Whether, by Newton's estimate, the slowest state of the path's later part is next to an
/// equilibrium that both draws in and drives out.
bool passesSaddle(Flow& flow, const Path& path, const Units& units) {
    const auto ratesAt = [&](std::size_t row) { return units.measure(flow.rates(path.row(row))); };
    const std::size_t row = std::ranges::min(std::views::iota(path.rows() / 2, path.rows()), {},
                                             [&](std::size_t k) { return lengthOf(ratesAt(k)); });
    const Matrix jacobian = units.measure(flow.jacobian(path.row(row)));
    const std::optional<Spectrum> spectrum = spectrumOf(jacobian);
    if (!spectrum || flow.model().discrete || flow.model().timeDependent) {
        return false;
    }
    const auto [least, greatest] =
        std::ranges::minmax(spectrum->values, {}, [](auto value) { return value.real(); });
    const double zero = negligibleGrowth * lengthOf(jacobian.entries());
    const std::optional<State> step = solveShifted(jacobian, zero, ratesAt(row));
    return least.real() < -zero && greatest.real() > zero && step &&
           lengthOf(*step) < saddleDistance;
}

constexpr std::string_view lingeringExplanation =
    "Each turn takes longer than the last, and passes close to a saddle, as on the way to a loop "
    "through one or more saddles. Such a loop has no period.";

}  // namespace

History::History(const State& start) : rises_(start.size()), fallen_(start.size()) {
    for (const double value : start) {
        ranges_.push_back({value, value});
    }
}

void History::add(const Path& path) {
    const std::vector<Range> ranges = path.ranges();
    const Units before = units();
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
    widened_ = before.extent(ranges_) > 1.1;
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
    if (outcome.reason == Termination::Runaway) {
        return fmt::format("The trajectory runs away: {} grows without bound.", outcome.variable);
    }
    return fmt::format("The trajectory comes to an end, where the rate of {} {}.", outcome.variable,
                       outcome.reason == Termination::NotANumber
                           ? "is undefined"
                           : "changes too abruptly to follow");
}

std::string History::explainTrend(Flow& flow, const Path& path, Divergence divergence) const {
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
        if (std::min(rise, fall) > 0.002 && divergence != Divergence::Grows) {
            return fmt::format("The trajectory spirals outward: the swing of {} keeps growing.",
                               name);
        }
    }
    return {};
}

Cycle History::explainWandering(Flow& flow, const Path& path, double strobe) const {
    const auto say = [](std::string_view explanation) {
        return Cycle{.explanation = std::string(explanation)};
    };
    if (lingered_ && !widened_ && passesSaddle(flow, path, units())) {
        return say(lingeringExplanation);
    }
    if (units().extent(path.ranges(path.rows() / 2)) < restingSwing) {
        return say("The trajectory all but comes to rest.");
    }
    // In a plane there is no room for chaos, or for two frequencies.
    const bool planar = path.width <= 2 && strobe == 0;
    const double lap = flow.model().discrete ? 4
                       : strobe > 0          ? strobe
                                             : path.times.back() / static_cast<double>(turns_);
    const Divergence divergence = planar || (turns_ < 10 && strobe == 0)
                                      ? Divergence::Unknown
                                      : divergenceFrom(flow, path.last(), lap, recentUnits(path));
    if (const std::string trend = explainTrend(flow, path, divergence); !trend.empty()) {
        return say(trend);
    }
    if (planar && turns_ > 0 && passesSaddle(flow, path, recentUnits(path))) {
        return say(
            "The trajectory all but stops at a saddle in each turn, as on or next to a loop "
            "through it. No period could be fixed.");
    }
    if (divergence == Divergence::Grows) {
        return {.explanation =
                    "The trajectory does not repeat itself, and nearby ones part from it "
                    "exponentially: it looks chaotic.",
                .chaotic = true};
    }
    if (divergence == Divergence::Steady && turns_ >= 10) {
        return say(
            "The trajectory was not seen to repeat itself, and nearby ones neither part from it "
            "nor close in: it looks quasi-periodic, or else settles very slowly.");
    }
    return say("The trajectory had not repeated itself when the search reached its limit of work.");
}

}  // namespace meander

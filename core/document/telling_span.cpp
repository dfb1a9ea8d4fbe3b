#include "document/telling_span.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "document/ranges.h"
#include "meander/language.h"

namespace meander::inline document {
namespace {

using Behaviour = FirstLook::Behaviour;
using Column = std::span<const double>;

constexpr double settledShare = 0.025;  ///< Of the range so far: the most that it may yet change.
constexpr double clearSwing = 0.08;     ///< Of the range so far: less makes no peak.

/// The first time, T, such that all columns hardly change until 3T, or else until the run ends.
/// Infinite if there is none.
double timeOfRest(Column times, const std::vector<Column>& columns, bool forGood) {
    std::vector<Range> seen;
    seen.reserve(columns.size());
    for (const Column column : columns) {
        seen.push_back({column[0], column[0]});
    }
    double tried = 0;
    for (std::size_t row = 1; row < times.size() && 3 * times[row] <= times.back(); ++row) {
        bool moved = false;
        for (std::size_t i = 0; i < columns.size(); ++i) {
            seen[i] = *united(seen[i], Range{columns[i][row], columns[i][row]});
            moved = moved || seen[i].width() > 0;
        }
        if (!moved || times[row] < 1.08 * tried) {
            continue;
        }
        tried = times[row];
        const std::size_t last =
            forGood ? times.size() - 1 : std::ranges::lower_bound(times, 3 * tried) - times.begin();
        if (std::ranges::equal(columns, seen, [&](Column column, Range range) {
                return boundsOf(column.subspan(row, last - row + 1)).value_or(Range{}).width() <=
                       settledShare * range.width();
            })) {
            return tried;
        }
    }
    return HUGE_VAL;
}

struct Swing {
    double time = 0;
    double peak = 0;
    double height = 0;
};

std::vector<Swing> swingsOf(Column times, Column values) {
    std::vector<Swing> swings;
    Range seen{values[0], values[0]};
    double trough = values[0];
    std::size_t top = 0;  // None while it falls.
    for (std::size_t row = 1; row < values.size(); ++row) {
        seen = *united(seen, Range{values[row], values[row]});
        const double least = clearSwing * seen.width();
        if (top > 0 && values[row] < values[top] - least) {
            swings.push_back({times[top], values[top], values[top] - trough});
            top = 0;
            trough = values[row];
        } else if (top > 0 ? values[row] > values[top] : values[row] > trough + least) {
            top = row;
        } else if (top == 0) {
            trough = std::min(trough, values[row]);
        }
    }
    return swings;
}

/// Five swings if they are alike, more while they die down, and two dozen if they keep changing.
std::optional<double> timeOfFewSwings(const std::vector<Swing>& swings, bool lastChance) {
    constexpr std::size_t mostDamped = 8;
    constexpr std::size_t most = 24;
    const auto isLike = [&](std::size_t k) {
        return std::abs(swings[k].peak - swings[k - 1].peak) < 0.02 * swings[k].height;
    };
    bool damped = true;
    for (std::size_t k = 2; k < swings.size(); ++k) {
        damped = damped && swings[k].height < swings[k - 1].height;
        if ((k >= 4 && isLike(k) && isLike(k - 1)) || (damped && k >= mostDamped) || k >= most) {
            return swings[k].time;
        }
    }
    return lastChance && swings.size() >= 3 ? std::optional(swings.back().time) : std::nullopt;
}

std::optional<double> timeOfGrowth(Column times, const std::vector<Column>& columns) {
    constexpr double factor = 30;
    for (std::size_t row = 1; row < times.size(); ++row) {
        if (std::ranges::any_of(columns, [&](Column column) {
                return column[0] != 0 && std::abs(column[row]) > factor * std::abs(column[0]);
            })) {
            return times[row];
        }
    }
    return std::nullopt;
}

/// `times` count from the start. With `lastChance`, no longer run is to come.
std::optional<TellingSpan> judgeRun(const Model& model, const Trajectory& run, Column times,
                                    bool lastChance) {
    std::vector<Column> columns;
    std::ranges::copy_if(run.variables, std::back_inserter(columns), moves);
    std::vector<Swing> swings;
    for (const Column column : columns) {
        if (std::vector<Swing> own = swingsOf(times, column); own.size() > swings.size()) {
            swings = std::move(own);
        }
    }
    // What happens at a set time may come long after a lull.
    const bool timed = model.timeDependent || model.hasEvents;
    double rest = timed && !lastChance ? HUGE_VAL : timeOfRest(times, columns, timed);
    const std::optional<double> swung = timeOfFewSwings(swings, lastChance && std::isinf(rest));
    if (swung && *swung <= rest) {
        return TellingSpan{*swung, Behaviour::Oscillation};
    }
    if (std::isinf(rest) && lastChance) {
        // A running total never settles.
        std::vector<Column> bounded = columns;
        const std::size_t half = std::ranges::lower_bound(times, times.back() / 2) - times.begin();
        std::erase_if(bounded, [&](Column column) {
            return std::abs(column.back() - column[half]) >
                   0.2 * boundsOf(column).value_or(Range{}).width();
        });
        rest = timeOfRest(times, bounded, timed);
    }
    if (std::isfinite(rest)) {
        return TellingSpan{1.2 * rest, Behaviour::Settling};
    }
    const std::optional<double> grown = lastChance ? timeOfGrowth(times, columns) : std::nullopt;
    return grown ? std::optional(TellingSpan{*grown, Behaviour::Growth}) : std::nullopt;
}

}  // namespace

bool moves(std::span<const double> values) {
    const Range range = boundsOf(values).value_or(Range{});
    return range.width() > 100 * glanceTolerance * std::max(-range.low, range.high);
}

double roundedUp(double value) {
    const int decade = static_cast<int>(std::floor(std::log10(std::clamp(value, 1e-300, 1e300))));
    for (const double count : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0, 10.0}) {
        // From its digits, so that it is the very number that typing them would give.
        if (const double round = evaluateConstant(fmt::format("{}e{}", count, decade));
            round >= value) {
            return round;
        }
    }
    return value;
}

std::optional<TellingSpan> findTellingSpan(const System& system, Conditions conditions,
                                           std::uint64_t mostSteps) {
    const Model& model = system.model();
    const double start = conditions.span.low;
    const double furthest = model.discrete || model.timeDependent || model.hasEvents ? 1e4 : 1e10;
    for (double horizon = 100;; horizon *= 100) {
        conditions.span.high = start + horizon;
        const Trajectory run = solve(
            system, conditions,
            {.relativeTolerance = model.discrete ? std::nullopt : std::optional(glanceTolerance),
             .mostSteps = mostSteps});
        const bool lastChance = horizon >= furthest || !run.summary.outcome.completed() ||
                                run.times.empty() || run.times.back() < conditions.span.high;
        std::vector<double> times = run.times;
        std::ranges::for_each(times, [&](double& time) { time -= start; });
        std::optional<TellingSpan> found =
            times.size() < 3 ? std::nullopt : judgeRun(model, run, times, lastChance);
        if (found) {
            const double least = found->behaviour == Behaviour::Oscillation ? 20 : 10;
            found->until =
                start + (model.discrete ? std::ceil(roundedUp(std::max(least, found->until)))
                                        : roundedUp(found->until));
        }
        if (found || lastChance) {
            return found && found->until > start ? found : std::nullopt;
        }
    }
}

}  // namespace meander::inline document

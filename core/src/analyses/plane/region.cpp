#include <algorithm>
#include <cmath>

#include "meander/phase_plane.h"
#include "meander/solve.h"

namespace meander {
namespace {

/// The values before a runaway takes over: those of the first nine tenths of the run, until they
/// have grown a hundredfold on the early ones.
std::span<const double> beforeRunaway(std::span<const double> times,
                                      std::span<const double> values) {
    const auto rowsUntil = [&](double share) {
        const double time = std::lerp(times.front(), times.back(), share);
        return static_cast<std::size_t>(std::ranges::upper_bound(times, time) - times.begin());
    };
    const std::size_t early = std::min(rowsUntil(0.01), values.size() - 1);
    const double bound = 100 * std::max(std::abs(values[0]), std::abs(values[early]));
    values = values.first(rowsUntil(0.9));
    const auto isBeyond = [&](double value) { return bound > 0 && std::abs(value) > bound; };
    return {values.begin(), std::ranges::find_if(values, isBeyond)};
}

Range regionOf(std::span<const double> values) {
    if (values.empty()) {
        return {-1, 1};
    }
    const auto [low, high] = std::ranges::minmax(values);
    const double size = std::max(std::abs(low), std::abs(high));
    if (size < 1e-290) {
        return {-1, 1};
    }
    if (high - low <= 1e-9 * size) {
        return {low - size, high + size};
    }
    const double margin = 0.1 * (high - low);
    // Zero is where populations die out, so it is the edge of the view whenever it is near.
    return {low >= 0 && low <= high / 2 ? 0 : low - margin,
            high <= 0 && high >= low / 2 ? 0 : high + margin};
}

}  // namespace

std::vector<Range> regionAround(const Model& model, const Trajectory& trajectory) {
    std::vector<Range> regions;
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        std::span<const double> values;
        if (i < trajectory.variables.size()) {
            values = trajectory.variables[i];
        }
        if (trajectory.summary.outcome.reason == Termination::Runaway && !values.empty() &&
            values.size() == trajectory.times.size()) {
            values = beforeRunaway(trajectory.times, values);
        }
        regions.push_back(model.variables[i].region.value_or(regionOf(values)));
    }
    return regions;
}

}  // namespace meander


#include "analyses/continuation/cycle_branch.h"
#include "numerics/roots.h"

namespace meander {

CycleSummary summaryOf(CycleField& field, const Loop& loop) {
    const std::size_t count = field.problem().region.size();
    std::vector<State> columns(count);
    for (std::size_t index = 0; index < loop.nodes(); ++index) {
        const std::span<const double> state = field.stateAt(loop.node(index));
        for (std::size_t i = 0; i < count; ++i) {
            columns[i].push_back(state[i]);
        }
    }
    CycleSummary summary{.share = loop.share, .period = std::exp(loop.logPeriod)};
    for (std::size_t i = 0; i < count; ++i) {
        const auto extreme = [&](State::const_iterator best, double sign) {
            const std::size_t index = best - columns[i].cbegin();
            const double low =
                index > 0 ? loop.phaseOf(index - 1) : loop.phaseOf(loop.nodes() - 1) - 1;
            const double high = index + 1 < loop.nodes() ? loop.phaseOf(index + 1) : 1;
            const auto depth = [&](double share) {
                return -sign * field.stateAt(loop.at(std::lerp(low, high, share)))[i];
            };
            return sign * std::max(sign * *best, -leastValue(depth, 0, 1, 16));
        };
        const auto [least, greatest] = std::ranges::minmax_element(columns[i]);
        const double trough = extreme(least, -1);
        const bool bottomless = trough > 0 && std::log(trough) < CycleField::lowestLogarithm + 1;
        summary.ranges.push_back({bottomless ? 0 : trough, extreme(greatest, 1)});
    }
    return summary;
}

double distanceBetween(const CycleSummary& a, const CycleSummary& b, const Units& units) {
    double distance = std::abs(a.share - b.share);
    for (std::size_t i = 0; i < a.ranges.size(); ++i) {
        const double size = std::max(units.sizes[i], a.ranges[i].width());
        distance = std::max({distance, std::abs(a.ranges[i].low - b.ranges[i].low) / size,
                             std::abs(a.ranges[i].high - b.ranges[i].high) / size});
    }
    return distance;
}

SpecialPoint specialPointAt(const CycleSummary& cycle, const ParameterAxis& axis,
                            SpecialPoint::Type type, std::string explanation) {
    SpecialPoint point{.type = type,
                       .value = axis.valueAt(cycle.share),
                       .period = cycle.period,
                       .explanation = std::move(explanation)};
    for (const Range range : cycle.ranges) {
        point.state.push_back(range.high);
    }
    return point;
}

}  // namespace meander

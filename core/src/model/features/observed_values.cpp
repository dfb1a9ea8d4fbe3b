#include "model/features/observed_values.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace meander {

std::string faultOfObserved(const ObservationModel& how, double value, Censoring censoring,
                            std::optional<double> spread) {
    using enum ObservationModel::Distribution;
    if (how.distribution == Binomial && spread) {
        if (*spread < 0 || *spread != std::round(*spread)) {
            return fmt::format("is out of {} trials, which is no count", *spread);
        }
        if (censoring == Censoring::None ? value > *spread
                                         : censoring == Censoring::Above && value >= *spread) {
            return fmt::format("is more than its {} trials", *spread);
        }
    } else if (spread && how.distribution != Poisson && !(*spread > 0)) {
        return fmt::format("has a {} of {}, which must be above 0",
                           how.counts() ? "size" : "standard deviation", *spread);
    }
    if (how.distribution == LogNormal && value <= 0) {
        return "has no logarithm. If it is below a limit such as 50, write <50";
    }
    if (how.counts() &&
        (censoring == Censoring::Below ? value <= 0 : censoring == Censoring::None && value < 0)) {
        return "is negative, so it is no count. Leave the cell blank if it is a correction";
    }
    if (how.counts() && censoring == Censoring::None && value != std::round(value)) {
        return "is no whole number, so it is no count. For rates or averages use normal or "
               "lognormal";
    }
    return {};
}

double valueBetweenRows(std::span<const double> times, std::span<const double> values,
                        double time) {
    const std::size_t after = std::ranges::upper_bound(times, time) - times.begin();
    if (after == 0 || after == times.size()) {
        return times.empty() ? NAN : values[after == 0 ? 0 : after - 1];
    }
    return std::lerp(values[after - 1], values[after],
                     (time - times[after - 1]) / (times[after] - times[after - 1]));
}

double usualSpacing(std::span<const double> times) {
    std::vector<double> gaps;
    for (std::size_t i = 1; i < times.size(); ++i) {
        gaps.insert(gaps.end(), times[i] > times[i - 1] ? 1 : 0, times[i] - times[i - 1]);
    }
    const auto middle = gaps.begin() + (std::ssize(gaps) - 1) / 2;
    std::ranges::nth_element(gaps, middle);
    return gaps.empty() ? 0 : *middle;
}

std::vector<double> timesBefore(std::span<const double> times, double start) {
    std::vector<double> before(times.size());
    const double spacing = usualSpacing(times);
    for (std::size_t i = 0; i < times.size(); ++i) {
        before[i] = i == 0 ? (spacing > 0 ? std::max(start, times[0] - spacing) : start)
                    : times[i] > times[i - 1] ? times[i - 1]
                                              : before[i - 1];
    }
    return before;
}

}  // namespace meander

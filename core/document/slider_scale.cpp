#include "document/slider_scale.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>

#include "document/setup.h"

namespace meander::inline document {
namespace {

/// count × 10^exponent, as the very number that typing it would give: 0.3, not 3 × 0.1.
double decimal(double count, int exponent) {
    const std::string text = fmt::format("{:.0f}e{}", count, exponent);
    double value = exponent > 0 ? count * HUGE_VAL : 0;  // If it is out of range.
    std::from_chars(text.data(), text.data() + text.size(), value);
    return value + 0.0;
}

int decadeOf(double size) {
    return static_cast<int>(std::floor(std::log10(std::clamp(size, 1e-300, 1e308)) + 1e-9));
}

/// The next of 1, 2, 5, 10, … that is at least as far from zero.
double roundedOutwards(double value) {
    for (const double count : {1, 2, 5, 10}) {
        const double round = decimal(count, decadeOf(std::abs(value)));
        if (round >= std::abs(value) && std::isfinite(round) && value != 0) {
            return std::copysign(round, value);
        }
    }
    return value;
}

/// The next of …, 10, 5, 2, 1 that is at least as near to zero.
double roundedInwards(double value) {
    for (const double count : {5, 2, 1}) {
        const double round = decimal(count, decadeOf(std::abs(value)));
        if (round <= std::abs(value)) {
            return std::copysign(round, value);
        }
    }
    return value;
}

Range mended(Range range) {
    if (!std::isfinite(range.low) || !std::isfinite(range.high)) {
        return {0, 1};
    }
    if (range.low != range.high) {
        return {std::min(range.low, range.high), std::max(range.low, range.high)};
    }
    constexpr double greatest = std::numeric_limits<double>::max();
    const double far = range.low == 0 ? 1 : std::clamp(2 * range.low, -greatest, greatest);
    return {std::min(0.0, far), std::max(0.0, far)};
}

}  // namespace

SliderScale::SliderScale(Range range) : range_(mended(range)) {
    constexpr double leastRatio = 99.99;
    logarithmic_ = (range_.low > 0 && range_.high / range_.low >= leastRatio) ||
                   (range_.high < 0 && range_.low / range_.high >= leastRatio);
}

double SliderScale::shareOf(double value) const {
    if (!(value > range_.low)) {
        return 0;
    }
    if (value >= range_.high) {
        return 1;
    }
    // Halving keeps the width of the widest range finite.
    const auto along = [&](double x) { return logarithmic_ ? std::log(std::abs(x)) : x / 2; };
    const double share =
        (along(value) - along(range_.low)) / (along(range_.high) - along(range_.low));
    return std::isfinite(share) ? share : 0;
}

double SliderScale::valueAt(double share) const {
    if (share <= 0 || share >= 1) {
        return share <= 0 ? range_.low : range_.high;
    }
    if (!logarithmic_) {
        return std::lerp(range_.low, range_.high, share);
    }
    const double size =
        std::exp(std::lerp(std::log(std::abs(range_.low)), std::log(std::abs(range_.high)), share));
    return std::clamp(std::copysign(size, range_.low), range_.low, range_.high);
}

double SliderScale::roundValueAt(double share, double slack) const {
    const double value = valueAt(share);
    if (share <= 0 || share >= 1) {
        return value;
    }
    const Range near{valueAt(share - slack), valueAt(share + slack)};
    const int top = decadeOf(std::max(std::abs(near.low), std::abs(near.high)));
    for (int exponent = top; exponent > std::max(top - 15, -305); --exponent) {
        for (const double multiple : {10, 5, 1}) {
            const double count = std::round(value / std::pow(10.0, exponent) / multiple) * multiple;
            if (const double round = decimal(count, exponent); near.contains(round)) {
                return round;
            }
        }
    }
    return value;
}

double SliderScale::stepped(double value, int steps) const {
    double next = std::isfinite(value) ? value : range_.low;
    const double direction = steps > 0 ? 1 : -1;
    for (int step = 0; step < std::abs(steps); ++step) {
        // Just past the value, so that a step down from 1 is as fine as the step back up.
        const double wanted =
            logarithmic_ ? std::abs(next * (1 + std::copysign(1e-6, next) * direction)) / 10
                         : range_.high / 100 - range_.low / 100;
        const double size = roundedInwards(wanted * (1 + 1e-9));
        const int exponent = decadeOf(size);
        const double count = direction * (std::floor(direction * next / size + 1e-6) + 1);
        const double moved = decimal(count * std::round(size / std::pow(10.0, exponent)), exponent);
        next = std::isfinite(count) ? std::clamp(moved, range_.low, range_.high) : next;
    }
    return next;
}

Range widenedToHold(Range range, double value) {
    if (value > range.high && std::isfinite(value)) {
        range.high = value > 0 ? roundedOutwards(value) : roundedInwards(value);
    } else if (value < range.low && std::isfinite(value)) {
        range.low = value < 0 ? roundedOutwards(value) : roundedInwards(value);
    }
    return range;
}

Range chosenRange(const Setup& setup, const std::string& name) {
    if (const auto chosen = setup.sliderRanges.find(name); chosen != setup.sliderRanges.end()) {
        return chosen->second;
    }
    const Model& model = setup.model();
    if (const auto parameter = model.parameterIndex(name)) {
        return SliderScale(model.parameters[*parameter].range).range();
    }
    const std::size_t variable = model.variableIndex(name).value();
    if (const std::optional<Range> region = setup.region(variable)) {
        return SliderScale(*region).range();
    }
    if (const auto seen = setup.look.sliderRanges.find(name);
        seen != setup.look.sliderRanges.end()) {
        return seen->second;
    }
    const double written = model.conditions().start[variable];
    return SliderScale(written == 0 ? Range{-1, 1} : widenedToHold({}, 2 * written)).range();
}

}  // namespace meander::inline document

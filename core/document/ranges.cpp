#include "document/ranges.h"

#include <algorithm>

namespace meander::inline document {
namespace {

constexpr double largest = 1e305;
constexpr double smallest = 1e-300;
// Doubles must still tell neighbouring pixels apart.
constexpr double leastRelativeWidth = 1e-12;

void include(std::optional<Range>& range, double value) {
    range = range ? Range{std::min(range->low, value), std::max(range->high, value)}
                  : Range{value, value};
}

Range finiteAndRising(Range range) {
    if (std::isnan(range.low) || std::isnan(range.high)) {
        return {0, 1};
    }
    return {std::clamp(std::min(range.low, range.high), -largest, largest),
            std::clamp(std::max(range.low, range.high), -largest, largest)};
}

Range positive(Range range) {
    if (range.high <= 0) {
        return {0.1, 10};
    }
    const double low = range.low > 0 ? range.low : range.high * 1e-6;
    return {std::max(low, smallest), std::max(range.high, smallest)};
}

}  // namespace

std::optional<Range> boundsOf(std::span<const double> values, bool logarithmic) {
    std::optional<Range> bounds;
    for (const double value : values) {
        if (canShow(value, logarithmic)) {
            include(bounds, value);
        }
    }
    return bounds;
}

std::optional<Range> united(std::optional<Range> first, std::optional<Range> second) {
    if (second) {
        include(first, second->low);
        include(first, second->high);
    }
    return first;
}

Range padded(Range range, bool logarithmic, double share) {
    range = drawable(range, logarithmic);
    if (logarithmic) {
        const double factor = std::exp(share * (std::log(range.high) - std::log(range.low)));
        return drawable({std::max(range.low / factor, smallest), range.high * factor}, true);
    }
    const double room = share * range.width();
    return drawable(
        {range.low == 0 ? 0 : range.low - room, range.high == 0 ? 0 : range.high + room});
}

Range drawable(Range range, bool logarithmic) {
    range = logarithmic ? positive(finiteAndRising(range)) : finiteAndRising(range);
    const double size = std::max(std::abs(range.low), std::abs(range.high));
    if (size < smallest) {
        return {-1, 1};
    }
    if (range.width() >= std::max(size * leastRelativeWidth, smallest / 100)) {
        return range;
    }
    // What differs only by rounding is a constant, and is best seen as a level line.
    const Range widened = finiteAndRising({range.low - size / 10, range.high + size / 10});
    return logarithmic ? positive(widened) : widened;
}

}  // namespace meander::inline document

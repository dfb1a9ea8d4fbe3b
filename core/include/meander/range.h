#pragma once

namespace meander {

/// A closed interval of the real line.
struct Range {
    double low = 0;
    double high = 0;

    [[nodiscard]] constexpr double width() const { return high - low; }
    [[nodiscard]] constexpr bool contains(double value) const {
        return low <= value && value <= high;
    }
    bool operator==(const Range&) const = default;
};

}  // namespace meander

#pragma once

#include <string>

#include "meander/range.h"

namespace meander::inline document {

/// How a slider's track maps to values. It is logarithmic where a range of one sign spans decades.
class SliderScale {
public:
    /// A range that is empty, backwards or not finite is mended.
    explicit SliderScale(Range range = {0, 1});

    [[nodiscard]] Range range() const { return range_; }
    [[nodiscard]] bool isLogarithmic() const { return logarithmic_; }

    /// How far along the track a value lies, from 0 to 1.
    [[nodiscard]] double shareOf(double value) const;
    /// The roundest value within `slack` of that share of the track. The ends are met exactly.
    [[nodiscard]] double roundValueAt(double share, double slack) const;
    /// The round value that is `steps` presses of an arrow key from `value`.
    [[nodiscard]] double stepped(double value, int steps) const;

private:
    [[nodiscard]] double valueAt(double share) const;

    Range range_;
    bool logarithmic_ = false;
};

/// `range`, with one end moved out to a round number if that is needed to hold `value`.
[[nodiscard]] Range widenedToHold(Range range, double value);

struct Setup;

/// The range that the user or the text chose for a parameter or a start value. It need not hold
/// the value.
[[nodiscard]] Range chosenRange(const Setup& setup, const std::string& name);

}  // namespace meander::inline document

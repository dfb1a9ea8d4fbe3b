#pragma once

#include <span>
#include <string>
#include <vector>

#include "meander/data.h"

namespace meander {

/// Why the value cannot have arisen so, to follow "it": "is negative, so it is no count". Empty if
/// it can. `spread` is its row's value of the spreadInput.
[[nodiscard]] std::string faultOfObserved(const ObservationModel& how, double value,
                                          Censoring censoring, std::optional<double> spread);

/// Straight between the rows, and level beyond them. NaN if there are none.
[[nodiscard]] double valueBetweenRows(std::span<const double> times, std::span<const double> values,
                                      double time);

/// The median gap between different times, which never fall. 0 if there is none.
[[nodiscard]] double usualSpacing(std::span<const double> times);

/// For each time, the different one before it. The first gets one usual spacing, or else `start`.
[[nodiscard]] std::vector<double> timesBefore(std::span<const double> times, double start);

}  // namespace meander

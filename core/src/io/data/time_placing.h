#pragma once

#include "io/data/clock.h"

namespace meander::data {

/// The model's time for each of the rows, which are in order of time. How they were placed goes
/// into the observations' remark, calendar and other unit. Throws InputError.
[[nodiscard]] std::vector<double> placeTimes(const Model& model, Range span, const Clock& clock,
                                             const DataMatch& match,
                                             const std::vector<std::size_t>& rows,
                                             Observations& observations);

}  // namespace meander::data

#pragma once

#include <span>
#include <vector>

#include "meander/data.h"
#include "numerics/vectors.h"

namespace meander::fitting {

struct Sample {
    double time = 0;
    std::size_t series = 0;
    double value = 0;  ///< In a logarithmic fit, the logarithm.
};

using Samples = std::span<const Sample>;

/// All the series as one list, in order of time. Throws InputError for what cannot be compared
/// with a run of the model from `startTime`.
[[nodiscard]] std::vector<Sample> samplesOf(const Model& model, double startTime,
                                            const Observations& observations, bool logarithmic);

/// About `most` of each series, spread unevenly so as not to beat with an oscillation.
[[nodiscard]] std::vector<Sample> thin(Samples samples, const Observations& observations,
                                       std::size_t most);

/// The length that residuals are small or large against.
[[nodiscard]] double sizeOf(Samples samples, bool logarithmic);

}  // namespace meander::fitting

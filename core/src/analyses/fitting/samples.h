#pragma once

#include <span>
#include <vector>

#include "meander/data.h"
#include "numerics/vectors.h"

namespace meander::fitting {

struct Sample {
    double time = 0;
    std::size_t series = 0;
    double value = 0;     ///< In a search, on the scale on which it is compared.
    std::size_t row = 0;  ///< In its series.
};

using Samples = std::span<const Sample>;

/// Throws InputError for what cannot be compared with a run of the model from `startTime`.
void checkSeries(const Model& model, double startTime, const Observations::Series& series,
                 bool logarithmic);

/// Some of the series as one list, in order of time.
[[nodiscard]] std::vector<Sample> samplesOf(const Observations& observations,
                                            std::span<const std::size_t> series);

[[nodiscard]] inline Censoring censoringOf(const Observations::Series& series, std::size_t row) {
    return series.censoring.empty() ? Censoring::None : series.censoring[row];
}

/// About `most` of each series, spread unevenly so as not to beat with an oscillation.
[[nodiscard]] std::vector<Sample> thin(Samples samples, const Observations& observations,
                                       std::size_t most);

}  // namespace meander::fitting

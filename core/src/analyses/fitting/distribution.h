#pragma once

#include <array>

#include "meander/data.h"

// What each distribution says of one observation. It knows neither the model nor the optimiser.
namespace meander::fitting {

using Distribution = ObservationModel::Distribution;

/// The location, which is a mean, a median or a chance; then the sd, the size or the trials.
using Arguments = std::array<double, 2>;

struct Score {
    double loss = 0;  ///< Minus the log-likelihood. Not finite if the arguments are impossible.
    /// The location is counted in this unit below, so that a tiny one causes no overflow.
    double unit = 1;
    Arguments slopes{};  ///< Of the loss.
    /// Fisher's information: by the location twice, by both, and by the second argument twice.
    std::array<double, 3> information{};
    /// In standard deviations: Pearson's, or for a limit the mean of those beyond it.
    double residual = 0;
};

[[nodiscard]] Score scoreOf(Distribution distribution, Arguments arguments, double observed,
                            Censoring censoring = Censoring::None);

/// The mean, or a lognormal's median.
[[nodiscard]] double centreOf(Distribution distribution, Arguments arguments);

/// Where the centre lies, if the location is `factor` times its standard error from the estimate.
/// It keeps a location within its domain.
[[nodiscard]] Range centreInterval(Distribution distribution, Arguments arguments, double error,
                                   double factor);

/// Where 95% of new observations fall. `factor` is Student's t, or the normal's.
[[nodiscard]] Range predictionInterval(Distribution distribution, Arguments arguments, double error,
                                       double factor);

}  // namespace meander::fitting

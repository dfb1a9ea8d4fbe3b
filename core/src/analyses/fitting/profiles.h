#pragma once

#include "analyses/fitting/derived.h"
#include "analyses/fitting/information.h"
#include "analyses/fitting/scoring.h"

namespace meander::fitting {

struct Profiles {
    std::vector<Profile> all;
    double level = 0;
    std::string remark;           ///< Names the open ends.
    std::optional<Point> better;  ///< Coordinates that were met on the way, and beat the fit.
};

/// Profile likelihoods (Venzon and Moolgavkar, 1988) of each free value, and of each derived
/// quantity that depends on one.
[[nodiscard]] Profiles profilesAround(const Study& study, const Optimum& best,
                                      const Information& information,
                                      std::span<const Derived> derived, const RunControl& control,
                                      const Supervision& supervision);

}  // namespace meander::fitting

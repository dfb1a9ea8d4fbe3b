#pragma once

#include "analyses/continuation/branch_sample.h"

namespace meander {

/// Where an eigenvalue passes from decay to growth, or back.
struct Crossing {
    SpecialPoint::Type type = SpecialPoint::Type::Fold;
    std::vector<double> at;
    CurvePoint near;
    double frequency = 0;  ///< For a map, the angle turned in a step.
    /// At a fold: the two equilibria lie below it. Otherwise: the mode grows above it.
    bool upwards = false;
    bool leading = false;  ///< No other mode grows, so stability is lost or gained.
};

/// The crossings between two samples that are at most `finestStretch` apart, in order. An
/// eigenvalue that jumps, as at a kink or a pole, makes none.
[[nodiscard]] std::vector<Crossing> crossingsBetween(const BranchSampler& sampler,
                                                     const BranchSample& from,
                                                     const BranchSample& to);

}  // namespace meander

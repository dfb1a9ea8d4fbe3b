#pragma once

#include "analyses/continuation/crossing.h"

namespace meander {

/// The work after which no branch is followed further: a few seconds.
inline constexpr std::size_t branchBudget = 1'500'000'000;

struct TracedBranch {
    /// Where the branch ends inside the picture.
    struct LooseEnd {
        CurvePoint point;  ///< Heading outwards.
        bool exhausted = false;
    };

    std::vector<std::vector<double>> points;  ///< Crossings are among them.
    std::vector<Stability> stabilities;       ///< One for each stretch between two points.
    std::vector<Crossing> crossings;
    std::vector<LooseEnd> looseEnds;
    std::vector<std::pair<CurvePoint, CurvePoint>> steps;
};

/// Follows a branch both ways, until it closes, leaves the picture or cannot be followed.
[[nodiscard]] TracedBranch traceBranch(BranchSampler& sampler, const BranchSample& seed);

}  // namespace meander

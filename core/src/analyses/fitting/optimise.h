#pragma once

#include "analyses/fitting/scoring.h"

namespace meander::fitting {

/// The best values that were found for a whole study.
struct Optima {
    Point best;  ///< Coordinates. If cancelled, the best so far.
    Likelihood likelihood;
    std::vector<Point> others;  ///< Rough fits that may prove as good.
    RunControl control;         ///< For further runs near them.
    bool reached = true;        ///< Some trial got as far as the data.
    std::string remark;         ///< Where a search ended at its limit.
};

[[nodiscard]] Optima optimise(const Study& study, const FitOptions& options,
                              const Supervision& supervision);

/// The optimum that is nearest to these coordinates, to full accuracy.
[[nodiscard]] Optimum polished(const Study& study, const Point& coordinates,
                               const RunControl& control);

}  // namespace meander::fitting

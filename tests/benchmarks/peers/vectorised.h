#pragma once

#include <span>

namespace meander::peers {

/// The rabbits at the end of a run of Holling-Tanner, and the least and greatest of both species.
struct RunEnd {
    double rabbits = 0;
    double extremes = 0;  ///< Their sum.
};

/// RK4 runs that differ in their capacity, vectorised across runs, on all cores. Their number is a
/// multiple of 32. The vectors have 256 or 512 bits, which the processor must support.
void sweepVectorised(int bits, std::span<const double> capacities, int steps, double dt,
                     std::span<RunEnd> ends);

}  // namespace meander::peers

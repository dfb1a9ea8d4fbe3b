#pragma once

#include <string_view>

#include "core/run/solve/random_network.h"

namespace meander::peers {

/// CVODE's linear solvers that this build has: dense, GMRES with a diagonal preconditioner, and
/// KLU.
[[nodiscard]] std::vector<std::string_view> cvodeSolvers();

/// The last state, by CVODE with hand-written rates and an exact Jacobian. The absolute tolerance
/// is the relative one times `floor`.
[[nodiscard]] std::vector<double> solveByCvode(const RandomNetwork& network,
                                               std::string_view solver, double tolerance,
                                               double floor);

}  // namespace meander::peers

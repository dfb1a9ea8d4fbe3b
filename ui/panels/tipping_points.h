#pragma once

#include <vector>

#include "panels/bifurcation_figure.h"

namespace meander::ui {

/// For a differential equation of one variable, the parameter's values at which an unstable
/// equilibrium passes the start. On either side of one, that start has a different fate.
[[nodiscard]] std::vector<double> tippingValues(const BifurcationFigure& source);

}  // namespace meander::ui

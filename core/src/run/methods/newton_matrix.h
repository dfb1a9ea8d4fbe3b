#pragma once

#include <sundials/sundials_types.h>

#include <optional>
#include <span>
#include <vector>

#include "numerics/sparse_factors.h"
#include "run/methods/rate_jacobian.h"

namespace meander {

/// I - gamma J, as a band matrix if the band is narrow and otherwise as a sparse one. Each variable
/// is measured in its own unit, so that pivoting does not spill the rounding of large ones into
/// tiny ones.
class NewtonMatrix {
public:
    /// False if it is singular. A variable whose unit is zero is held still.
    bool factorise(const RateJacobian& jacobian, double gamma, std::span<const double> units);

    void solve(const double* right, double* solution);

private:
    bool factoriseBand(std::span<const PartialDerivative> entries);

    const BandLayout* layout_ = nullptr;
    std::size_t storedAbove_ = 0;  ///< Pivoting fills in further diagonals.
    std::vector<double> units_;
    std::vector<double> values_;  ///< Of -gamma J in those units, one for each entry of J.
    std::optional<SparseFactors> sparse_;
    std::vector<double> entries_;
    std::vector<double*> columns_;
    std::vector<sunindextype> pivots_;
    std::vector<double> scaled_;
};

}  // namespace meander

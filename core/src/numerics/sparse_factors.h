#pragma once

#include <memory>
#include <span>
#include <utility>

namespace meander {

/// The LU factors of the identity plus a sparse matrix, with partial pivoting.
class SparseFactors {
public:
    using Place = std::pair<std::size_t, std::size_t>;  ///< Row and column.

    SparseFactors();
    ~SparseFactors();

    /// `values` has one for each entry. The columns are ordered anew only if the entries have
    /// moved. False if the matrix is singular.
    bool factorise(std::size_t size, std::span<const Place> entries,
                   std::span<const double> values);

    void solveInPlace(std::span<double> right) const;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace meander

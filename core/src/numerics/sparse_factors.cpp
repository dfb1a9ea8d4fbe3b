#include "numerics/sparse_factors.h"

#include <Eigen/SparseLU>

#include <algorithm>
#include <vector>

namespace meander {

struct SparseFactors::Parts {
    using Matrix = Eigen::SparseMatrix<double>;

    std::vector<Place> pattern;
    Eigen::PermutationMatrix<Eigen::Dynamic> order;  ///< Takes a variable to its place.
    Matrix matrix;
    std::vector<double*> slots;  ///< In the matrix, of each entry.
    Eigen::SparseLU<Matrix, Eigen::NaturalOrdering<int>> factors;
    Eigen::VectorXd side;

    void setPattern(int size) {
        std::vector<Eigen::Triplet<double>> places;
        places.reserve(pattern.size() + size);
        for (const auto& [row, column] : pattern) {
            places.emplace_back(order.indices().data()[row], order.indices().data()[column], 1);
        }
        for (int i = 0; i < size; ++i) {
            places.emplace_back(i, i, 1);
        }
        matrix.resize(size, size);
        matrix.setFromTriplets(places.begin(), places.end());
    }

    /// Rows and columns take one order, of approximate minimum degree (Amestoy, Davis and Duff,
    /// 1996), and pivots keep to the diagonal where they can. That fills in far less than ordering
    /// the columns for any pivots.
    void arrange(int size, std::span<const Place> entries) {
        constexpr double leastPivotShare = 1e-3;
        pattern.assign(entries.begin(), entries.end());
        order.setIdentity(size);
        setPattern(size);
        Eigen::PermutationMatrix<Eigen::Dynamic> variables;
        Eigen::AMDOrdering<int>()(matrix, variables);
        order = variables.inverse();
        setPattern(size);
        slots.clear();
        for (const auto& [row, column] : pattern) {
            slots.push_back(
                &matrix.coeffRef(order.indices().data()[row], order.indices().data()[column]));
        }
        factors.isSymmetric(true);
        factors.setPivotThreshold(leastPivotShare);
        factors.analyzePattern(matrix);
    }
};

SparseFactors::SparseFactors() : parts_(std::make_unique<Parts>()) {}

SparseFactors::~SparseFactors() = default;

bool SparseFactors::factorise(std::size_t size, std::span<const Place> entries,
                              std::span<const double> values) {
    if (parts_->matrix.rows() == 0 || !std::ranges::equal(entries, parts_->pattern)) {
        parts_->arrange(static_cast<int>(size), entries);
    }
    Parts::Matrix& matrix = parts_->matrix;
    matrix.coeffs().setZero();
    matrix.diagonal().setOnes();
    for (std::size_t k = 0; k < entries.size(); ++k) {
        *parts_->slots[k] += values[k];
    }
    parts_->factors.factorize(matrix);
    return parts_->factors.info() == Eigen::Success;
}

void SparseFactors::solveInPlace(std::span<double> right) const {
    Eigen::Map<Eigen::VectorXd> vector(right.data(), std::ssize(right));
    parts_->side = parts_->order * vector;
    vector = parts_->order.inverse() * parts_->factors.solve(parts_->side).eval();
}

}  // namespace meander

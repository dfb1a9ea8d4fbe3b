#include "numerics/sparse_factors.h"

#include <Eigen/SparseLU>

#include <algorithm>
#include <vector>

namespace meander {

struct SparseFactors::Parts {
    using Matrix = Eigen::SparseMatrix<double>;

    std::vector<Place> pattern;
    Matrix matrix;
    Eigen::SparseLU<Matrix> factors;

    void arrange(int size, std::span<const Place> entries) {
        pattern.assign(entries.begin(), entries.end());
        std::vector<Eigen::Triplet<double>> places;
        places.reserve(entries.size() + size);
        for (const Place& entry : entries) {
            places.emplace_back(static_cast<int>(entry.first), static_cast<int>(entry.second), 1);
        }
        for (int i = 0; i < size; ++i) {
            places.emplace_back(i, i, 1);
        }
        matrix.resize(size, size);
        matrix.setFromTriplets(places.begin(), places.end());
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
        matrix.coeffRef(static_cast<int>(entries[k].first), static_cast<int>(entries[k].second)) +=
            values[k];
    }
    parts_->factors.factorize(matrix);
    return parts_->factors.info() == Eigen::Success;
}

void SparseFactors::solveInPlace(std::span<double> right) const {
    Eigen::Map<Eigen::VectorXd> vector(right.data(), std::ssize(right));
    vector = parts_->factors.solve(Eigen::VectorXd(vector));
}

}  // namespace meander

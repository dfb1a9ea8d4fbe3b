#include "numerics/matrix.h"

#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <Eigen/SVD>

#include "numerics/vectors.h"

namespace meander {
namespace {

using RowMajor = Eigen::Matrix<double, Eigen::Dynamic, Eigen::Dynamic, Eigen::RowMajor>;

Eigen::MatrixXd toEigen(const Matrix& matrix) {
    return Eigen::Map<const RowMajor>(matrix.entries().data(),
                                      static_cast<Eigen::Index>(matrix.rows()),
                                      static_cast<Eigen::Index>(matrix.columns()));
}

Eigen::VectorXd toEigen(std::span<const double> vector) {
    return Eigen::Map<const Eigen::VectorXd>(vector.data(), std::ssize(vector));
}

Matrix fromEigen(const Eigen::MatrixXd& matrix) {
    Matrix copy(matrix.rows(), matrix.cols());
    Eigen::Map<RowMajor>(copy.entries().data(), matrix.rows(), matrix.cols()) = matrix;
    return copy;
}

}  // namespace

Matrix Matrix::identity(std::size_t size) {
    Matrix matrix(size, size);
    for (std::size_t i = 0; i < size; ++i) {
        matrix(i, i) = 1;
    }
    return matrix;
}

std::vector<double> Matrix::column(std::size_t index) const {
    std::vector<double> values(rows_);
    for (std::size_t i = 0; i < rows_; ++i) {
        values[i] = (*this)(i, index);
    }
    return values;
}

Matrix operator*(const Matrix& left, const Matrix& right) {
    return fromEigen(toEigen(left) * toEigen(right));
}

std::vector<double> operator*(const Matrix& matrix, std::span<const double> vector) {
    std::vector<double> image(matrix.rows());
    for (std::size_t row = 0; row < image.size(); ++row) {
        image[row] = dot(matrix.row(row), vector);
    }
    return image;
}

std::optional<std::vector<double>> solveLinear(const Matrix& square,
                                               std::span<const double> rightSide) {
    const Eigen::VectorXd solution = toEigen(square).partialPivLu().solve(toEigen(rightSide));
    if (!solution.allFinite()) {
        return std::nullopt;
    }
    return std::vector<double>(solution.begin(), solution.end());
}

std::optional<std::vector<double>> solveShifted(Matrix matrix, double shift,
                                                std::span<const double> rightSide) {
    for (double& entry : matrix.entries()) {
        entry = -entry;
    }
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
        matrix(i, i) += shift;
    }
    return solveLinear(matrix, rightSide);
}

std::optional<Matrix> inverseOf(const Matrix& square) {
    const Eigen::MatrixXd inverse = toEigen(square).partialPivLu().inverse();
    return inverse.allFinite() ? std::optional(fromEigen(inverse)) : std::nullopt;
}

double determinantOf(const Matrix& square) {
    return toEigen(square).determinant();
}

std::optional<Spectrum> spectrumOf(const Matrix& square) {
    const Eigen::MatrixXd matrix = toEigen(square);
    if (matrix.size() == 0 || !matrix.allFinite()) {
        return matrix.size() == 0 ? std::optional(Spectrum{}) : std::nullopt;
    }
    const Eigen::EigenSolver<Eigen::MatrixXd> solver(matrix);
    if (solver.info() != Eigen::Success) {
        return std::nullopt;
    }
    const Eigen::MatrixXcd vectors = solver.eigenvectors();
    Spectrum spectrum{.values = {solver.eigenvalues().begin(), solver.eigenvalues().end()}};
    for (const auto& column : vectors.colwise()) {
        spectrum.vectors.emplace_back(column.begin(), column.end());
    }
    return spectrum;
}

SingularValues singularValuesOf(const Matrix& matrix) {
    const Eigen::JacobiSVD<Eigen::MatrixXd> svd(toEigen(matrix),
                                                Eigen::ComputeFullU | Eigen::ComputeFullV);
    return {fromEigen(svd.matrixU()),
            {svd.singularValues().begin(), svd.singularValues().end()},
            fromEigen(svd.matrixV())};
}

std::vector<double> solveLeastSquares(const Matrix& matrix, std::span<const double> rightSide,
                                      double cutoff) {
    Eigen::JacobiSVD<Eigen::MatrixXd> svd(toEigen(matrix),
                                          Eigen::ComputeThinU | Eigen::ComputeThinV);
    const Eigen::VectorXd solution = svd.setThreshold(cutoff).solve(toEigen(rightSide));
    return {solution.begin(), solution.end()};
}

}  // namespace meander

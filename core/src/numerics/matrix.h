#pragma once

#include <complex>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

namespace meander {

// Eigen does the work, behind this narrow header, because each file that includes it takes many
// seconds to compile.

/// A dense matrix, stored row by row.
class Matrix {
public:
    Matrix() = default;
    Matrix(std::size_t rows, std::size_t columns)
        : rows_(rows), columns_(columns), entries_(rows * columns) {}

    [[nodiscard]] static Matrix identity(std::size_t size);

    [[nodiscard]] std::size_t rows() const { return rows_; }
    [[nodiscard]] std::size_t columns() const { return columns_; }
    [[nodiscard]] std::span<double> entries() { return entries_; }
    [[nodiscard]] std::span<const double> entries() const { return entries_; }
    [[nodiscard]] std::span<double> row(std::size_t index) {
        return entries().subspan(index * columns_, columns_);
    }
    [[nodiscard]] std::span<const double> row(std::size_t index) const {
        return entries().subspan(index * columns_, columns_);
    }
    [[nodiscard]] std::vector<double> column(std::size_t index) const;

    double& operator()(std::size_t row, std::size_t column) {
        return entries_[row * columns_ + column];
    }
    double operator()(std::size_t row, std::size_t column) const {
        return entries_[row * columns_ + column];
    }

private:
    std::size_t rows_ = 0;
    std::size_t columns_ = 0;
    std::vector<double> entries_;
};

[[nodiscard]] Matrix operator*(const Matrix& left, const Matrix& right);
[[nodiscard]] std::vector<double> operator*(const Matrix& matrix, std::span<const double> vector);

/// By elimination with row exchanges. Nothing if the result is not finite.
[[nodiscard]] std::optional<std::vector<double>> solveLinear(const Matrix& square,
                                                             std::span<const double> rightSide);
/// Solves (shift*I - matrix)x = rightSide.
[[nodiscard]] std::optional<std::vector<double>> solveShifted(Matrix matrix, double shift,
                                                              std::span<const double> rightSide);
[[nodiscard]] std::optional<Matrix> inverseOf(const Matrix& square);
[[nodiscard]] double determinantOf(const Matrix& square);

struct Spectrum {
    std::vector<std::complex<double>> values;
    std::vector<std::vector<std::complex<double>>> vectors;  ///< One for each value.
};

/// Nothing if an entry is not finite, or the iteration fails.
[[nodiscard]] std::optional<Spectrum> spectrumOf(const Matrix& square);

/// matrix = left * diag(values) * transpose(right), with the values falling.
struct SingularValues {
    Matrix left;
    std::vector<double> values;
    Matrix right;
};

[[nodiscard]] SingularValues singularValuesOf(const Matrix& matrix);

/// The shortest of the least-squares solutions. Singular values below `cutoff` times the greatest
/// count as zero.
[[nodiscard]] std::vector<double> solveLeastSquares(const Matrix& matrix,
                                                    std::span<const double> rightSide,
                                                    double cutoff);

}  // namespace meander

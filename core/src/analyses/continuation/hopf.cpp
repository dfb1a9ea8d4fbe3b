#include "analyses/continuation/hopf.h"

#include <algorithm>
#include <cmath>
#include <numeric>

namespace meander {
namespace {

using Complex = std::complex<double>;
using ComplexVector = std::vector<Complex>;

constexpr std::array radii{3e-3, 7e-4, 1.6e-4, 3e-5, 7e-6, 1.6e-6};  ///< Shares of the region.
constexpr double leastCoefficient = 1e-7;  ///< Of the frequency: the sign of less is not trusted.

ComplexVector conjugated(ComplexVector vector) {
    std::ranges::transform(vector, vector.begin(), [](Complex z) { return std::conj(z); });
    return vector;
}

Complex product(const ComplexVector& a, const ComplexVector& b) {
    return std::inner_product(a.begin(), a.end(), b.begin(), Complex());
}

/// A complex matrix, as a sum of real ones with weights.
using MatrixSum = std::vector<std::pair<Complex, Matrix>>;

ComplexVector applied(const MatrixSum& terms, const ComplexVector& vector) {
    ComplexVector result(vector.size());
    for (const auto& [weight, matrix] : terms) {
        for (std::size_t i = 0; i < vector.size(); ++i) {
            for (std::size_t j = 0; j < vector.size(); ++j) {
                result[i] += weight * matrix(i, j) * vector[j];
            }
        }
    }
    return result;
}

/// Solves (i shift - matrix) x = rightSide, as a real system of twice the size.
std::optional<ComplexVector> resolved(const Matrix& matrix, double shift,
                                      const ComplexVector& rightSide) {
    const std::size_t size = rightSide.size();
    Matrix doubled(2 * size, 2 * size);
    std::vector<double> parts(2 * size);
    for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t j = 0; j < size; ++j) {
            doubled(i, j) = doubled(size + i, size + j) = -matrix(i, j);
        }
        doubled(i, size + i) = -shift;
        doubled(size + i, i) = shift;
        parts[i] = rightSide[i].real();
        parts[size + i] = rightSide[i].imag();
    }
    const std::optional<std::vector<double>> solution = solveLinear(doubled, parts);
    if (!solution) {
        return std::nullopt;
    }
    ComplexVector result(size);
    for (std::size_t i = 0; i < size; ++i) {
        result[i] = {(*solution)[i], (*solution)[size + i]};
    }
    return result;
}

Matrix transposed(Matrix matrix) {
    for (std::size_t i = 0; i < matrix.rows(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            std::swap(matrix(i, j), matrix(j, i));
        }
    }
    return matrix;
}

std::optional<ComplexVector> eigenvectorNear(const Matrix& matrix, Complex value) {
    const std::optional<Spectrum> spectrum = spectrumOf(matrix);
    if (!spectrum) {
        return std::nullopt;
    }
    const auto nearest = std::ranges::min_element(
        spectrum->values, {}, [&](Complex other) { return std::abs(other - value); });
    return spectrum->vectors[nearest - spectrum->values.begin()];
}

struct CriticalMode {
    Matrix jacobian;
    double frequency = 0;
    ComplexVector right;
    ComplexVector left;
};

/// A positive multiple of the coefficient; not a number if it cannot be had. The second and third
/// derivatives along the mode are Fourier coefficients of the exact Jacobian round a small circle.
double lyapunovCoefficient(SteadyFamily& family, std::span<const double> point,
                           const CriticalMode& mode, double radius) {
    constexpr int spokes = 8;
    MatrixSum second;
    MatrixSum third;
    for (int spoke = 0; spoke < spokes; ++spoke) {
        const Complex turn = std::polar(1.0, 2 * std::acos(-1.0) * spoke / spokes);
        std::vector<double> moved(mode.right.size());
        for (std::size_t i = 0; i < mode.right.size(); ++i) {
            moved[i] += 2 * radius * (turn * mode.right[i]).real();
        }
        const std::optional<Matrix> jacobian = family.stateJacobianNear(point, moved);
        if (!jacobian) {
            return NAN;
        }
        second.emplace_back(std::conj(turn) / (spokes * radius), *jacobian);
        third.emplace_back(2.0 * std::conj(turn * turn) / (spokes * radius * radius), *jacobian);
    }
    const ComplexVector mirror = conjugated(mode.right);
    const auto steady = resolved(mode.jacobian, 0, applied(second, mirror));
    const auto overtone = resolved(mode.jacobian, 2 * mode.frequency, applied(second, mode.right));
    if (!steady || !overtone) {
        return NAN;
    }
    const Complex sum = product(mode.left, applied(third, mirror)) +
                        2.0 * product(mode.left, applied(second, *steady)) +
                        product(mode.left, conjugated(applied(second, conjugated(*overtone))));
    return (sum / product(mode.left, mode.right)).real();
}

}  // namespace

SpecialPoint::Criticality criticalityAt(SteadyFamily& family, std::span<const double> point,
                                        double frequency) {
    using enum SpecialPoint::Criticality;
    const std::optional<Matrix> jacobian = family.stateJacobianNear(point);
    if (!jacobian) {
        return Unknown;
    }
    const auto right = eigenvectorNear(*jacobian, {0, frequency});
    const auto left = eigenvectorNear(transposed(*jacobian), {0, frequency});
    if (!right || !left) {
        return Unknown;
    }
    // A true coefficient is the same at two radii. Rounding and terms of higher order are not.
    const CriticalMode mode{*jacobian, frequency, *right, *left};
    double wider = NAN;
    for (const double radius : radii) {
        const double coefficient = lyapunovCoefficient(family, point, mode, radius);
        if (std::abs(coefficient - wider) < 0.02 * std::abs(coefficient) &&
            std::abs(coefficient) > leastCoefficient * frequency) {
            return coefficient < 0 ? Supercritical : Subcritical;
        }
        wider = coefficient;
    }
    return std::isnan(wider) ? Unknown : Degenerate;
}

}  // namespace meander

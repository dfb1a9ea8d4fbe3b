#include "analyses/continuation/critical_equations.h"

#include <algorithm>
#include <cmath>

namespace meander {
namespace {

using Type = SpecialPoint::Type;
using Vector = std::vector<double>;

constexpr double steadySquare = 1e-24;  ///< negligibleShare squared, for sums of squares.
constexpr double nearFold = 1e-3;       ///< Of a map's multiplier from 1; at a flip it is 2.

/// The columns of the variables, with `shift` added along the diagonal.
Matrix squarePart(const Matrix& jacobian, double shift = 0) {
    Matrix square(jacobian.rows(), jacobian.rows());
    for (std::size_t i = 0; i < square.rows(); ++i) {
        for (std::size_t j = 0; j < square.rows(); ++j) {
            square(i, j) = jacobian(i, j) + (i == j ? shift : 0);
        }
    }
    return square;
}

/// Twice the bialternate product (Guckenheimer, Myers and Sturmfels, 1997). With the identity, its
/// eigenvalues are the sums of pairs of the matrix's; of a matrix with itself, twice the products.
Matrix bialternate(const Matrix& a, const Matrix& b) {
    std::vector<std::array<std::size_t, 2>> pairs;
    for (std::size_t i = 1; i < a.rows(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            pairs.push_back({i, j});
        }
    }
    Matrix product(pairs.size(), pairs.size());
    auto entry = product.entries().begin();
    for (const auto& [p, q] : pairs) {
        for (const auto& [r, s] : pairs) {
            *entry++ =
                a(p, r) * b(q, s) - a(p, s) * b(q, r) + b(p, r) * a(q, s) - b(p, s) * a(q, r);
        }
    }
    return product;
}

/// A matrix that is singular at a point of this type. A map's Jacobian here lacks the identity.
Matrix criticalMatrix(Type type, const Matrix& jacobian) {
    if (type == Type::Hopf) {
        return bialternate(squarePart(jacobian), Matrix::identity(jacobian.rows()));
    }
    if (type == Type::Torus) {
        return squarePart(bialternate(squarePart(jacobian, 1), squarePart(jacobian, 1)), -2);
    }
    return squarePart(jacobian, type == Type::Flip ? 2 : 0);
}

/// How the critical matrix changes as the Jacobian changes by `second`.
Matrix criticalChange(Type type, const Matrix& jacobian, const Matrix& second) {
    if (type != Type::Torus) {
        return criticalMatrix(type == Type::Hopf ? type : Type::Fold, second);
    }
    Matrix change = bialternate(squarePart(second), squarePart(jacobian, 1));
    for (double& entry : change.entries()) {
        entry *= 2;
    }
    return change;
}

/// Over as many of the first columns as `right` has entries.
double bilinearForm(const Vector& left, const Matrix& matrix, const Vector& right) {
    double sum = 0;
    for (std::size_t i = 0; i < left.size(); ++i) {
        sum += left[i] * dot(right, matrix.row(i));
    }
    return sum;
}

struct Condition {
    double value = 0;
    Vector gradient;
};

/// That a parameter does not push the equilibrium along the singular direction.
Condition unforcedBy(std::size_t parameter, const Expansion& at, const SingularValues& parts) {
    const std::size_t last = at.residuals.size() - 1;
    const Vector force = at.jacobian.column(parameter);
    Vector motion(at.secondDerivatives.size());
    motion[parameter] = 1;
    for (std::size_t k = 0; k < last; ++k) {
        const double response = dot(parts.left.column(k), force) / parts.values[k];
        for (std::size_t i = 0; i <= last; ++i) {
            motion[i] -= response * parts.right(i, k);
        }
    }
    const Vector left = parts.left.column(last);
    Condition made{.value = dot(left, force)};
    for (const Matrix& second : at.secondDerivatives) {
        made.gradient.push_back(bilinearForm(left, second, motion));
    }
    return made;
}

/// Where branches cross, one combination of the equations has no slope at all. Its derivative by
/// a parameter takes its place: by the one that says most beyond what `critical` says.
void replaceFlatEquation(Expansion& at, const SingularValues& parts, const Vector& critical) {
    const std::size_t size = at.residuals.size();
    const Condition unforced = std::ranges::max(
        {unforcedBy(size, at, parts), unforcedBy(size + 1, at, parts)}, {}, [&](const auto& one) {
            return dot(one.gradient, one.gradient) * dot(critical, critical) -
                   std::pow(dot(one.gradient, critical), 2);
        });
    const Expansion before{at.residuals, at.jacobian, {}};
    for (std::size_t row = 0; row < size; ++row) {
        const Vector left = parts.left.column(row);
        const bool flat = row + 1 == size;
        at.residuals[row] = flat ? unforced.value : dot(left, before.residuals);
        for (std::size_t k = 0; k < size + 2; ++k) {
            at.jacobian(row, k) =
                flat ? unforced.gradient[k] : dot(left, before.jacobian.column(k));
        }
    }
}

std::vector<std::complex<double>> eigenvaluesAt(PlaneFamily& family,
                                                std::span<const double> point) {
    const std::optional<Expansion> at = family.expandAt(point);
    const auto spectrum = at ? spectrumOf(squarePart(at->jacobian)) : std::nullopt;
    return spectrum.value_or(Spectrum{}).values;
}

}  // namespace

bool CriticalEquations::evaluate(std::span<const double> point, std::span<double> residuals,
                                 Matrix& jacobian) {
    std::optional<Expansion> at = family_->expandAt(point);
    if (!at || !family_->work().within(budget_)) {
        return false;
    }
    const std::size_t size = family_->steady().size();
    const SingularValues parts = singularValuesOf(criticalMatrix(type_, at->jacobian));
    const std::size_t order = parts.values.size();
    family_->work().spend(30 * order * order * order);
    const Vector left = parts.left.column(order - 1);
    const Vector right = parts.right.column(order - 1);
    Vector gradient;
    for (const Matrix& second : at->secondDerivatives) {
        gradient.push_back(bilinearForm(left, criticalChange(type_, at->jacobian, second), right));
    }
    if (type_ == Type::Branch) {
        replaceFlatEquation(*at, parts, gradient);
    }
    std::ranges::copy(at->residuals, residuals.begin());
    residuals[size] = parts.values.back();
    std::ranges::copy(gradient,
                      std::ranges::copy(at->jacobian.entries(), jacobian.entries().begin()).out);
    return true;
}

bool CriticalEquations::isSteady(std::span<const double> point) {
    if (type_ != Type::Branch) {
        return true;
    }
    const std::optional<Expansion> at = family_->expandAt(point);
    if (!at) {
        return false;
    }
    double scale = dot(at->jacobian.entries(), at->jacobian.entries());
    for (const Matrix& second : at->secondDerivatives) {
        scale += dot(second.entries(), second.entries());
    }
    return dot(at->residuals, at->residuals) <= steadySquare * scale;
}

double CriticalEquations::oscillation(std::span<const double> point) {
    const auto values = eigenvaluesAt(*family_, point);
    double leastMiss = HUGE_VAL;
    double product = NAN;
    for (std::size_t i = 0; i < values.size(); ++i) {
        for (std::size_t j = 0; j < i; ++j) {
            const auto sum = values[i] + values[j];
            const auto both = values[i] * values[j];
            if (const double miss = std::abs(family_->discrete() ? sum + both : sum);
                miss < leastMiss) {
                leastMiss = miss;
                product = both.real();
            }
        }
    }
    // For multipliers exp(±ia) less one, the product is 2 - 2 cos(a).
    return family_->discrete() ? product * (4 - product) : product;
}

Vector CriticalEquations::forcing(std::span<const double> point) {
    const std::size_t size = family_->steady().size();
    Vector forces(2 * size);
    if (const std::optional<Expansion> at = family_->expandAt(point)) {
        const Vector left = singularValuesOf(squarePart(at->jacobian)).left.column(size - 1);
        for (std::size_t i = 0; i < forces.size(); ++i) {
            forces[i] = left[i % size] * dot(left, at->jacobian.column(size + i / size));
        }
    }
    return forces;
}

bool CriticalEquations::isAtFold(std::span<const double> point) {
    return !family_->discrete() ||
           std::ranges::any_of(eigenvaluesAt(*family_, point), [](std::complex<double> value) {
               return std::abs(value) < nearFold;
           });
}

}  // namespace meander

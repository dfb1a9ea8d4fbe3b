#include "analyses/equilibria/modes.h"

#include <algorithm>
#include <numeric>

#include "numerics/random.h"
#include "numerics/tolerances.h"

namespace meander {
namespace {

using Complex = std::complex<double>;

constexpr std::size_t mostVariablesToPerturb = 40;
constexpr double slowShare = 1e-9;       ///< Of the largest eigenvalue: less has few digits left.
constexpr double imaginaryError = 1e-8;  ///< Of the largest eigenvalue: about sqrt(machineEpsilon).
constexpr double splitShare = 1e-7;      ///< Of a repeated eigenvalue: how far rounding splits it.

/// Balancing (Parlett and Reinsch, 1969): a change of units, by powers of two, after which each row
/// is as large as its column. Returns the units.
std::vector<double> balance(Matrix& matrix) {
    const std::size_t count = matrix.rows();
    std::vector<double> units(count, 1);
    bool changed = true;
    for (int pass = 0; changed && pass < 50; ++pass) {
        changed = false;
        for (std::size_t i = 0; i < count; ++i) {
            double row = 0;
            double column = 0;
            for (std::size_t j = 0; j < count; ++j) {
                row += j == i ? 0 : std::abs(matrix(i, j));
                column += j == i ? 0 : std::abs(matrix(j, i));
            }
            const double factor = std::exp2(std::trunc(std::log2(row / column) / 2));
            if (!std::isnormal(factor) || factor == 1) {
                continue;
            }
            for (std::size_t j = 0; j < count; ++j) {
                matrix(i, j) /= factor;
                matrix(j, i) *= factor;
            }
            units[i] *= factor;
            changed = true;
        }
    }
    return units;
}

std::vector<Eigenpair> risingPairs(const Spectrum& spectrum, bool inverted) {
    std::vector<Eigenpair> pairs;
    for (std::size_t k = 0; k < spectrum.values.size(); ++k) {
        const Complex value = spectrum.values[k];
        pairs.push_back({inverted ? 1.0 / value : value, spectrum.vectors[k]});
    }
    std::ranges::sort(pairs, {}, [](const Eigenpair& pair) { return std::abs(pair.value); });
    return pairs;
}

std::optional<std::vector<Eigenpair>> eigenpairsOf(Matrix matrix) {
    const std::vector<double> units = balance(matrix);
    const std::optional<Spectrum> spectrum = spectrumOf(matrix);
    if (!spectrum) {
        return std::nullopt;
    }
    std::vector<Eigenpair> pairs = risingPairs(*spectrum, false);
    // Errors follow the largest eigenvalue, so far smaller ones are taken from the inverse.
    const double small = slowShare * std::abs(pairs.back().value);
    const auto inverse = std::abs(pairs[0].value) < small ? inverseOf(matrix) : std::nullopt;
    if (const auto inverted = inverse ? spectrumOf(*inverse) : std::nullopt) {
        const std::vector<Eigenpair> slow = risingPairs(*inverted, true);
        const double reliable = std::min(small, 1e9 * std::abs(slow[0].value));
        for (std::size_t k = 0; k < pairs.size() && std::abs(slow[k].value) < reliable; ++k) {
            pairs[k] = slow[k];
        }
    }
    for (Eigenpair& pair : pairs) {
        std::ranges::transform(pair.vector, units, pair.vector.begin(), std::multiplies{});
    }
    return pairs;
}

/// On the level set of the totals, in terms of the variables that they leave free.
Linearisation restricted(const Linearisation& whole, std::span<const Conservation> conservations,
                         std::span<const std::size_t> free) {
    const std::size_t count = free.size();
    Linearisation part{Matrix(count, count), Matrix(count, count), whole.discrete};
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = 0; j < count; ++j) {
            const auto add = [&](std::size_t column, double weight) {
                const double term = weight * whole.jacobian(free[i], column);
                part.jacobian(i, j) += term;
                part.errors(i, j) += std::abs(weight) * whole.errors(free[i], column) +
                                     32 * machineEpsilon * std::abs(term);
            };
            add(free[j], 1);
            for (const auto& [total, dependent] : conservations) {
                add(dependent, -total.weights[free[j]]);
            }
        }
    }
    return part;
}

/// With an entry for every variable, of which the largest is 1.
std::vector<Complex> wholeVector(std::span<const Complex> part,
                                 std::span<const Conservation> conservations,
                                 std::span<const std::size_t> free) {
    std::vector<Complex> whole(free.size() + conservations.size());
    for (std::size_t j = 0; j < free.size(); ++j) {
        whole[free[j]] = part[j];
        for (const auto& [total, dependent] : conservations) {
            whole[dependent] -= total.weights[free[j]] * part[j];
        }
    }
    const Complex largest = std::ranges::max(whole, {}, [](Complex z) { return std::abs(z); });
    std::ranges::for_each(whole, [largest](Complex& z) { z = z / largest + Complex{}; });
    return whole;
}

struct EigenvalueError {
    double growth = 0;
    double imaginary = 0;
};

/// How far the eigenvalues move when the entries move by their errors. Unlike a share of the
/// matrix's norm, this does not depend on units, nor mistake a slow mode for a level one.
std::vector<EigenvalueError> errorsOf(std::span<const Eigenpair> pairs, const Linearisation& part) {
    const std::size_t count = pairs.size();
    if (count > mostVariablesToPerturb) {
        const double size = std::abs(pairs.back().value);
        return {count, {negligibleShare * size, imaginaryError * size}};
    }
    std::vector<EigenvalueError> errors(count);
    Random random;
    for (int pattern = 0; pattern < 5; ++pattern) {
        Matrix moved = part.jacobian;
        for (std::size_t i = 0; i < count; ++i) {
            for (std::size_t j = 0; j < count; ++j) {
                const bool up = pattern == 0 || (pattern == 1 ? j >= i : random.below(2) == 0);
                moved(i, j) += up ? part.errors(i, j) : -part.errors(i, j);
            }
        }
        const auto others = eigenpairsOf(moved);
        for (std::size_t k = 0; others && k < count; ++k) {
            const Complex own = pairs[k].value;
            const Complex nearest = std::ranges::min_element(*others, {}, [own](const auto& other) {
                                        return std::abs(other.value - own);
                                    })->value;
            const double shift = growthOf(nearest, part.discrete) - growthOf(own, part.discrete);
            errors[k].growth = std::max(errors[k].growth, 1.5 * std::abs(shift));
            errors[k].imaginary = std::max(errors[k].imaginary, 2 * std::abs(nearest - own));
        }
    }
    return errors;
}

Mode modeOf(Eigenpair pair, EigenvalueError error, bool discrete) {
    const double size = std::abs(pair.value);
    const double growth = growthOf(pair.value, discrete);
    if (std::abs(pair.value.imag()) <= error.imaginary + splitShare * size) {
        pair.value.imag(0);
        std::ranges::for_each(pair.vector, [](Complex& z) { z.imag(0); });
    }
    if (std::abs(growth) > error.growth + 64 * machineEpsilon * size) {
        return {std::move(pair), growth > 0 ? Trend::Grows : Trend::Decays};
    }
    if (!discrete) {
        pair.value.real(0);
    } else if (pair.value.imag() == 0) {
        pair.value.real(std::copysign(1.0, pair.value.real()));
    }
    return {std::move(pair), Trend::Level};
}

}  // namespace

double growthOf(Complex eigenvalue, bool discrete) {
    return discrete ? std::abs(eigenvalue) - 1 : eigenvalue.real();
}

std::optional<std::vector<Mode>> modesOf(const Linearisation& linearisation,
                                         std::span<const Conservation> conservations) {
    std::vector<std::size_t> free(linearisation.jacobian.rows());
    std::iota(free.begin(), free.end(), 0);
    for (const Conservation& conservation : conservations) {
        std::erase(free, conservation.dependent);
    }
    const Linearisation part = restricted(linearisation, conservations, free);
    const auto pairs = eigenpairsOf(part.jacobian);
    if (!pairs) {
        return std::nullopt;
    }
    const std::vector<EigenvalueError> errors = errorsOf(*pairs, part);
    std::vector<Mode> modes;
    for (const Eigenpair& pair : *pairs) {
        modes.push_back(modeOf({pair.value, wholeVector(pair.vector, conservations, free)},
                               errors[modes.size()], part.discrete));
    }
    std::ranges::sort(modes, std::greater{}, [&](const Mode& mode) {
        return std::pair(growthOf(mode.pair.value, part.discrete), mode.pair.value.imag());
    });
    return modes;
}

}  // namespace meander

#include "analyses/fitting/information.h"

#include <algorithm>
#include <cmath>

#include "numerics/distributions.h"

namespace meander::fitting {
namespace {

/// `pull` is the change that would lower the misfit most, if the value had no bounds.
Information::Identifiability statusOf(const Unknown& unknown, double value, double effect,
                                      double pull) {
    const double size = std::max(std::abs(value), std::abs(unknown.guess));
    if (!(effect * (unknown.guess != 0 ? size : std::max(size, 1.0)) > 1e-8)) {
        return Information::Identifiability::NoEffect;
    }
    const double wanted = value + 2 * pull;
    return unknown.bounds.low < wanted && wanted < unknown.bounds.high
               ? Information::Identifiability::Determined
               : Information::Identifiability::OnBound;
}

/// With more values than this, singular values are slow, and are found only if they may be needed.
constexpr std::size_t mostDecomposed = 20;

/// Unset unless no eigenvalue can be below that share of the greatest. Empty rows count as the
/// identity's.
std::optional<Matrix> safeInverse(Matrix cosines, double share) {
    for (std::size_t j = 0; j < cosines.rows(); ++j) {
        cosines(j, j) = 1;
    }
    const std::optional<Matrix> inverse = inverseOf(cosines);
    return inverse && lengthOf(inverse->entries()) * lengthOf(cosines.entries()) * share < 1
               ? inverse
               : std::nullopt;
}

}  // namespace

Information::Information(const Study& study, const Point& values, const Likelihood& likelihood)
    : exact(likelihood.exact),
      usable(!likelihood.blocks.empty()),
      covariance(values.size(), values.size()),
      nullProjector(values.size(), values.size()) {
    const auto [slopes, products] = likelihood.joined(study);
    for (std::size_t j = 0; j < values.size(); ++j) {
        usable &= std::isfinite(products(j, j));
        lengths.push_back(std::sqrt(products(j, j)));
        const Unknown& unknown = study.unknowns[j];
        const double pull = -slopes[j] / products(j, j);
        // A value that has run off has lost its effect on the way.
        const bool runsOff = !study.isLeastSquares() &&
                             std::abs(values[j]) > 1e3 * std::abs(unknown.guess) &&
                             unknown.guess != 0 && lengths[j] * std::abs(values[j]) < 1e-2 &&
                             std::isinf(values[j] > 0 ? unknown.bounds.high : unknown.bounds.low);
        statuses.push_back(runsOff
                               ? Identifiability::Unbounded
                               : statusOf(unknown, values[j], lengths[j] / likelihood.size, pull));
    }
    if (usable) {
        decompose(products);
    }
    freedom = study.count - std::min(study.count, rank);
    factor = study.plainCount > 0 && freedom > 0 ? studentFactor(freedom) : normalFactor;
    // Least squares takes its scatter from the degrees of freedom that are left.
    const double variance = study.isLeastSquares()
                                ? likelihood.plainSquares / static_cast<double>(freedom)
                                : likelihood.plainVariance;
    inverse_ = covariance;
    plainDeviation = std::sqrt(variance);
    for (double& entry : covariance.entries()) {
        entry *= variance / likelihood.plainVariance;
    }
}

double Information::varianceOf(const Study& study, std::size_t experiment,
                               std::span<const double> slopes) const {
    double variance = 0;
    for (std::size_t i = 0; i < slopes.size(); ++i) {
        for (std::size_t j = 0; j < slopes.size(); ++j) {
            variance += slopes[i] *
                        covariance(study.placeOf(experiment, i), study.placeOf(experiment, j)) *
                        slopes[j];
        }
    }
    return variance < 0 ? 0 : variance;
}

bool Information::determines(const Study& study, std::size_t experiment,
                             const Point& slopes) const {
    double whole = 0;
    double unseen = 0;
    for (std::size_t i = 0; i < slopes.size(); ++i) {
        const std::size_t place = study.placeOf(experiment, i);
        if (slopes[i] == 0) {
            continue;
        }
        if (statuses[place] != Identifiability::Determined &&
            statuses[place] != Identifiability::Confounded) {
            return false;
        }
        whole += std::pow(slopes[i] / lengths[place], 2);
        for (std::size_t j = 0; j < slopes.size(); ++j) {
            const std::size_t other = study.placeOf(experiment, j);
            unseen += slopes[j] == 0 ? 0
                                     : slopes[i] / lengths[place] * nullProjector(place, other) *
                                           slopes[j] / lengths[other];
        }
    }
    return unseen <= leastConfounding * whole;
}

void Information::decompose(const Matrix& products) {
    const std::size_t count = lengths.size();
    const auto scaled = [&](double entry, std::size_t i, std::size_t j) {
        const bool open = statuses[i] == Identifiability::Determined &&
                          statuses[j] == Identifiability::Determined;
        return open ? entry / lengths[i] / lengths[j] : 0;
    };
    Matrix cosines(count, count);
    for (std::size_t i = 0; i < count; ++i) {
        for (std::size_t j = 0; j < count; ++j) {
            cosines(i, j) = scaled(products(i, j), i, j);
        }
    }
    const double share = exact ? 1e-13 : 1e-9;  // Of the greatest eigenvalue: less is rounding.
    if (const auto inverse = count > mostDecomposed ? safeInverse(cosines, share) : std::nullopt) {
        for (std::size_t i = 0; i < count * count; ++i) {
            covariance.entries()[i] = scaled(inverse->entries()[i], i / count, i % count);
        }
        rank = std::ranges::count(statuses, Identifiability::Determined);
        return;
    }
    // These are the squares of the singular values of the scaled J.
    const SingularValues squares = singularValuesOf(cosines);
    const double cutoff = squares.values[0] * share;
    rank = std::ranges::count_if(squares.values, [&](double square) { return square > cutoff; });
    for (std::size_t k = 0; k < count; ++k) {
        for (std::size_t i = 0; i < count; ++i) {
            for (std::size_t j = 0; j < count; ++j) {
                const double part = squares.right(i, k) * squares.right(j, k);
                covariance(i, j) += k < rank ? scaled(part / squares.values[k], i, j) : 0;
                nullProjector(i, j) += k < rank ? 0 : part;
            }
        }
    }
    for (std::size_t j = 0; j < count; ++j) {
        if (statuses[j] == Identifiability::Determined && nullProjector(j, j) > leastConfounding) {
            statuses[j] = Identifiability::Confounded;
        }
    }
}

}  // namespace meander::fitting

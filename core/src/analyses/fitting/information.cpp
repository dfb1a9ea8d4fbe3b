#include "analyses/fitting/information.h"

#include <algorithm>
#include <cmath>
#include <numeric>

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

}  // namespace

Information::Information(const Problem& problem, const Point& values, Samples samples,
                         const RunControl& control)
    : residuals(samples.size()),
      inverse(values.size(), values.size()),
      nullProjector(values.size(), values.size()) {
    const std::size_t rows = samples.size();
    std::vector<double> columns(rows * values.size());
    problem.residuals(values, samples, control, residuals);
    exact = problem.jacobian(values, samples, control, columns, rows);
    if (control.supervision.stop.stop_requested()) {
        usable = false;
        return;
    }
    const auto product = [&](std::size_t j, const double* other) {
        return std::inner_product(other, other + rows, &columns[j * rows], 0.0);
    };
    const double size = sizeOf(samples, problem.logarithmic);
    Matrix products(values.size(), values.size());
    for (std::size_t j = 0; j < values.size(); ++j) {
        for (std::size_t i = 0; i <= j; ++i) {
            products(i, j) = products(j, i) = product(j, &columns[i * rows]);
        }
        usable &= std::isfinite(products(j, j));
        lengths.push_back(std::sqrt(products(j, j)));
        statuses.push_back(statusOf(problem.unknowns[j], values[j], lengths[j] / size,
                                    -product(j, residuals.data()) / products(j, j)));
    }
    if (usable) {
        decompose(products);
    }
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
    // These are the squares of the singular values of the scaled J.
    const SingularValues squares = singularValuesOf(cosines);
    const double cutoff = squares.values[0] * (exact ? 1e-13 : 1e-9);
    rank = std::ranges::count_if(squares.values, [&](double square) { return square > cutoff; });
    for (std::size_t k = 0; k < count; ++k) {
        for (std::size_t i = 0; i < count; ++i) {
            for (std::size_t j = 0; j < count; ++j) {
                const double share = squares.right(i, k) * squares.right(j, k);
                inverse(i, j) += k < rank ? scaled(share / squares.values[k], i, j) : 0;
                nullProjector(i, j) += k < rank ? 0 : share;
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

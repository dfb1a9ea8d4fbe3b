#include "analyses/equilibria/damped_newton.h"

#include <optional>

#include "numerics/newton.h"

namespace meander {
namespace {

constexpr int mostIterations = 80;
constexpr int mostHalvings = 12;
constexpr double singularShare = 1e-13;
constexpr double shortestCorrection = 1e-22;  ///< In scales. Below rounding, for roots near zero.
constexpr double flatSingularValue = 1e-5;    ///< Of the scaled Jacobian, whose rows are near 1.

/// The Jacobian by scaled unknowns, with each row multiplied by a weight that brings it near 1.
struct ScaledJacobian {
    Matrix matrix;
    std::vector<double> weights;
};

ScaledJacobian scaledJacobian(Equations& equations, const State& state,
                              std::span<const double> roundings) {
    ScaledJacobian scaled{equations.jacobian(state), {}};
    const std::span<const double> scales = equations.scales();
    for (std::size_t i = 0; i < scaled.matrix.rows(); ++i) {
        const std::span<double> row = scaled.matrix.row(i);
        // A row whose entries are little more than rounding must not get full weight.
        double size = 1e12 * roundings[i];
        for (std::size_t j = 0; j < row.size(); ++j) {
            row[j] = std::isfinite(row[j] * scales[j]) ? row[j] * scales[j] : 0;
            size = std::max(size, std::abs(row[j]));
        }
        const double weight = scaled.weights.emplace_back(size > nearUnderflow ? 1 / size : 1);
        std::ranges::for_each(row, [weight](double& entry) { entry *= weight; });
    }
    return scaled;
}

void removeComponents(std::span<double> vector, std::span<const State> directions) {
    for (const State& direction : directions) {
        const double along = dot(vector, direction);
        for (std::size_t j = 0; j < vector.size(); ++j) {
            vector[j] -= along * direction[j];
        }
    }
}

/// Elimination with row exchanges. Unlike solveLinear it skips zeros, which makes a large sparse
/// system quick, and it can be cancelled.
std::optional<State> solveUnlessSingular(Matrix matrix, State side, WorkCounter& work) {
    const std::size_t count = side.size();
    for (std::size_t k = 0; k < count; ++k) {
        std::size_t pivot = k;
        for (std::size_t i = k; i < count; ++i) {
            pivot = std::abs(matrix(i, k)) > std::abs(matrix(pivot, k)) ? i : pivot;
        }
        if (std::abs(matrix(pivot, k)) < singularShare || work.cancelled()) {
            return std::nullopt;
        }
        if (pivot != k) {
            std::swap_ranges(&matrix(k, 0), &matrix(k, 0) + count, &matrix(pivot, 0));
            std::swap(side[k], side[pivot]);
        }
        for (std::size_t i = k + 1; i < count; ++i) {
            if (const double factor = matrix(i, k) / matrix(k, k); factor != 0) {
                for (std::size_t j = k; j < count; ++j) {
                    matrix(i, j) -= factor * matrix(k, j);
                }
                side[i] -= factor * side[k];
                work.spend((count - k) / 4);
            }
        }
        work.spend(4 * count);
    }
    for (std::size_t k = count; k-- > 0;) {
        for (std::size_t j = k + 1; j < count; ++j) {
            side[k] -= matrix(k, j) * side[j];
        }
        side[k] /= matrix(k, k);
    }
    return side;
}

std::size_t decompositionWork(std::size_t count) {
    return 500 + 15 * count * count * count;
}

std::optional<State> newtonStep(ScaledJacobian& jacobian, State residuals,
                                std::span<const State> held, WorkCounter& work) {
    const std::size_t count = jacobian.matrix.columns();
    for (std::size_t i = 0; i < residuals.size(); ++i) {
        residuals[i] *= -jacobian.weights[i];
        removeComponents(jacobian.matrix.row(i), held);
    }
    std::optional<State> step;
    if (held.empty() && residuals.size() == count) {
        step = solveUnlessSingular(jacobian.matrix, residuals, work);
    }
    if (!step && count <= mostUnknownsIfSingular) {
        work.spend(decompositionWork(count));
        step = solveLeastSquares(jacobian.matrix, residuals, singularShare);
        removeComponents(*step, held);
    }
    return step;
}

struct Trial {
    State state;
    std::vector<double> residuals;
    double misfit = 0;  ///< NaN where a residual is undefined, so that it never compares as better.
};

Trial trialAt(Equations& equations, State state, std::span<const double> weights) {
    Trial trial{std::move(state), {}};
    trial.residuals = equations.residuals(trial.state);
    for (std::size_t i = 0; i < weights.size(); ++i) {
        trial.misfit += std::abs(trial.residuals[i] * weights[i]);
    }
    return trial;
}

std::optional<Trial> searchAlong(Equations& equations, const State& from, const State& step,
                                 std::span<const double> weights, int halvings) {
    const auto trialOf = [&](double share) {
        return trialAt(equations, movedAlong(from, step, share, equations.scales()), weights);
    };
    const double misfit = trialAt(equations, from, weights).misfit;
    const double longest = 2 / lengthOf(step);
    double share = std::min(1.0, longest);
    Trial best = trialOf(share);
    for (; !(best.misfit < misfit); best = trialOf(share /= 2)) {
        if (halvings-- == 0) {
            return std::nullopt;
        }
    }
    // Towards a root of multiplicity m, the right step is m times Newton's (Schröder, 1870).
    const bool slow = share == 1 && best.misfit > misfit / 5;
    for (int multiple = 2; slow && multiple <= std::min(8.0, longest); ++multiple) {
        Trial further = trialOf(multiple);
        if (!(further.misfit < best.misfit)) {
            break;
        }
        best = std::move(further);
    }
    return best;
}

}  // namespace

State minimiseResiduals(Equations& equations, State start, std::span<const State> held) {
    Trial now = trialAt(equations, std::move(start), {});
    iterateNewton({.mostIterations = mostIterations, .tolerance = shortestCorrection},
                  [&]() -> double {
                      if (equations.work().cancelled() || !allFinite(now.residuals) ||
                          greatestMagnitude(now.residuals) == 0) {
                          return NAN;
                      }
                      const std::vector<double> roundings = equations.roundings(now.state);
                      const bool settled = std::ranges::equal(
                          now.residuals, roundings,
                          [](double value, double most) { return std::abs(value) <= most; });
                      ScaledJacobian jacobian = scaledJacobian(equations, now.state, roundings);
                      const auto step = newtonStep(jacobian, now.residuals, held, equations.work());
                      auto next = step ? searchAlong(equations, now.state, *step, jacobian.weights,
                                                     settled ? 0 : mostHalvings)
                                       : std::nullopt;
                      if (!next) {
                          return NAN;
                      }
                      now = std::move(*next);
                      return lengthOf(*step);
                  });
    return now.state;
}

std::vector<State> flatDirections(Equations& equations, const State& state,
                                  std::span<const State> held) {
    const std::size_t count = state.size();
    const Matrix jacobian = scaledJacobian(equations, state, equations.roundings(state)).matrix;
    // The held directions join as steep rows.
    Matrix matrix(std::max(count, jacobian.rows() + held.size()), count);
    auto end = std::ranges::copy(jacobian.entries(), matrix.entries().begin()).out;
    for (const State& direction : held) {
        end = std::ranges::transform(direction, end, [](double x) { return 1e3 * x; }).out;
    }
    equations.work().spend(decompositionWork(count));
    const SingularValues parts = singularValuesOf(matrix);
    std::vector<State> directions;
    for (std::size_t k = count; k-- > held.size();) {
        if (k + 1 < count && parts.values[k] >= flatSingularValue) {
            break;
        }
        removeComponents(directions.emplace_back(parts.right.column(k)), held);
    }
    return directions;
}

}  // namespace meander

#include "analyses/fitting/scoring.h"

namespace meander::fitting {
namespace {

using Block = Likelihood::Block;

/// In coordinates, which count in factors of e.
constexpr double longestMove = 2;

/// The loss near a point, to the second order, by the coordinates.
struct Quadratic {
    double loss = HUGE_VAL;
    std::vector<Block> blocks;
    Point slopes;  ///< Of the whole study.
    Point diagonal;
};

Quadratic quadraticAt(const Study& study, const Optimum& point,
                      const std::optional<Penalty>& penalty) {
    const std::size_t count = study.unknowns.size();
    Quadratic made{point.likelihood.loss, point.likelihood.blocks, Point(count), Point(count)};
    for (std::size_t k = 0; k < made.blocks.size(); ++k) {
        auto& [slopes, information] = made.blocks[k];
        const Point coordinates = study.localPart(k, point.coordinates);
        const Penalty::Term term = penalty && penalty->experiment == k
                                       ? penalty->at(study.local().valuesAt(coordinates))
                                       : Penalty::Term{0, Point(slopes.size())};
        made.loss += term.residual * term.residual / 2;
        Point stretch(slopes.size());
        std::ranges::transform(study.local().list(), coordinates, stretch.begin(),
                               &Unknown::slopeAt);
        for (std::size_t j = 0; j < slopes.size(); ++j) {
            slopes[j] = (slopes[j] + term.residual * term.slopes[j]) * stretch[j];
            for (std::size_t i = 0; i < slopes.size(); ++i) {
                information(i, j) =
                    (information(i, j) + term.slopes[i] * term.slopes[j]) * stretch[i] * stretch[j];
            }
            made.slopes[study.placeOf(k, j)] += slopes[j];
            made.diagonal[study.placeOf(k, j)] += information(j, j);
        }
    }
    made.loss = std::isfinite(made.loss) && allFinite(made.slopes) && allFinite(made.diagonal)
                    ? made.loss
                    : HUGE_VAL;
    return made;
}

/// Gaussian elimination of the unknowns before `last`, in rows whose last entry is the
/// right side. The matrix is positive definite, so it needs no pivoting.
void eliminate(Matrix& rows, std::size_t last) {
    for (std::size_t pivot = 0; pivot < last; ++pivot) {
        for (std::size_t i = pivot + 1; i < rows.rows(); ++i) {
            const double factor = rows(i, pivot) / rows(pivot, pivot);
            for (std::size_t j = pivot; j < rows.columns(); ++j) {
                rows(i, j) -= factor * rows(pivot, j);
            }
        }
    }
}

/// Finds the first `count` of the unknowns, given the rest.
void substituteBack(const Matrix& rows, std::size_t count, Point& unknowns) {
    for (std::size_t i = count; i-- > 0;) {
        const auto row = rows.row(i);
        unknowns[i] = (row.back() - dot(row.first(unknowns.size()).subspan(i + 1),
                                        std::span(unknowns).subspan(i + 1))) /
                      row[i];
    }
}

/// A coordinate's own slope damps it too. That keeps one which the data hardly hold from leaping,
/// and vanishes at the optimum (compare Fan and Yuan, 2005).
Point dampedStep(const Study& study, const Quadratic& at, double damping, const Point& reaches) {
    std::vector<std::size_t> order;  // The separate values first.
    for (const bool separate : {true, false}) {
        for (std::size_t j = 0; j < study.local().size(); ++j) {
            order.insert(order.end(), study.local()[j].separate == separate ? 1 : 0, j);
        }
    }
    const std::size_t size = order.size();
    const std::size_t own = std::ranges::count_if(study.local().list(), &Unknown::separate);
    const auto extraAt = [&](std::size_t place) {
        return (damping + 1e-12) * at.diagonal[place] +
               (1 + damping) * std::abs(at.slopes[place]) / reaches[place] + 1e-30;
    };
    Matrix shared(size - own, size - own + 1);
    std::vector<Matrix> eliminated;
    for (std::size_t k = 0; k < at.blocks.size(); ++k) {
        Matrix& rows = eliminated.emplace_back(size, size + 1);
        for (std::size_t i = 0; i < size; ++i) {
            for (std::size_t j = 0; j < size; ++j) {
                rows(i, j) = at.blocks[k].information(order[i], order[j]);
            }
            rows(i, i) += i < own || k == 0 ? extraAt(study.placeOf(k, order[i])) : 0;
            rows(i, size) = -at.blocks[k].slopes[order[i]];
        }
        eliminate(rows, own);
        for (std::size_t i = own; i < size; ++i) {
            std::ranges::transform(shared.row(i - own), rows.row(i).subspan(own),
                                   shared.row(i - own).begin(), std::plus());
        }
    }
    Point common(size - own);
    eliminate(shared, common.size());
    substituteBack(shared, common.size(), common);
    Point step(study.unknowns.size());
    for (std::size_t k = 0; k < eliminated.size(); ++k) {
        Point local(own);
        local.insert(local.end(), common.begin(), common.end());
        substituteBack(eliminated[k], own, local);
        for (std::size_t i = 0; i < size; ++i) {
            step[study.placeOf(k, order[i])] = local[i];
        }
    }
    return step;
}

}  // namespace

Optimum Scoring::improve(Optimum start) const {
    const auto evaluated = [&](Point coordinates) {
        Likelihood likelihood(*study, study->valuesAt(coordinates), control);
        return Optimum{std::move(coordinates), std::move(likelihood)};
    };
    Optimum best = start.likelihood.blocks.empty() ? evaluated(std::move(start.coordinates))
                                                   : std::move(start);
    Quadratic here = quadraticAt(*study, best, penalty);
    double damping = 0;
    Point reaches(best.coordinates.size(), longestMove);
    double share = 1;  // Of the step. The information may understate how the loss bends.
    best.settled = false;
    std::uint64_t work = 0;
    for (int steps = 0; steps < mostSteps && std::isfinite(here.loss) &&
                        !control.supervision.stop.stop_requested();
         ++steps) {
        const Point step = dampedStep(*study, here, damping, reaches);
        const double longest = std::ranges::max(mapped(step, [](double x) { return std::abs(x); }));
        const double length = std::min(share, longestMove / longest);
        const double fall = -length * dot(here.slopes, step);
        // A run's error, or a perfect fit, may leave a gain that no step can realise.
        if (!(fall > 2 * gain * length) || length * longest < 1e-13) {
            best.settled = true;
            break;
        }
        Optimum trial = evaluated(plusMultiple(best.coordinates, length, step));
        work += trial.likelihood.steps;
        Quadratic there = quadraticAt(*study, trial, penalty);
        for (std::size_t j = 0; j < step.size(); ++j) {
            // One that leaps to and fro must not hold up the rest.
            const double move = std::abs(length * step[j]);
            const bool leapt = there.slopes[j] * here.slopes[j] < 0 && move > 0.1 * reaches[j];
            reaches[j] = leapt ? move / 2 : std::min(longestMove, 1.2 * reaches[j]);
        }
        if (there.loss < here.loss) {
            // Where the slope along the step would have been zero.
            const double rise = fall + length * dot(there.slopes, step);
            share = std::clamp(rise > 0 && damping == 0 ? length * fall / rise : 1, 0.3, 1.0);
            damping = damping > 1e-5 ? damping / 10 : 0;
            best = std::move(trial);
            here = std::move(there);
        } else {
            damping = std::max(10 * damping, 1e-5);
            share = std::max(length / 2, 0.3 * std::min(1.0, length / share));
        }
    }
    best.work = work;
    return best;
}

}  // namespace meander::fitting

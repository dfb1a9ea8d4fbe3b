#include "continuation/arclength.h"

#include <algorithm>
#include <cmath>

#include "analysis/vectors.h"

namespace meander {
namespace {

std::vector<double> moved(std::vector<double> point, std::span<const double> along, double times) {
    for (std::size_t i = 0; i < point.size(); ++i) {
        point[i] += times * along[i];
    }
    return point;
}

void setLastRow(Matrix& matrix, std::span<const double> row) {
    std::ranges::copy(row, matrix.entries().last(row.size()).begin());
}

/// `slopes` has the rough direction as its last row. Where two branches cross there is no one
/// tangent, and that direction stands in.
CurvePoint withTangent(std::vector<double> at, Matrix slopes, std::span<const double> direction) {
    std::vector<double> last(at.size());
    last.back() = 1;
    std::vector<double> tangent =
        solveLinear(slopes, last).value_or(std::vector<double>(direction.begin(), direction.end()));
    const double length = lengthOf(tangent);
    for (double& entry : tangent) {
        entry /= length;
    }
    setLastRow(slopes, tangent);
    return {std::move(at), std::move(tangent), std::move(slopes)};
}

}  // namespace

std::optional<CurvePoint> CurveFollower::correct(std::vector<double> guess,
                                                 std::span<const double> direction,
                                                 int mostIterations) const {
    const std::size_t size = guess.size();
    double lastLength = HUGE_VAL;
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        std::vector<double> residuals(size);
        Matrix slopes(size, size);
        if (!equations_->evaluate(guess, std::span(residuals).first(size - 1), slopes)) {
            return std::nullopt;
        }
        setLastRow(slopes, direction);
        const std::optional<std::vector<double>> correction =
            lengthOf(residuals) == 0 ? std::optional(residuals) : solveLinear(slopes, residuals);
        const double length = correction ? lengthOf(*correction) : HUGE_VAL;
        if (!(length < lastLength)) {
            return std::nullopt;
        }
        guess = moved(std::move(guess), *correction, -1);
        if (length <= control_.tolerance) {
            return withTangent(std::move(guess), std::move(slopes), direction);
        }
        lastLength = length;
    }
    return std::nullopt;
}

std::optional<CurvePoint> CurveFollower::advance(const CurvePoint& from) {
    while (step_ >= control_.shortestStep) {
        const std::vector<double> predicted = moved(from.at, from.tangent, step_);
        if (std::optional<CurvePoint> next = correct(predicted, from.tangent, 8)) {
            // A long correction may have landed on a neighbouring branch that runs the same way.
            const double turn = std::max(std::acos(std::min(1.0, dot(from.tangent, next->tangent))),
                                         lengthOf(moved(next->at, predicted, -1)) / step_);
            if (turn <= control_.mostTurn) {
                step_ = std::min(control_.longestStep,
                                 step_ * (turn < control_.mostTurn / 2 ? 1.6 : 1));
                return next;
            }
        }
        step_ /= 2;
    }
    return std::nullopt;
}

std::optional<CurvePoint> CurveFollower::between(const CurvePoint& from, const CurvePoint& to,
                                                 double share) const {
    // Hermite's cubic is so near the curve that Newton stays on it even beside a crossing.
    const std::vector<double> chord = moved(to.at, from.at, -1);
    const double length = lengthOf(chord);
    const double rest = 1 - share;
    std::vector<double> guess = moved(from.at, chord, share * share * (3 - 2 * share));
    guess = moved(std::move(guess), from.tangent, length * share * rest * rest);
    guess = moved(std::move(guess), to.tangent, -length * share * share * rest);
    return correct(std::move(guess), chord);
}

CurvePoint CurveFollower::locate(const CurvePoint& from, const CurvePoint& to,
                                 const Test& test) const {
    // Regula falsi, in the Illinois form.
    CurvePoint kept = from;
    CurvePoint newest = to;
    double keptValue = test(from);
    double newestValue = test(to);
    if (keptValue == 0) {
        return from;
    }
    for (int i = 0; i < 60 && newestValue != 0; ++i) {
        const bool forwards = dot(moved(newest.at, kept.at, -1), kept.tangent) > 0;
        const double share = keptValue / (keptValue - newestValue);
        std::optional<CurvePoint> next =
            forwards ? between(kept, newest, share) : between(newest, kept, 1 - share);
        const double value = next ? test(*next) : NAN;
        if (std::isnan(value)) {
            break;
        }
        const double move = lengthOf(moved(next->at, newest.at, -1));
        if ((value > 0) == (newestValue > 0)) {
            keptValue /= 2;
        } else {
            kept = std::move(newest);
            keptValue = newestValue;
        }
        newest = std::move(*next);
        newestValue = value;
        if (move <= control_.tolerance) {
            break;
        }
    }
    return newest;
}

}  // namespace meander

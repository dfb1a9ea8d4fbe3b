#include "analyses/continuation/arclength.h"

#include <algorithm>
#include <cmath>

#include "numerics/newton.h"
#include "numerics/roots.h"
#include "numerics/vectors.h"

namespace meander {
namespace {

void setLastRow(Matrix& matrix, std::span<const double> row) {
    std::ranges::copy(row, matrix.entries().last(row.size()).begin());
}

/// `jacobian` has the rough direction as its last row. Where two branches cross there is no one
/// tangent, and that direction stands in.
CurvePoint withTangent(std::vector<double> at, Matrix jacobian, std::span<const double> direction) {
    std::vector<double> last(at.size());
    last.back() = 1;
    std::vector<double> tangent =
        solveLinear(jacobian, last)
            .value_or(std::vector<double>(direction.begin(), direction.end()));
    divide(tangent, lengthOf(tangent));
    setLastRow(jacobian, tangent);
    return {std::move(at), std::move(tangent), std::move(jacobian)};
}

}  // namespace

std::optional<CurvePoint> CurveFollower::correct(std::vector<double> guess,
                                                 std::span<const double> direction,
                                                 int mostIterations) const {
    const std::size_t size = guess.size();
    Matrix jacobian;
    const NewtonControl newton{
        .mostIterations = mostIterations, .tolerance = control_.tolerance, .greatestGrowth = 1};
    const bool converged = iterateNewton(newton, [&]() -> double {
        std::vector<double> residuals(size);
        jacobian = Matrix(size, size);
        if (!equations_->evaluate(guess, std::span(residuals).first(size - 1), jacobian)) {
            return NAN;
        }
        setLastRow(jacobian, direction);
        const auto correction =
            lengthOf(residuals) == 0 ? residuals : solveLinear(jacobian, residuals);
        if (!correction) {
            return NAN;
        }
        guess = plusMultiple(std::move(guess), -1, *correction);
        return lengthOf(*correction);
    });
    if (!converged) {
        return std::nullopt;
    }
    return withTangent(std::move(guess), std::move(jacobian), direction);
}

std::optional<CurvePoint> CurveFollower::advance(const CurvePoint& from) {
    while (step_ >= control_.shortestStep) {
        const std::vector<double> predicted = plusMultiple(from.at, step_, from.tangent);
        if (std::optional<CurvePoint> next = correct(predicted, from.tangent, 8)) {
            // A long correction may have landed on a neighbouring branch that runs the same way.
            const double turn = std::max(std::acos(std::min(1.0, dot(from.tangent, next->tangent))),
                                         lengthOf(plusMultiple(next->at, -1, predicted)) / step_);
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
    const std::vector<double> chord = plusMultiple(to.at, -1, from.at);
    const double length = lengthOf(chord);
    const double rest = 1 - share;
    std::vector<double> guess = plusMultiple(from.at, share * share * (3 - 2 * share), chord);
    guess = plusMultiple(std::move(guess), length * share * rest * rest, from.tangent);
    guess = plusMultiple(std::move(guess), -length * share * share * rest, to.tangent);
    return correct(std::move(guess), chord);
}

CurvePoint CurveFollower::locate(const CurvePoint& from, const CurvePoint& to,
                                 const Test& test) const {
    struct Tested {
        CurvePoint point;
        double value = NAN;
        double move = HUGE_VAL;  ///< From the point that was tested before it.
    };
    Tested first{from, test(from)};
    Tested last{to, test(to)};
    const auto sampleAt = [&](const Tested& older, const Tested& newer, double share) {
        const CurvePoint& a = older.point;
        const CurvePoint& b = newer.point;
        const bool forwards = dot(plusMultiple(b.at, -1, a.at), a.tangent) > 0;
        const auto next = forwards ? between(a, b, share) : between(b, a, 1 - share);
        return next ? Tested{*next, test(*next), lengthOf(plusMultiple(next->at, -1, b.at))}
                    : Tested{};
    };
    if (first.value == 0) {
        return from;
    }
    narrowBracket(first, last, sampleAt, [&](const Tested& /*older*/, const Tested& newer) {
        return newer.value == 0 || newer.move <= control_.tolerance;
    });
    return last.point;
}

}  // namespace meander

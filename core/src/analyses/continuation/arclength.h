#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "numerics/matrix.h"

namespace meander {

/// A point that is no further outside the picture than this is on its edge.
inline constexpr double edgeTolerance = 1e-9;
inline constexpr double seedStep = 1e-3;  ///< Short, since the curvature is not yet known.

/// One equation fewer than unknowns, so that the solutions make a curve. The unknowns are scaled so
/// that a length of 1 is the whole picture.
class CurveEquations {
public:
    virtual ~CurveEquations() = default;

    /// `jacobian` comes zeroed, with a row for each equation and a spare last one to leave alone.
    /// Returns false where the equations are undefined, or to give up.
    virtual bool evaluate(std::span<const double> point, std::span<double> residuals,
                          Matrix& jacobian) = 0;
};

struct CurvePoint {
    std::vector<double> at;
    std::vector<double> tangent;  ///< Of length 1, in the direction of travel.
    /// The Jacobian, with the tangent as its last row. Its determinant changes sign where another
    /// branch crosses.
    Matrix jacobian;
};

/// Pseudo-arclength continuation (Keller, 1977): a step along the tangent, then Newton across it.
class CurveFollower {
public:
    struct Control {
        double longestStep = 0.01;
        double shortestStep = 1e-9;
        double mostTurn = 0.12;    ///< Of the tangent in one step, in radians.
        double tolerance = 1e-11;  ///< Of Newton's last correction.
    };
    using Test = std::function<double(const CurvePoint&)>;

    CurveFollower(CurveEquations& equations, Control control)
        : equations_(&equations), control_(control), step_(control.longestStep / 8) {}

    /// The point of the curve in the plane through `guess` across `direction`, heading that way.
    [[nodiscard]] std::optional<CurvePoint> correct(std::vector<double> guess,
                                                    std::span<const double> direction,
                                                    int mostIterations = 12) const;

    /// The next point, by a step that adapts. Nothing if even the shortest fails.
    [[nodiscard]] std::optional<CurvePoint> advance(const CurvePoint& from);

    /// The point that is a share of the way between two neighbours.
    [[nodiscard]] std::optional<CurvePoint> between(const CurvePoint& from, const CurvePoint& to,
                                                    double share) const;

    /// Where a test that has opposite signs at two neighbours is zero, as nearly as can be found.
    [[nodiscard]] CurvePoint locate(const CurvePoint& from, const CurvePoint& to,
                                    const Test& test) const;

    [[nodiscard]] double step() const { return step_; }
    void setStep(double step) { step_ = step; }

private:
    CurveEquations* equations_;
    Control control_;
    double step_;
};

}  // namespace meander

#pragma once

#include "analyses/continuation/critical_equations.h"

namespace meander {

/// Gathers the curves of critical equilibria that pass through the seeds it is given, each once.
class CriticalCurves {
public:
    struct Curve {
        SpecialPoint::Type type = SpecialPoint::Type::Fold;
        std::vector<std::vector<double>> points;  ///< The family's unknowns.
    };

    CriticalCurves(PlaneFamily& family, std::size_t budget) : family_(&family), budget_(budget) {}

    /// `seed` was found as the parameter numbered `varied`, 0 or 1, changed. It is passed over if
    /// it is a crossing of branches that does not persist.
    void follow(SpecialPoint::Type type, const std::vector<double>& seed, std::size_t varied);

    [[nodiscard]] const std::vector<Curve>& curves() const { return curves_; }
    [[nodiscard]] const std::vector<SpecialPoint>& points() const { return points_; }

private:
    class Walk;

    void mark(SpecialPoint::Type type, std::span<const double> unknowns);

    PlaneFamily* family_;
    std::size_t budget_;
    std::vector<Curve> curves_;
    std::vector<SpecialPoint> points_;
};

}  // namespace meander

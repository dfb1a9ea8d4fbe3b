#pragma once

#include "analyses/continuation/arclength.h"
#include "analyses/continuation/plane_family.h"

namespace meander {

/// Whether a point of this type is made by a complex pair of eigenvalues.
constexpr bool isOscillatory(SpecialPoint::Type type) {
    return type == SpecialPoint::Type::Hopf || type == SpecialPoint::Type::Torus;
}

/// The steady equations, and one more that makes the equilibrium a fold, or a branch, Hopf, flip or
/// torus point: the least singular value of a matrix made from the Jacobian is zero.
class CriticalEquations final : public CurveEquations {
public:
    /// It gives up once the family's work reaches `budget`.
    CriticalEquations(PlaneFamily& family, SpecialPoint::Type type, std::size_t budget)
        : family_(&family), type_(type), budget_(budget) {}

    bool evaluate(std::span<const double> point, std::span<double> residuals,
                  Matrix& jacobian) override;

    /// False where the equations of a branch point hold at what is no equilibrium, because the
    /// crossing has come apart.
    [[nodiscard]] bool isSteady(std::span<const double> point);

    /// Positive where the critical pair of eigenvalues is complex, negative where it is real.
    [[nodiscard]] double oscillation(std::span<const double> point);

    /// At a fold: what the parameters do to the residuals that no change of state can undo. It
    /// reverses where the fold passes through a branch point.
    [[nodiscard]] std::vector<double> forcing(std::span<const double> point);

    /// Where the pair turns real: whether it does so on a fold. A map's may do so on a flip.
    [[nodiscard]] bool isAtFold(std::span<const double> point);

private:
    PlaneFamily* family_;
    SpecialPoint::Type type_;
    std::size_t budget_;
};

}  // namespace meander

#pragma once

#include "analyses/continuation/steady_family.h"

namespace meander {

/// A point of a branch of equilibria, with its eigenvalues.
struct BranchSample : CurvePoint {
    struct Mode {
        std::complex<double> value;
        double growth = 0;
        double noise = 0;  ///< A growth as small as this may be zero.

        [[nodiscard]] bool grows() const { return growth > noise; }
    };

    /// The least stable first, so that the growth at each rank is continuous along a smooth branch.
    std::vector<Mode> modes;

    [[nodiscard]] Stability stability() const;
    [[nodiscard]] bool rising() const { return tangent.back() > 0; }
};

/// Below this length a step is no longer halved to part special points.
inline constexpr double finestStretch = 1e-5;
inline constexpr double samePoint = 1e-7;  ///< Points of a branch that are closer are one.

[[nodiscard]] double separation(std::span<const double> a, std::span<const double> b);
[[nodiscard]] std::vector<double> interpolated(std::span<const double> from,
                                               std::span<const double> to, double share);

/// Finds points on the branches of a family with one parameter.
class BranchSampler {
public:
    explicit BranchSampler(SteadyFamily& family);

    [[nodiscard]] std::optional<BranchSample> sample(std::optional<CurvePoint> point) const;

    /// Roughly half way. Nothing if no smooth curve joins the two.
    [[nodiscard]] std::optional<BranchSample> middle(const CurvePoint& from,
                                                     const CurvePoint& to) const;

    /// Whether the curve between two neighbours passes through a point.
    [[nodiscard]] bool passesThrough(const CurvePoint& from, const CurvePoint& to,
                                     std::span<const double> point) const;

    [[nodiscard]] SteadyFamily& family() const { return *family_; }
    [[nodiscard]] const CurveFollower& follower() const { return follower_; }
    [[nodiscard]] CurveFollower& follower() { return follower_; }

private:
    SteadyFamily* family_;
    CurveFollower follower_;
};

}  // namespace meander

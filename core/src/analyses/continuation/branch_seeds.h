#pragma once

#include "analyses/continuation/crossing.h"

namespace meander {

/// Finds points from which to follow the branches of a family with one parameter.
class BranchSeeds {
public:
    using Points = std::vector<std::vector<double>>;

    explicit BranchSeeds(BranchSampler& sampler) : sampler_(&sampler) {}

    /// The shares of the range at which to search: both ends, then ever finer irregular ones.
    [[nodiscard]] static std::vector<double> shares();

    /// Equilibria at one share: by subdivision while that is cheap, else by Newton's method.
    [[nodiscard]] Points at(double share);

    /// By Newton's method, at the point's own share.
    [[nodiscard]] std::optional<std::vector<double>> settle(std::vector<double> point) const;

    /// On the other branch through a branch point, to either side of it.
    [[nodiscard]] Points across(const Crossing& crossing) const;
    /// On the far side of a kink at which a branch ends.
    [[nodiscard]] Points beyond(const CurvePoint& end) const;

    /// Whether the seeming branch point is where a whole curve of states is at rest at one value.
    [[nodiscard]] bool degenerateAt(const Crossing& crossing) const;

    /// Nothing unless this is a true, simple equilibrium: no 0/0, and no part of a continuum.
    [[nodiscard]] std::optional<BranchSample> admit(const std::vector<double>& point);

    [[nodiscard]] bool metContinuum() const { return continua_ > 1; }
    [[nodiscard]] bool metSingular() const { return singularShares_.size() > 3; }

private:
    [[nodiscard]] std::optional<CurvePoint> aside(const Crossing& crossing, double distance) const;
    [[nodiscard]] std::vector<double> nextStart(double share);

    BranchSampler* sampler_;
    std::size_t subdivisionWork_ = 0;
    std::size_t starts_ = 0;
    int continua_ = 0;
    std::vector<double> singularShares_;
};

}  // namespace meander

#include "analyses/continuation/branch_sample.h"

#include <algorithm>
#include <cmath>

#include "analyses/equilibria/modes.h"

namespace meander {

Stability BranchSample::stability() const {
    const Mode& first = modes.front();
    if (std::abs(first.growth) > first.noise) {
        return first.grows() ? Stability::Unstable : Stability::Stable;
    }
    return Stability::Undecided;
}

double separation(std::span<const double> a, std::span<const double> b) {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) {
        sum += (a[i] - b[i]) * (a[i] - b[i]);
    }
    return std::sqrt(sum);
}

std::vector<double> interpolated(std::span<const double> from, std::span<const double> to,
                                 double share) {
    std::vector<double> point(from.size());
    std::ranges::transform(from, to, point.begin(),
                           [&](double a, double b) { return a + share * (b - a); });
    return point;
}

BranchSampler::BranchSampler(SteadyFamily& family)
    : family_(&family), follower_(family, {.longestStep = 0.0127, .tolerance = 2e-11}) {}

std::optional<BranchSample> BranchSampler::sample(std::optional<CurvePoint> point) const {
    if (!point) {
        return std::nullopt;
    }
    const std::size_t size = family_->size();
    family_->work().spend(1000 + 6 * size * size * size);
    const std::optional<Spectrum> spectrum = spectrumOf(family_->stateJacobianIn(point->jacobian));
    if (!spectrum) {
        return std::nullopt;
    }
    double greatest = 0;
    for (const std::complex<double> value : spectrum->values) {
        greatest = std::max(greatest, std::abs(value));
    }
    constexpr double dampingNoise = 1e-8;  // Of its frequency: a mode damped less is neutral.
    BranchSample sample{std::move(*point), {}};
    for (const std::complex<double> value : spectrum->values) {
        sample.modes.push_back({value, growthOf(value, family_->system().model().discrete),
                                fewRoundings * greatest + dampingNoise * std::abs(value.imag())});
    }
    std::ranges::sort(sample.modes, std::greater(), &BranchSample::Mode::growth);
    return sample;
}

std::optional<BranchSample> BranchSampler::middle(const CurvePoint& from,
                                                  const CurvePoint& to) const {
    // The first share may fall on a branch point, where Newton's method fails.
    for (const double share : {0.4871, 0.6113}) {
        std::optional<CurvePoint> point = follower_.between(from, to, share);
        if (point && dot(point->tangent, from.tangent) > 0.97 &&
            separation(point->at, interpolated(from.at, to.at, share)) <
                0.1 * separation(from.at, to.at)) {
            return sample(std::move(point));
        }
    }
    return std::nullopt;
}

bool BranchSampler::passesThrough(const CurvePoint& from, const CurvePoint& to,
                                  std::span<const double> point) const {
    const double length = separation(from.at, to.at);
    const double before = separation(from.at, point);
    const double after = separation(point, to.at);
    if (before + after > 1.02 * length + samePoint) {
        return false;
    }
    if (std::min(before, after) < samePoint || length < finestStretch) {
        return true;
    }
    const double share = 0.5 + (before * before - after * after) / (2 * length * length);
    const std::optional<CurvePoint> near = follower_.between(from, to, share);
    if (!near) {
        return true;
    }
    const double along = dot(point, near->tangent) - dot(near->at, near->tangent);
    return separation(point, near->at) < 1.001 * std::abs(along) + samePoint;
}

}  // namespace meander

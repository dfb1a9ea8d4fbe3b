#include "analyses/continuation/branch_tracer.h"

#include <algorithm>
#include <cmath>

#include "numerics/roots.h"

namespace meander {
namespace {

constexpr std::size_t mostBranchSteps = 20'000;
constexpr std::size_t mostSamplesInStep = 2000;

/// Whether something changes among three samples, or bends enough to change between them.
bool eventful(const BranchSample& from, const BranchSample& middle, const BranchSample& to) {
    if (from.rising() != middle.rising() || middle.rising() != to.rising()) {
        return true;
    }
    const double share = separation(from.at, middle.at) / separation(from.at, to.at);
    for (std::size_t rank = 0; rank < from.modes.size(); ++rank) {
        const BranchSample::Mode& a = from.modes[rank];
        const BranchSample::Mode& b = middle.modes[rank];
        const BranchSample::Mode& c = to.modes[rank];
        const double bend = std::abs(b.growth - std::lerp(a.growth, c.growth, share));
        const double least = std::min({std::abs(a.growth), std::abs(b.growth), std::abs(c.growth)});
        if (a.grows() != b.grows() || b.grows() != c.grows() ||
            (4 * bend > least && bend > 4 * b.noise)) {
            return true;
        }
    }
    return false;
}

/// Follows a branch one way.
class Walk {
public:
    Walk(BranchSampler& sampler, const BranchSample& seed) : sampler_(&sampler), seed_(&seed) {
        branch_.points.push_back(seed.at);
    }

    TracedBranch run() {
        sampler_->follower().setStep(seedStep);
        BranchSample here = *seed_;
        for (std::size_t count = 0; !closed_; ++count) {
            const bool exhausted =
                count == mostBranchSteps || !family().work().within(branchBudget);
            std::optional<BranchSample> next =
                exhausted ? std::nullopt : sampler_->sample(sampler_->follower().advance(here));
            if (!next) {
                branch_.looseEnds.push_back({here, exhausted});
                break;
            }
            const bool closes = branch_.steps.size() > 4 &&
                                dot(here.tangent, seed_->tangent) > 0.9 &&
                                sampler_->passesThrough(here, *next, seed_->at);
            std::vector<BranchSample> samples;
            if (!subdivide(here, closes ? *seed_ : *next, samples)) {
                // The step has jumped to another branch that passes close by.
                sampler_->follower().setStep(separation(here.at, next->at) / 3);
                continue;
            }
            for (BranchSample& sample : samples) {
                if (!take(here, sample)) {
                    return std::move(branch_);
                }
                here = std::move(sample);
            }
            closed_ = closes;
        }
        return std::move(branch_);
    }

    [[nodiscard]] bool closed() const { return closed_; }

private:
    [[nodiscard]] SteadyFamily& family() const { return sampler_->family(); }

    /// Adds the samples after `from`, up to `to`. False if no smooth curve joins the two.
    bool subdivide(const BranchSample& from, const BranchSample& to,
                   std::vector<BranchSample>& samples) const {
        const double length = separation(from.at, to.at);
        if (length > finestStretch) {
            std::optional<BranchSample> middle = sampler_->middle(from, to);
            if (!middle || samples.size() > mostSamplesInStep) {
                return false;
            }
            if (eventful(from, *middle, to)) {
                return subdivide(from, *middle, samples) && subdivide(*middle, to, samples);
            }
            samples.push_back(std::move(*middle));
        }
        samples.push_back(to);
        return true;
    }

    /// Records a stretch. False if it leaves the picture.
    bool take(const BranchSample& from, const BranchSample& to) {
        branch_.steps.emplace_back(from, to);
        Stability stability = from.stability();
        for (Crossing& crossing : crossingsBetween(*sampler_, from, to)) {
            if (family().excessAt(crossing.at) <= edgeTolerance) {
                extend(crossing.at, stability);
                stability = to.stability();
                branch_.crossings.push_back(std::move(crossing));
            }
        }
        stability = stability == Stability::Undecided ? to.stability() : stability;
        if (family().excessAt(to.at) <= edgeTolerance) {
            extend(to.at, stability);
            return true;
        }
        const std::vector<double> edge = edgeBetween(from, to);
        if (separation(edge, branch_.points.back()) > samePoint) {
            extend(edge, stability);
        }
        return false;
    }

    [[nodiscard]] std::vector<double> edgeBetween(const CurvePoint& inside,
                                                  const CurvePoint& outside) const {
        // By halving, since the excess is flat along an edge of the region.
        CurvePoint from = inside;
        CurvePoint to = outside;
        while (separation(from.at, to.at) > finestStretch) {
            std::optional<CurvePoint> middle = sampler_->follower().between(from, to, 0.4871);
            if (!middle) {
                break;
            }
            CurvePoint& replaced = family().excessAt(middle->at) > edgeTolerance ? to : from;
            replaced = std::move(*middle);
        }
        const auto isInside = [&](double share) {
            return !(family().excessAt(interpolated(from.at, to.at, share)) > negligibleShare);
        };
        return interpolated(from.at, to.at, bisect(0, 1, 37, isInside).second);
    }

    void extend(const std::vector<double>& point, Stability stability) {
        branch_.points.push_back(point);
        branch_.stabilities.push_back(stability);
    }

    BranchSampler* sampler_;
    const BranchSample* seed_;
    TracedBranch branch_;
    bool closed_ = false;
};

template <class Item>
void append(std::vector<Item>& items, std::vector<Item>& more) {
    std::ranges::move(more, std::back_inserter(items));
}

}  // namespace

TracedBranch traceBranch(BranchSampler& sampler, const BranchSample& seed) {
    Walk forwards(sampler, seed);
    TracedBranch ahead = forwards.run();
    if (forwards.closed()) {
        return ahead;
    }
    BranchSample turned = seed;
    std::ranges::transform(seed.tangent, turned.tangent.begin(), std::negate());
    TracedBranch branch = Walk(sampler, turned).run();
    std::ranges::reverse(branch.points);
    std::ranges::reverse(branch.stabilities);
    branch.points.pop_back();
    append(branch.points, ahead.points);
    append(branch.stabilities, ahead.stabilities);
    append(branch.crossings, ahead.crossings);
    append(branch.looseEnds, ahead.looseEnds);
    append(branch.steps, ahead.steps);
    return branch;
}

}  // namespace meander

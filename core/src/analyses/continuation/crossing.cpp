#include "analyses/continuation/crossing.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace meander {
namespace {

using Type = SpecialPoint::Type;

/// Two samples, of which one has growth at this rank.
struct Bracket {
    BranchSample from;
    BranchSample to;
    std::size_t rank = 0;
    bool discrete = false;

    [[nodiscard]] std::complex<double> growing() const {
        return (from.modes[rank].grows() ? from : to).modes[rank].value;
    }
    [[nodiscard]] double change() const {
        return std::abs(from.modes[rank].growth - to.modes[rank].growth);
    }
    [[nodiscard]] double share() const {
        // A real eigenvalue that is born from a pair grows like a square root, but the product of
        // all of them is smooth.
        if (growing().imag() == 0) {
            const double critical = discrete ? std::copysign(1.0, growing().real()) : 0;
            std::complex<double> ratio = 1;
            for (std::size_t k = 0; k < from.modes.size(); ++k) {
                ratio *= (to.modes[k].value - critical) / (from.modes[k].value - critical);
            }
            if (ratio.real() <= 0) {
                return 1 / (1 - ratio.real());
            }
        }
        const double first = from.modes[rank].growth;
        return std::clamp(first / (first - to.modes[rank].growth), -100.0, 100.0);
    }
    [[nodiscard]] std::vector<double> root() const { return interpolated(from.at, to.at, share()); }
};

/// Halves until interpolation settles, which spares Newton the singular point itself. False if the
/// growth does not pass through zero but jumps over it.
bool narrow(const BranchSampler& sampler, Bracket& bracket) {
    const double firstChange = bracket.change();
    bool shrinking = true;
    while (separation(bracket.from.at, bracket.to.at) > negligibleShare) {
        std::optional<BranchSample> middle = sampler.middle(bracket.from, bracket.to);
        if (!middle) {
            return shrinking && bracket.change() <= firstChange;
        }
        const std::vector<double> root = bracket.root();
        const double change = bracket.change();
        const bool likeFirst =
            middle->modes[bracket.rank].grows() == bracket.from.modes[bracket.rank].grows();
        (likeFirst ? bracket.from : bracket.to) = std::move(*middle);
        shrinking = bracket.change() < 0.8 * change;
        if (shrinking && separation(root, bracket.root()) < negligibleShare) {
            return true;
        }
    }
    return bracket.change() < 0.05 * firstChange;
}

/// Secant steps on the curve itself, which is regular at all but a branch point.
std::vector<double> polishedRoot(const BranchSampler& sampler, Bracket bracket) {
    std::vector<double> best = bracket.root();
    double least = HUGE_VAL;
    for (int i = 0; i < 8; ++i) {
        std::optional<BranchSample> next =
            sampler.sample(sampler.follower().correct(bracket.root(), bracket.from.tangent));
        if (!next || std::abs(next->modes[bracket.rank].growth) >= least) {
            break;
        }
        least = std::abs(next->modes[bracket.rank].growth);
        best = next->at;
        bracket.from = std::exchange(bracket.to, std::move(*next));
    }
    return best;
}

std::optional<Type> typeOf(const Bracket& bracket, bool turnsBack) {
    const BranchSample::Mode& first = bracket.from.modes[bracket.rank];
    const BranchSample::Mode& last = bracket.to.modes[bracket.rank];
    const std::complex<double> growing = bracket.growing();
    if (growing.imag() == 0) {
        if (bracket.discrete && growing.real() < 0) {
            return Type::Flip;
        }
        return turnsBack ? Type::Fold : Type::Branch;
    }
    // A pair that shrinks to nothing, as when all the rates vanish, starts no oscillation.
    const double turning = std::min(std::abs(first.value.imag()), std::abs(last.value.imag()));
    if (bracket.change() > 0.1 * turning || turning < 0.9 * std::abs(growing.imag())) {
        return std::nullopt;
    }
    return bracket.discrete ? Type::Torus : Type::Hopf;
}

}  // namespace

std::vector<Crossing> crossingsBetween(const BranchSampler& sampler, const BranchSample& from,
                                       const BranchSample& to) {
    const bool discrete = sampler.family().system().model().discrete;
    const bool turnsBack = from.rising() != to.rising();
    std::vector<Crossing> crossings;
    for (std::size_t rank = 0; rank < from.modes.size(); ++rank) {
        const bool grows = to.modes[rank].grows();
        if (from.modes[rank].grows() == grows) {
            continue;
        }
        Bracket bracket{from, to, rank, discrete};
        const std::optional<Type> type =
            narrow(sampler, bracket) ? typeOf(bracket, turnsBack) : std::nullopt;
        if (!type) {
            continue;
        }
        const auto turningOf = [&](const BranchSample& sample) {
            const std::complex<double> own = sample.modes[rank].value;
            return std::abs(discrete ? std::arg(own) : own.imag());
        };
        crossings.push_back(
            {.type = *type,
             .at = type == Type::Branch ? bracket.root() : polishedRoot(sampler, bracket),
             .near = bracket.from,
             .frequency =
                 std::lerp(turningOf(bracket.from), turningOf(bracket.to), bracket.share()),
             .upwards = type == Type::Fold ? from.rising() : grows == from.rising(),
             .leading = rank == 0});
        if (type == Type::Hopf || type == Type::Torus) {
            ++rank;  // Its conjugate.
        }
    }
    std::ranges::sort(crossings, {},
                      [&](const Crossing& crossing) { return dot(crossing.at, from.tangent); });
    return crossings;
}

}  // namespace meander

#include "continuation/crossing.h"

#include <algorithm>
#include <cmath>

namespace meander {
namespace {

using Type = SpecialPoint::Type;

/// Two samples, of which one has growth at this rank.
struct Bracket {
    BranchSample from;
    BranchSample to;
    std::size_t rank = 0;

    [[nodiscard]] double change() const {
        return std::abs(from.modes[rank].growth - to.modes[rank].growth);
    }
    [[nodiscard]] double share() const {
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
    while (separation(bracket.from.at, bracket.to.at) > 1e-12) {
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
        if (shrinking && separation(root, bracket.root()) < 1e-12) {
            return true;
        }
    }
    return bracket.change() < 0.05 * firstChange;
}

std::optional<Type> typeOf(const Bracket& bracket, bool turnsBack, bool discrete) {
    const BranchSample::Mode& first = bracket.from.modes[bracket.rank];
    const BranchSample::Mode& last = bracket.to.modes[bracket.rank];
    const std::complex<double> growing = (first.grows() ? first : last).value;
    if (growing.imag() == 0) {
        if (discrete && growing.real() < 0) {
            return Type::Flip;
        }
        return turnsBack ? Type::Fold : Type::Branch;
    }
    // A pair that shrinks to nothing, as when all the rates vanish, starts no oscillation.
    const double turning = std::min(std::abs(first.value.imag()), std::abs(last.value.imag()));
    if (bracket.change() > 0.1 * turning || turning < 0.9 * std::abs(growing.imag())) {
        return std::nullopt;
    }
    return discrete ? Type::Torus : Type::Hopf;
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
        Bracket bracket{from, to, rank};
        const std::optional<Type> type =
            narrow(sampler, bracket) ? typeOf(bracket, turnsBack, discrete) : std::nullopt;
        if (!type) {
            continue;
        }
        const auto turningOf = [&](const BranchSample& sample) {
            const std::complex<double> own = sample.modes[rank].value;
            return std::abs(discrete ? std::arg(own) : own.imag());
        };
        crossings.push_back({.type = *type,
                             .at = bracket.root(),
                             .near = bracket.from,
                             .frequency = std::lerp(turningOf(bracket.from), turningOf(bracket.to),
                                                    bracket.share()),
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

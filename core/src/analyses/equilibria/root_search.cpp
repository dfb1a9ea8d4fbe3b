#include "analyses/equilibria/root_search.h"

#include <fmt/format.h>

#include "analyses/equilibria/subdivision.h"
#include "analyses/equilibria/unproved_root.h"
#include "numerics/random.h"

namespace meander {
namespace {

constexpr std::size_t mostVariablesForProof = 200;
constexpr std::size_t firstBoxesPerVariable = 1000;
constexpr std::size_t startsPerVariable = 12;
constexpr double edgeSlack = 1e-7;        ///< In scales: a root this far out may be on the edge.
constexpr double doubleRootError = 1e-8;  ///< Relative, of an unproved root: sqrt(machineEpsilon).

/// The edge of a region is itself rounded: the root of sin(x) belongs to [0, pi].
Box withRoundedEdges(Box region) {
    for (Interval& side : region) {
        side = {side.low - fewRoundings * std::abs(side.low),
                side.high + fewRoundings * std::abs(side.high)};
    }
    return region;
}

class RootSearch {
public:
    RootSearch(SteadyEquations& equations, const Box& region, std::size_t budget)
        : equations_(&equations),
          budget_(budget),
          region_(region),
          subdivision_(equations, withRoundedEdges(region)) {}

    RootSet run(const State& guess, std::span<const State> known) && {
        const std::size_t count = region_.size();
        if (provable()) {
            // A first short try shows whether a long one could succeed.
            subdivision_.advance(firstBoxesPerVariable * count, budget_ / 10);
            startFromOpenBoxes(startsPerVariable * count);
            const bool hopeless =
                hasContinuum() || !subdivision_.unresolved().empty() || !unproved_.empty();
            if (!subdivision_.pending().empty() && (!hasContinuum() || count > 2)) {
                subdivision_.advance(budget_, hopeless ? budget_ / 40 * count : budget_);
                startFromOpenBoxes((hopeless ? 4 : 40) * startsPerVariable * count);
            }
        }
        if (!subdivision_.complete()) {
            std::ranges::for_each(known, [this](const State& root) { startFrom(root); });
            startFromScatteredPoints(guess);
        }
        return std::move(*this).results();
    }

private:
    [[nodiscard]] bool provable() const { return region_.size() <= mostVariablesForProof; }
    [[nodiscard]] bool hasContinuum() const { return found_.surface || !found_.curves.empty(); }
    [[nodiscard]] WorkCounter& work() const { return equations_->work(); }

    void startFromOpenBoxes(std::size_t most) {
        const std::size_t limit = work().spent() + budget_ / 2;
        const auto startFromSome = [&](const auto& boxes) {
            const std::size_t count = boxes.size();
            for (std::size_t k = 0; k < std::min(most, count) && work().within(limit); ++k) {
                startFrom(middleOf(boxes[k * count / std::min(most, count)]));
            }
        };
        startFromSome(subdivision_.unresolved());
        startFromSome(subdivision_.pending());
    }

    void startFromScatteredPoints(const State& guess) {
        const std::size_t count = region_.size();
        const std::size_t limit = work().spent() + budget_ / 2;
        const std::size_t most =
            startsPerVariable * count * (subdivision_.pending().empty() ? 1 : count * count);
        startFrom(guess);
        startFrom(clampedTo(region_, State(count)));
        Random random;
        for (std::size_t k = 0; k < most && work().within(limit); ++k) {
            State start(count);
            // Every other start has some variables at zero, where populations have died out.
            const double shareAtZero = k % 2 == 0 ? 0 : random.share();
            for (std::size_t i = 0; i < count; ++i) {
                const double anywhere = std::lerp(region_[i].low, region_[i].high, random.share());
                start[i] = random.share() < shareAtZero ? 0 : anywhere;
            }
            startFrom(clampedTo(region_, start));
        }
    }

    void startFrom(const State& start) {
        const std::span<const double> scales = equations_->scales();
        const auto root = settleOnRoot(*equations_, start);
        if (!root || distanceBetween(*root, clampedTo(region_, *root), scales) > widestBlur ||
            isProved(*root)) {
            return;
        }
        if (auto proved = provable() ? proveRoot(*equations_, boxAround(*root, 0, 0, scales))
                                     : std::nullopt) {
            subdivision_.adopt(std::move(*proved));
        } else if (!isKnown(*root)) {
            addUnproved(*root);
        }
    }

    [[nodiscard]] bool isProved(const State& root) const {
        work().spend(2 * subdivision_.roots().size());
        return std::ranges::any_of(subdivision_.roots(), [&](const ProvedRoot& proved) {
            return contains(proved.uniquenessBox, root);
        });
    }

    /// Rounding can leave Newton's method just outside an ill-conditioned root's uniqueness box.
    [[nodiscard]] bool isBlurOfProved(const State& root) const {
        return isProved(root) ||
               std::ranges::any_of(subdivision_.roots(), [&](const ProvedRoot& proved) {
                   return sameRoot(*equations_, middleOf(proved.enclosure), root);
               });
    }

    [[nodiscard]] bool isOnCurve(const State& root) const {
        return std::ranges::any_of(found_.curves, [&](const RootCurve& curve) {
            work().spend(4 * curve.size() * root.size());
            return liesOn(curve, root, equations_->scales());
        });
    }

    [[nodiscard]] bool isKnown(const State& root) const {
        return isOnCurve(root) || std::ranges::any_of(unproved_, [&](const State& known) {
                   return sameRoot(*equations_, known, root);
               });
    }

    void addUnproved(const State& root) {
        const Spread spread = spreadOfRoots(*equations_, root);
        const State best =
            spread.kind == Spread::Kind::Isolated ? sharpened(*equations_, root) : root;
        const State inside = clampedTo(region_, best);
        if (inside != best && !(distanceBetween(inside, best, equations_->scales()) < edgeSlack &&
                                credibleRoot(*equations_, inside))) {
            return;
        }
        if (spread.kind == Spread::Kind::Surface) {
            found_.surface = true;
        } else if (spread.kind == Spread::Kind::Curve) {
            found_.curves.push_back(traceRootCurve(*equations_, region_, inside, spread.direction));
        } else if (!isKnown(inside) && !isProved(inside)) {
            unproved_.push_back(inside);
        }
    }

    [[nodiscard]] std::string placeOf(const State& state) const {
        std::string text;
        for (std::size_t i = 0; i < std::min<std::size_t>(state.size(), 4); ++i) {
            text += fmt::format("{}{} = {:.4g}", i == 0 ? "" : ", ",
                                equations_->model().variables[i].name,
                                roundedWithin(state[i], unseenShare * equations_->scales()[i]));
        }
        return state.size() > 4 ? text + " and so on" : text;
    }

    [[nodiscard]] std::string obstacleIn(const Box& box) const {
        const auto residuals = equations_->residualsOver(box);
        const Regularity worst = std::ranges::max(residuals, {}, &Enclosure::regularity).regularity;
        const std::string place = placeOf(middleOf(box));
        if (worst == Regularity::MayBeUndefined) {
            return "the rates are 0/0 or otherwise undefined near " + place;
        }
        if (worst == Regularity::MayJump) {
            return "the rates may jump near " + place;
        }
        return unproved_.empty() ? "the rates cannot be told from zero near " + place
                                 : "the equilibrium at " + placeOf(unproved_.front()) +
                                       " is not a simple crossing, and could hide a second";
    }

    [[nodiscard]] std::string doubt() const {
        if (hasContinuum()) {
            return fmt::format("no proof is possible beside a {} of equilibria",
                               found_.surface ? "surface" : "curve");
        }
        if (!subdivision_.unresolved().empty()) {
            return obstacleIn(subdivision_.unresolved().front());
        }
        if (!provable()) {
            return fmt::format("no proof is tried for more than {} variables",
                               mostVariablesForProof);
        }
        return unproved_.empty()
                   ? "a proof would take too long"
                   : obstacleIn(boxAround(unproved_.front(), 0, 0, equations_->scales()));
    }

    [[nodiscard]] State stateIn(const Box& enclosure) const {
        State state = middleOf(enclosure);
        // At a kink an enclosure can stay wide.
        if (State polished = minimiseResiduals(*equations_, state); contains(enclosure, polished)) {
            state = std::move(polished);
        }
        for (std::size_t i = 0; i < state.size(); ++i) {
            const double tolerance =
                std::min(enclosure[i].width(), formulaRounding * equations_->scales()[i]);
            const double rounded = roundedWithin(state[i], tolerance);
            state[i] = enclosure[i].contains(rounded) ? rounded : state[i];
        }
        return clampedTo(region_, state);
    }

    RootSet results() && {
        for (const ProvedRoot& root : subdivision_.roots()) {
            found_.isolated.push_back({stateIn(root.enclosure), root.enclosure});
        }
        if (subdivision_.complete()) {
            return {std::move(found_.isolated)};  // The proof overrules what only seemed a root.
        }
        std::erase_if(unproved_,
                      [&](const State& root) { return isBlurOfProved(root) || isOnCurve(root); });
        for (const State& root : unproved_) {
            found_.isolated.push_back(
                {root, boxAround(root, doubleRootError, negligibleShare, equations_->scales())});
        }
        found_.doubt = doubt();
        return std::move(found_);
    }

    SteadyEquations* equations_;
    std::size_t budget_;
    Box region_;
    Subdivision subdivision_;
    std::vector<State> unproved_;
    RootSet found_;
};

}  // namespace

RootSet searchForRoots(SteadyEquations& equations, const Box& region, const State& guess,
                       std::span<const State> known, std::size_t budget) {
    return RootSearch(equations, region, budget).run(guess, known);
}

}  // namespace meander

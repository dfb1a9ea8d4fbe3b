#include "analyses/equilibria/wide_search.h"

#include "analyses/equilibria/classification.h"
#include "analyses/equilibria/continuum.h"
#include "analyses/equilibria/root_search.h"
#include "analyses/equilibria/unproved_root.h"
#include "numerics/mapped.h"
#include "run/methods/dwindling.h"

namespace meander {
namespace {

constexpr std::size_t mostSurveyedRoots = 300;
constexpr double leastScale = 1e-6;  ///< Of the typical size, for a variable that is near zero.
constexpr double invader = 1e-4;     ///< Of the typical size.

}  // namespace

WideSearch::WideSearch(const System& system, const Conditions& conditions,
                       const Magnitudes& magnitudes, const Supervision& supervision)
    : system_(&system),
      conditions_(&conditions),
      magnitudes_(&magnitudes),
      stop_(supervision.stop),
      work_(supervision, proofBudget),
      equations_(system.compiled(), conditions, magnitudes.typical, work_) {}

bool WideSearch::subdivide(const Box& bounds, std::size_t work) {
    equations_.setScales(magnitudes_->typical);
    Subdivision subdivision(equations_, bounds);
    subdivision.advance(SIZE_MAX, work);
    for (const ProvedRoot& root : subdivision.roots()) {
        add(middleOf(root.enclosure), root.enclosure);
    }
    const std::vector<Box>& unresolved = subdivision.unresolved();
    for (std::size_t k = 0; k < std::min<std::size_t>(unresolved.size(), 4); ++k) {
        startFrom(middleOf(unresolved[k]));
    }
    return subdivision.complete() && subdivision.roots().size() < mostSurveyedRoots;
}

void WideSearch::scatter(const std::vector<bool>& nonnegative, std::size_t work) {
    const std::size_t limit = work_.spent() + work;
    const std::size_t count = nonnegative.size();
    for (const State& start : {magnitudes_->run.last, magnitudes_->run.mean, State(count)}) {
        startFrom(start);
    }
    runFrom(magnitudes_->run.last);
    std::size_t examined = 0;
    for (std::size_t number = 0; number < 100 * count && work_.within(limit); ++number) {
        if (examined == roots_.size()) {
            const State start = scatteredStart(number, nonnegative);
            number % 8 == 2 ? runFrom(start) : startFrom(start);
            continue;
        }
        // What is absent may invade, and between two equilibria there is often a third.
        const State root = roots_[examined++];
        State invaded = root;
        for (std::size_t i = 0; i < count; ++i) {
            invaded[i] = root[i] == 0 ? invader * magnitudes_->typical[i] : root[i];
        }
        if (invaded != root) {
            runFrom(invaded);
        }
        for (std::size_t back = 2; back < 4 && back <= examined; ++back) {
            startFrom(plusMultiple(root, 0.45, plusMultiple(roots_[examined - back], -1, root)));
        }
    }
}

State WideSearch::scatteredStart(std::size_t number, const std::vector<bool>& nonnegative) {
    const std::array spreads{0.5, 2.0, 4.0, std::log10(magnitudes_->greatest) + 2, 1.0};
    const double common = spreads.at(number % spreads.size()) * random_.offset();
    const double shareAtZero = number % 3 == 1 ? random_.share() : 0;
    const State& numbers = magnitudes_->numbers;
    State start(nonnegative.size());
    for (std::size_t i = 0; i < start.size(); ++i) {
        const double size =
            number % 7 == 3
                ? numbers[random_.below(numbers.size())] * std::pow(10.0, random_.offset() / 2)
                : magnitudes_->typical[i] * std::pow(10.0, common + 1.5 * random_.offset());
        const bool negative = (!nonnegative[i] || number % 4 == 3) && random_.below(2) == 0;
        start[i] = random_.share() < shareAtZero ? 0 : (negative ? -size : size);
    }
    return start;
}

void WideSearch::runFrom(State state) {
    Conditions from = *conditions_;
    from.start = std::move(state);
    const Glimpse glimpse = glimpseFrom(*system_, from, 1e4, 600, stop_);
    work_.spend(glimpse.work);
    startFrom(glimpse.last);
    startFrom(glimpse.mean);
}

void WideSearch::scaleTo(const State& state) {
    State scales = magnitudes_->typical;
    for (std::size_t i = 0; i < state.size(); ++i) {
        scales[i] =
            state[i] == 0 ? scales[i] : std::max(std::abs(state[i]), leastScale * scales[i]);
    }
    equations_.setScales(std::move(scales));
}

void WideSearch::startFrom(State state) {
    // A step is at most twice the scales, so a far root takes several rounds.
    for (int round = 0; round < 3 && allFinite(state); ++round) {
        scaleTo(state);
        const State before = std::exchange(state, minimiseResiduals(equations_, state));
        if (isKnown(state, unseenShare)) {
            return;
        }
        if (distanceBetween(before, state, equations_.scales()) < 0.9) {
            break;
        }
    }
    if (const auto proved = proveRoot(equations_, boxAround(state, 0, 0, equations_.scales()))) {
        add(middleOf(proved->enclosure), proved->enclosure);
        return;
    }
    // Far out, rounding makes roots of anything.
    if (doubtsLeft_ == 0 || !(greatestMagnitude(state) < 1e3 * magnitudes_->greatest)) {
        return;
    }
    State scales = magnitudes_->typical;
    std::ranges::transform(scales, state, scales.begin(),
                           [](double a, double b) { return std::max(a, std::abs(b)); });
    equations_.setScales(scales);
    if (const auto root = credibleRoot(equations_, state); root && !isKnown(*root, widestBlur)) {
        --doubtsLeft_;
        if (spreadOfRoots(equations_, *root).kind == Spread::Kind::Isolated) {
            const State sharp = sharpened(equations_, *root);
            add(sharp, Box(sharp.begin(), sharp.end()));
        }
    }
}

bool WideSearch::isKnown(const State& state, double share) const {
    return std::ranges::any_of(roots_, [&](const State& root) {
        for (std::size_t i = 0; i < root.size(); ++i) {
            const double size = std::abs(root[i]) + leastScale * magnitudes_->typical[i];
            if (!(std::abs(state[i] - root[i]) <= share * size)) {
                return false;
            }
        }
        return true;
    });
}

void WideSearch::add(State root, const Box& enclosure) {
    for (std::size_t i = 0; i < root.size(); ++i) {
        root[i] = enclosure[i].contains(0) ? 0 : root[i];
    }
    if (!isKnown(root, 1e-7) && roots_.size() < mostSurveyedRoots) {
        roots_.push_back(std::move(root));
    }
}

bool WideSearch::isStable(const State& root) {
    scaleTo(root);
    const Box near = boxAround(root, negligibleShare, 0, equations_.scales());
    return classify(equations_, root, near).stability == Stability::Stable;
}

bool WideSearch::isMirrored(const State& root) const {
    return isKnown(mapped(root, [](double value) { return std::abs(value); }), unseenShare);
}

bool WideSearch::liesPastExtinction(const State& root) const {
    const CompiledSystem& system = system_->compiled();
    const std::vector<bool> group =
        dwindlingGroup(system.evaluator(system.rates, *conditions_),
                       mapped(root, [](double value) { return value < 0; }));
    return std::ranges::count(group, true) > 0;
}

bool WideSearch::isJoinedToOrthant(const State& root) {
    // In pieces, since bounds over a long stretch see poles where there are none.
    constexpr int pieces = 16;
    for (int k = 0; k < pieces; ++k) {
        const Box piece = mapped(root, [k](double value) {
            return value < 0 ? Interval{value * (k + 1) / pieces, value * k / pieces}
                             : Interval(value);
        });
        if (!std::ranges::all_of(equations_.residualsOver(piece), &Enclosure::continuous)) {
            return false;
        }
    }
    return true;
}

}  // namespace meander

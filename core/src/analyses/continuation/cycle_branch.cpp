#include "analyses/continuation/cycle_branch.h"

#include "analyses/continuation/multipliers.h"
#include "numerics/roots.h"

namespace meander {
namespace {

using Type = SpecialPoint::Type;

constexpr double firstStep = 5e-4;
constexpr double longestStep = 0.05;
constexpr double widestGap = 0.015;  ///< Between neighbours in the diagram.
constexpr double mostTurn = 0.3;     ///< In radians.
constexpr std::size_t mostCycles = 3000;
/// Shares of the range that differ by less are the same.
constexpr double shareNoise = 1e-9;
constexpr const char* doublingSentence = "A cycle of twice the period branches off here.";
constexpr double leastStepShare = 1e-8;  ///< Of the amplitude: the shortest step.
constexpr double leastAmplitude = 1e-4;  ///< Its floor there, since it starts at zero.
constexpr double probeShare = 1e-3;  ///< Of the amplitude: a step that shows whether it shrinks.
constexpr double mostCorner = 1e-3;  ///< Turn times gap: more would show as a corner.
constexpr double foldNoise = 1e-5;   ///< A multiplier's angle or tangent's share that counts as 0.
constexpr double crossingMiss = 1e-3;       ///< Of a log multiplier: further from 0, it has jumped.
constexpr double crossingTolerance = 1e-7;  ///< Of a log multiplier: nearer to 0, it is located.
constexpr double narrowestBracket = 2e-10;  ///< Of a step.
constexpr int mostBracketSamples = 50;
constexpr double shrunkAmplitude = 2e-3;  ///< In coordinates: the cycle is all but at a Hopf point.
constexpr double surelyHomoclinic = 1e-6;  ///< For periodDiverges, to end a branch early,
constexpr double likelyHomoclinic = 1e-3;  ///< and to explain one that cannot go on.

/// A cycle on a branch, with its multipliers.
struct CycleSample : CyclePoint {
    static constexpr double neutral = 1e-9;  ///< A log multiplier this small may be zero.
    std::vector<std::complex<double>> logMultipliers;

    [[nodiscard]] std::ptrdiff_t unstableCount() const {
        return std::ranges::count_if(logMultipliers, [](auto value) { return value.real() > 0; });
    }
    /// It changes at every crossing of the unit circle, even where one multiplier comes in at -1
    /// and goes out at 1 within a step.
    [[nodiscard]] std::pair<std::ptrdiff_t, bool> signature() const {
        const auto flips = [](auto value) {
            return value.real() > 0 && std::abs(value.imag()) > 3.14159;
        };
        return {unstableCount(), std::ranges::count_if(logMultipliers, flips) % 2 == 1};
    }
    /// The logarithm of the multiplier that is nearest to the unit circle.
    [[nodiscard]] std::complex<double> critical() const {
        return logMultipliers.empty() ? 0 : std::ranges::min(logMultipliers, {}, [](auto value) {
            return std::abs(value.real());
        });
    }
    [[nodiscard]] bool hyperbolic() const { return std::abs(critical().real()) > neutral; }
    [[nodiscard]] Stability stability() const {
        if (logMultipliers.empty()) {
            return Stability::Undecided;
        }
        if (std::ranges::any_of(logMultipliers,
                                [](auto value) { return value.real() > neutral; })) {
            return Stability::Unstable;
        }
        return hyperbolic() ? Stability::Stable : Stability::Neutral;
    }
};

bool inRange(const CycleSample& sample) {
    return std::abs(sample.loop.share - 0.5) <= 0.5 + shareNoise;
}

/// How the loop's halves differ. It changes sign where a doubled cycle joins its parent.
State differenceOfHalves(const Loop& loop) {
    State difference;
    for (std::size_t index = 0; index < loop.nodes(); index += Loop::degree) {
        const State part = plusMultiple(loop.at(loop.phaseOf(index) + 0.5), -1, loop.node(index));
        difference.insert(difference.end(), part.begin(), part.end());
    }
    return difference;
}

double amplitudeOf(const Loop& loop) {
    return std::ranges::max(loop.extents());
}

class Follower {
public:
    Follower(CycleField& field, const CyclePoint& start, std::span<const CycleSummary> looseEnds)
        : looseEnds_(looseEnds),
          field_(&field),
          problem_(&field.problem()),
          collocation_(field),
          multipliers_(field),
          here_{start} {
        traced_.cycles.push_back(summaryOf(field, start.loop));
        fromHopf_ = amplitudeOf(start.loop) == 0;
        if (!fromHopf_) {
            here_.logMultipliers = multipliers_.logarithms(start.loop);
        }
    }

    TracedCycles follow() && {
        while (true) {
            const std::optional<CycleSample> next = advance();
            if (!next) {
                giveUp();
                break;
            }
            const std::size_t recorded = traced_.cycles.size();
            if (joinsParent(*next) || !passTo(*next) || joinsLooseEnd(recorded) || ends()) {
                break;
            }
            const State mesh = here_.loop.fittingMesh();
            here_.loop = here_.loop.onMesh(mesh);
            here_.tangent = normalised(here_.tangent.onMesh(mesh), here_.loop);
        }
        return std::move(traced_);
    }

private:
    std::optional<CycleSample> sampleNear(Loop guess) {
        std::optional<CyclePoint> point = collocation_.correct(std::move(guess), here_.tangent);
        if (!point) {
            return {};
        }
        auto logMultipliers = multipliers_.logarithms(point->loop);
        return CycleSample{std::move(*point), std::move(logMultipliers)};
    }

    [[nodiscard]] double shortestStep() const {
        return leastStepShare * std::clamp(amplitudeOf(here_.loop), leastAmplitude, 1.0);
    }

    std::optional<CycleSample> advance() {
        const double amplitude = amplitudeOf(here_.loop);
        if (amplitudeOf(here_.loop.plus(probeShare * amplitude, here_.tangent)) < amplitude) {
            // A longer step might pass through a Hopf point, and come back along the branch.
            step_ = std::min(step_, amplitude / 6);
        }
        while (step_ >= shortestStep() && !problem_->spent() &&
               traced_.cycles.size() < mostCycles) {
            if (auto next = sampleNear(predicted(here_, step_)); next && !problem_->spent()) {
                const double cosine =
                    dot(weighted(next->tangent, here_.loop), normalised(here_.tangent, here_.loop));
                const double turn = std::acos(std::min(1.0, cosine));
                reached_ = summaryOf(*field_, next->loop);
                const double gap =
                    distanceBetween(traced_.cycles.back(), reached_, problem_->units);
                const double strain = std::max(
                    {turn / mostTurn, gap / widestGap, std::sqrt(turn * gap / mostCorner)});
                if (strain <= 1) {
                    step_ = std::min(longestStep, step_ * std::min(1.6, 0.75 / strain));
                    return next;
                }
            }
            step_ /= 2;
        }
        return {};
    }

    /// The first cycle between two at which `passed` holds. `miss` is how far a cycle is from that
    /// place, and near it should be in proportion. The search ends once it is below 1.
    template <class Test, class Miss>
    CycleSample firstWhere(CycleSample before, CycleSample after, const Test& passed,
                           const Miss& miss) {
        struct End {
            CycleSample sample;
            double place = 0;
            double value = 0;
        };
        const auto endAt = [&](CycleSample sample, double place, bool beyond) {
            const double size = std::max(miss(sample), negligibleShare);
            return End{std::move(sample), place, beyond ? size : -size};
        };
        End older = endAt(std::move(before), 0, false);
        End newer = endAt(std::move(after), 1, true);
        // It may lie on the crossing before.
        older.value = older.value > -1 ? -newer.value : older.value;
        int samples = 0;
        narrowBracket(
            older, newer,
            [&](const End& from, const End& to, double part) {
                ++samples;
                auto next = sampleNear(from.sample.loop.towards(to.sample.loop, part));
                if (!next) {
                    return End{.value = NAN};
                }
                const bool beyond = passed(*next);
                return endAt(std::move(*next), std::lerp(from.place, to.place, part), beyond);
            },
            [&](const End& a, const End& b) {
                return (samples > 0 && std::max(a.value, b.value) < 1) ||
                       std::abs(a.place - b.place) < narrowestBracket ||
                       samples == mostBracketSamples;
            });
        return std::move(newer.value > 0 ? newer : older).sample;
    }

    void record(CycleSummary cycle, Stability stability) {
        cycle.share = std::clamp(cycle.share, 0.0, 1.0);
        cycle.stability = stability;
        traced_.cycles.push_back(std::move(cycle));
    }

    void mark(Type type, std::string explanation) {
        traced_.points.push_back(
            specialPointAt(traced_.cycles.back(), problem_->axis, type, std::move(explanation)));
    }

    void markCrossing(const CycleSample& crossing, const CycleSample& next) {
        const double angle = std::abs(crossing.critical().imag());
        if (angle > 3.14159) {
            mark(Type::PeriodDoubling, doublingSentence);
        } else if (angle > foldNoise) {
            mark(Type::Torus,
                 "A second frequency appears here, so the cycle gives way to a torus.");
        } else if (here_.tangent.share * next.tangent.share < 0 ||
                   std::abs(crossing.tangent.share) < foldNoise) {
            // In a canard the parameter turns by less than its error, so only the multiplier tells.
            mark(Type::CycleFold, "Two cycles meet here and vanish.");
        }
    }

    /// Ends a doubled cycle where it is born. Beyond, the branch would only retrace itself.
    bool joinsParent(const CycleSample& next) {
        const State before = differenceOfHalves(here_.loop);
        const auto passed = [&](const CycleSample& sample) {
            return dot(before, differenceOfHalves(sample.loop)) < 0;
        };
        if (here_.tangent.share * next.tangent.share >= 0 || amplitudeOf(here_.loop) == 0 ||
            !passed(next)) {
            return false;
        }
        // By halving, since a secant would land on the parent.
        const auto miss = [](const CycleSample& /*sample*/) { return HUGE_VAL; };
        record(summaryOf(*field_, firstWhere(here_, next, passed, miss).loop), here_.stability());
        mark(Type::PeriodDoubling, doublingSentence);
        *traced_.points.back().period /= 2;
        return true;
    }

    /// In a canard a multiplier is so rough that it may jump over 1. One near a saddle loop, where
    /// the period has long been growing, is mere noise.
    [[nodiscard]] bool isCanardFold(const CycleSample& from, const CycleSample& crossing) const {
        return std::abs(crossing.tangent.share) < foldNoise &&
               from.unstableCount() + crossing.unstableCount() == 1 &&
               from.critical().imag() == 0 && crossing.critical().imag() == 0 &&
               !slowest_.empty() && slowest_.back().period < 1.5 * slowest_.front().period;
    }

    /// Records the step with all that lies within it. False if it leaves the range.
    bool passTo(const CycleSample& next) {
        CycleSample from = here_;
        CycleSample to = next;
        for (std::size_t i = 0; i < next.loop.size && here_.hyperbolic() && next.hyperbolic() &&
                                from.signature() != next.signature();
             ++i) {
            const CycleSample crossing = firstWhere(
                from, next,
                [&](const CycleSample& sample) { return sample.signature() != from.signature(); },
                [](const CycleSample& sample) {
                    // Further off, a multiplier is no guide.
                    return std::min(std::abs(sample.critical().real()), 2.0) / crossingTolerance;
                });
            if (!inRange(crossing)) {
                to = crossing;
                break;
            }
            if (std::abs(crossing.critical().real()) > crossingMiss &&
                !isCanardFold(from, crossing)) {
                break;  // The multiplier jumped, so it is noise.
            }
            record(summaryOf(*field_, crossing.loop),
                   from.unstableCount() > 0 ? Stability::Unstable : Stability::Stable);
            markCrossing(crossing, next);
            from = crossing;
        }
        if (!inRange(to)) {
            leaveRange(from, to, from.hyperbolic() ? from.stability() : next.stability());
            return false;
        }
        record(reached_, next.stability());
        here_ = next;
        return true;
    }

    void leaveRange(const CycleSample& from, const CycleSample& to, Stability stability) {
        const double end = to.loop.share > 1 ? 1 : 0;
        if (std::abs(from.loop.share - end) <= shareNoise) {
            traced_.cycles.back().share = end;
            return;
        }
        const CycleSample last = firstWhere(
            from, to,
            [](const CycleSample& sample) { return std::abs(sample.loop.share - 0.5) >= 0.5; },
            [&](const CycleSample& sample) {
                return std::abs(sample.loop.share - end) / negligibleShare;
            });
        record(summaryOf(*field_, last.loop), stability);
    }

    /// Notes how slowly the cycle moves at its slowest, and how near to an equilibrium that is.
    void noteSlowestPoint() {
        State speeds;
        for (std::size_t index = 0; index < here_.loop.nodes(); ++index) {
            speeds.push_back(field_->speedAt(here_.loop.node(index), here_.loop.share));
        }
        const auto slowest = std::ranges::min_element(speeds);
        const CycleSummary& cycle = traced_.cycles.back();
        if (!slowest_.empty() && cycle.period < slowest_.back().period) {
            slowest_.clear();
        }
        slowest_.push_back({cycle.period, *slowest, *slowest / std::ranges::max(speeds),
                            field_->distanceToRest(here_.loop.node(slowest - speeds.begin()),
                                                   here_.loop.share, Units::of(cycle.ranges))});
    }

    /// Whether the period grows while the parameter all but stands, and the cycle comes ever closer
    /// to rest, at an equilibrium. A canard does the first, and a deep trough the second.
    [[nodiscard]] bool periodDiverges(double tolerance) const {
        if (slowest_.empty() ||
            std::abs(here_.tangent.share) > tolerance * here_.tangent.logPeriod) {
            return false;
        }
        const SlowestPoint& now = slowest_.back();
        const auto earlier = std::find_if(
            slowest_.rbegin(), slowest_.rend(),
            [&](const SlowestPoint& point) { return point.period < now.period / 1.5; });
        return earlier != slowest_.rend() && now.speed < earlier->speed / 2 &&
               now.shareOfSpeed < tolerance && now.distanceToRest < std::sqrt(tolerance);
    }

    void markInfinitePeriod() {
        mark(Type::InfinitePeriod,
             "The period grows without bound here, as the cycle runs into an equilibrium.");
    }

    void giveUp() {
        if (problem_->stop.stop_requested()) {
            return;
        }
        if (periodDiverges(likelyHomoclinic)) {
            markInfinitePeriod();
            return;
        }
        traced_.end = TracedCycles::End::Loose;
        if (step_ >= shortestStep()) {
            mark(Type::Stop, "The cycles go on from here, but following them takes too much work.");
        } else {
            mark(Type::Stop,
                 "The cycles could not be followed further: the rates may be undefined or not "
                 "smooth here, or change too abruptly.");
        }
    }

    /// Whether a cycle is next to the stretch that leads to the k-th.
    [[nodiscard]] bool isBeside(const CycleSummary& cycle, std::size_t k) const {
        const auto distanceTo = [&](const CycleSummary& other, std::size_t index) {
            return distanceBetween(other, traced_.cycles[index], problem_->units);
        };
        return std::max(distanceTo(cycle, k - 1), distanceTo(cycle, k)) <=
               distanceTo(traced_.cycles[k - 1], k);
    }

    /// Whether the last step passed through the start.
    [[nodiscard]] bool isBack() const {
        const std::vector<CycleSummary>& cycles = traced_.cycles;
        const std::size_t last = cycles.size() - 1;
        return !fromHopf_ && last >= 8 && cycles[last - 1].share < cycles[0].share &&
               cycles[0].share <= cycles[last].share && isBeside(cycles[0], last);
    }

    /// Ends the branch if what was recorded from `first` on passes another one's loose end.
    bool joinsLooseEnd(std::size_t first) {
        std::vector<CycleSummary>& cycles = traced_.cycles;
        for (std::size_t k = first; k < cycles.size(); ++k) {
            for (const CycleSummary& end : looseEnds_) {
                if ((end.period - cycles[k - 1].period) * (end.period - cycles[k].period) <= 0 &&
                    isBeside(end, k)) {
                    cycles.resize(k + 1);
                    endOn(end, TracedCycles::End::Joined);
                    return true;
                }
            }
        }
        return false;
    }

    void endOn(CycleSummary cycle, TracedCycles::End end) {
        cycle.stability = traced_.cycles.back().stability;
        traced_.cycles.back() = std::move(cycle);
        traced_.end = end;
    }

    bool ends() {
        noteSlowestPoint();
        const double amplitude = amplitudeOf(here_.loop);
        greatestAmplitude_ = std::max(greatestAmplitude_, amplitude);
        const CycleSummary& last = traced_.cycles.back();
        // A family at one value of the parameter would only repeat itself further out.
        const double mostExtent =
            last.stability == Stability::Neutral ? 2 : 100 * problem_->usualExtent;
        if (amplitude < std::min(shrunkAmplitude, greatestAmplitude_ / 30)) {
            traced_.end = TracedCycles::End::Shrunk;
        } else if (isBack()) {
            endOn(traced_.cycles.front(), TracedCycles::End::Closed);
        } else if (problem_->units.extent(last.ranges) > mostExtent) {
            mark(Type::Stop, "The cycles go on from here, far outside the region.");
        } else if (periodDiverges(surelyHomoclinic)) {
            markInfinitePeriod();
        } else if (std::min(last.share, 1 - last.share) < surelyHomoclinic &&
                   last.period > 1000 * slowest_.front().period) {
            mark(Type::InfinitePeriod,
                 "The period grows without bound towards this end of the range.");
        } else {
            return false;
        }
        return true;
    }

    struct SlowestPoint {
        double period = 0;
        double speed = 0;
        double shareOfSpeed = 0;  ///< Of the greatest on the cycle.
        double distanceToRest = 0;
    };

    std::vector<SlowestPoint> slowest_;  ///< Since the period last fell.
    std::span<const CycleSummary> looseEnds_;
    CycleField* field_;
    CycleProblem* problem_;
    Collocation collocation_;
    Multipliers multipliers_;
    CycleSample here_;
    CycleSummary reached_;  ///< Of the sample that `advance` gave.
    TracedCycles traced_;
    bool fromHopf_ = false;
    double step_ = firstStep;
    double greatestAmplitude_ = 0;
};

}  // namespace

TracedCycles followCycleBranch(CycleField& field, const CyclePoint& start,
                               std::span<const CycleSummary> looseEnds) {
    field.problem().work = 0;
    return Follower(field, start, looseEnds).follow();
}

}  // namespace meander

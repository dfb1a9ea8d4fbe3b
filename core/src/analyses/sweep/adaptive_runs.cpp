#include <algorithm>

#include "analyses/sweep/quartic.h"
#include "analyses/sweep/runs.h"
#include "run/evaluate/compiled_system.h"
#include "run/lanes/adaptive_lanes.h"
#include "run/methods/step_control.h"

namespace meander {
namespace {

/// A lane's progress is judged after each lap of this many attempts.
constexpr std::uint64_t lapAttempts = 1024;
/// A run that needs more is stiff, stuck or very long, and the ordinary solver does better.
constexpr std::uint64_t mostAttempts = 100'000;
/// Too few for a variable to fall from dwindledShare to its floor and climb back.
constexpr std::uint64_t attemptsBetweenLooks = 64;

LaneControl controlFor(const RunPlan& plan) {
    const Range span = plan.span;
    const double resolved = 1e-13 * std::max(std::abs(span.low), std::abs(span.high));
    return {.relative = plan.tolerances.relative,
            .firstLength = std::max(1e-6 * span.width(), resolved),
            .longest = span.width() / 16,
            .end = span.high};
}

class AdaptiveRuns final : public Ensemble::LaneRunner {
public:
    AdaptiveRuns(const System& system, const RunPlan& plan, RunTable& table,
                 const Conditions& example)
        : lanes_({system.compiled().rates, example.parameters, example.start}, controlFor(plan)),
          proportional_(system.compiled().proportionalRates),
          plan_(plan),
          table_(table),
          least_(example.start.size()),
          greatest_(example.start.size()) {}

    Advance advance(LaneSet busy) override {
        lanes_.attempt();
        widenBounds(busy);
        if (++attempts_ % attemptsBetweenLooks == 0) {
            noteDwindling(busy);
        }
        const LaneSet ended = lanes_.conclude() & busy;
        forEachLane(ended, [&](std::size_t lane) { complete(lane); });
        const LaneSet tooSlow = attempts_ >= nextReview_ ? reviewProgress(busy & ~ended) : 0;
        return {ended | tooSlow, static_cast<double>(std::popcount(ended))};
    }

    void launch(std::size_t lane, std::size_t run) override {
        runs_[lane] = {run, attempts_, attempts_ + lapAttempts, plan_.span.low};
        dwindled_ &= ~onlyLane(lane);
        const Conditions conditions = table_.conditions(run);
        lanes_.rates().configure(lane, conditions.parameters, conditions.start);
        const double borrowed = floorFromZero(conditions.start);
        for (std::size_t v = 0; v < least_.size(); ++v) {
            const double value = conditions.start[v];
            lanes_.state()[v][lane] = least_[v][lane] = greatest_[v][lane] = value;
            // As ErrorNorm's floor, but from the start in place of the peak, so never looser.
            const double floor = value != 0 ? depthBelowPeak * std::abs(value) : borrowed;
            lanes_.control().absolute[v][lane] = plan_.tolerances.absolute.value_or(
                proportional_[v] ? 0 : plan_.tolerances.relative * floor);
        }
        lanes_.start(lane, plan_.span.low);
    }

private:
    struct LaneRun {
        std::size_t run = 0;
        std::uint64_t firstAttempt = 0;
        std::uint64_t lapEnd = 0;
        double lapStartTime = 0;
    };

    void widenBounds(LaneSet busy) {
        const LaneStep step = lanes_.step();
        const double slack = plan_.tolerances.relative;
        for (std::size_t v = 0; v < least_.size(); ++v) {
            const LaneSet bulging = lanes_.rates().kernels().bound(
                step, lanes_.ratios(), v, slack, least_[v], greatest_[v], inner_.data());
            forEachLane(bulging & busy, [&](std::size_t lane) {
                Range bounds{least_[v][lane], greatest_[v][lane]};
                widenOver({step.from[v][lane], inner_[0][lane], inner_[1][lane], inner_[2][lane],
                           step.to[v][lane]},
                          bounds, slack);
                least_[v][lane] = bounds.low;
                greatest_[v][lane] = bounds.high;
            });
        }
    }

    /// Only the ordinary solver keeps its accuracy through a trough below the floor, or past
    /// underflow.
    [[nodiscard]] bool dwindled(std::size_t lane) const {
        return !plan_.tolerances.absolute && (dwindled_ & onlyLane(lane)) != 0;
    }

    void noteDwindling(LaneSet busy) {
        for (std::size_t v = 0; v < least_.size(); ++v) {
            forEachLane(busy & ~dwindled_, [&](std::size_t lane) {
                const double size = std::abs(lanes_.state()[v][lane]);
                const double peak = std::max(greatest_[v][lane], -least_[v][lane]);
                const bool deep =
                    size > 0 && size < (proportional_[v] ? 1e-250 : dwindledShare * peak);
                dwindled_ |= deep ? onlyLane(lane) : 0;
            });
        }
    }

    void complete(std::size_t lane) {
        const LaneRun& current = runs_[lane];
        if (attempts_ - current.firstAttempt <= plan_.mostSteps && !dwindled(lane)) {
            for (std::size_t v = 0; v < least_.size(); ++v) {
                table_.record(current.run, v, lanes_.state()[v][lane],
                              {least_[v][lane], greatest_[v][lane]});
            }
            table_.end(current.run, plan_.span.high, Termination::Completed);
        }
    }

    /// Returns those to give up. Each is judged by its own count of attempts, so its neighbours
    /// make no difference.
    [[nodiscard]] LaneSet reviewProgress(LaneSet busy) {
        LaneSet tooSlow = 0;
        nextReview_ = attempts_ + lapAttempts;
        forEachLane(busy, [&](std::size_t lane) {
            LaneRun& current = runs_[lane];
            if (current.lapEnd == attempts_) {
                const double time = lanes_.control().time[lane];
                const double lapsToCome = (plan_.span.high - time) / (time - current.lapStartTime);
                const double needed = static_cast<double>(attempts_ - current.firstAttempt) +
                                      lapsToCome * lapAttempts;
                current.lapEnd += lapAttempts;
                current.lapStartTime = time;
                tooSlow |= needed > mostAttempts ? onlyLane(lane) : 0;
            }
            nextReview_ = std::min(nextReview_, current.lapEnd);
        });
        return tooSlow;
    }

    AdaptiveLanes lanes_;
    std::array<Lanes, 3> inner_{};
    const std::vector<bool>& proportional_;
    const RunPlan& plan_;
    RunTable& table_;
    std::vector<Lanes> least_;
    std::vector<Lanes> greatest_;
    std::array<LaneRun, laneCount> runs_{};
    LaneSet dwindled_ = 0;
    std::uint64_t attempts_ = 0;
    std::uint64_t nextReview_ = lapAttempts;
};

}  // namespace

std::unique_ptr<Ensemble::LaneRunner> adaptiveRuns(const System& system, const RunPlan& plan,
                                                   RunTable& table) {
    return std::make_unique<AdaptiveRuns>(system, plan, table, table.conditions(0));
}

}  // namespace meander

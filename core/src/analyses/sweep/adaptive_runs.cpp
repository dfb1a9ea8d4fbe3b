#include <algorithm>

#include "analyses/sweep/bounded_lanes.h"
#include "analyses/sweep/runs.h"
#include "run/evaluate/compiled_system.h"
#include "run/lanes/series_lanes.h"
#include "run/methods/step_control.h"

namespace meander {
namespace {

/// A lane's progress is judged after each lap of this many attempts.
constexpr std::uint64_t lapAttempts = 1024;
/// A run that needs more is stiff, stuck or very long, and the ordinary solver does better.
constexpr std::uint64_t mostAttempts = 100'000;

/// `Steps` is SeriesLanes or BoundedLanes.
template <class Steps>
class AdaptiveRuns final : public Ensemble::LaneRunner {
public:
    AdaptiveRuns(const System& system, const Tape& step, const RunPlan& plan, RunTable& table,
                 std::span<const std::size_t> members, const Conditions& example)
        : lanes_({step, example.parameters, example.start, Functions::Quick}, plan, example.start),
          proportional_(system.compiled().proportionalRates),
          plan_(plan),
          table_(table),
          members_(members),
          least_(lanes_.least()),
          greatest_(lanes_.greatest()) {}

    Advance advance(LaneSet busy) override {
        const LaneSet ended = lanes_.advance(busy);
        const LaneSet failed = doubtfulAmong(due_[++attempts_ % attemptsBetweenLooks] & busy);
        forEachLane(ended & ~failed, [&](std::size_t lane) { complete(lane); });
        const LaneSet tooSlow = attempts_ >= nextReview_ ? reviewProgress(busy & ~ended) : 0;
        return {ended | failed | tooSlow, static_cast<double>(std::popcount(ended))};
    }

    void launch(std::size_t lane, std::size_t member) override {
        const std::size_t run = members_[member];
        runs_[lane] = {run, attempts_, attempts_ + lapAttempts, plan_.span.low};
        for (LaneSet& due : due_) {
            due &= ~onlyLane(lane);
        }
        due_[attempts_ % attemptsBetweenLooks] |= onlyLane(lane);
        const Conditions conditions = table_.conditions(run);
        lanes_.evaluator().configure(lane, conditions.parameters, conditions.start);
        const double borrowed = floorFromZero(conditions.start);
        for (std::size_t v = 0; v < least_.size(); ++v) {
            const double value = conditions.start[v];
            lanes_.state()[v][lane] = least_[v][lane] = greatest_[v][lane] = value;
            // As ErrorNorm's floor, but from the start in place of the peak, so never looser.
            const double floor = value != 0 ? depthBelowPeak * std::abs(value) : borrowed;
            lanes_.absolute()[v][lane] = plan_.tolerances.absolute.value_or(
                proportional_[v] ? 0 : plan_.tolerances.relative * floor);
        }
        lanes_.start(lane);
    }

private:
    /// Too few for a variable to fall from dwindledShare to its floor and climb back.
    static constexpr std::uint64_t attemptsBetweenLooks =
        std::is_same_v<Steps, SeriesLanes> ? 8 : 64;

    struct LaneRun {
        std::size_t run = 0;
        std::uint64_t firstAttempt = 0;
        std::uint64_t lapEnd = 0;
        double lapStartTime = 0;
    };

    /// Those that cannot go on, or that dwindle. Only the ordinary solver keeps its accuracy
    /// through a trough below the floor, or past underflow.
    [[nodiscard]] LaneSet doubtfulAmong(LaneSet lanes) {
        LaneSet doubtful = 0;
        forEachLane(lanes, [&](std::size_t lane) {
            bool fails = std::isnan(lanes_.time()[lane]);
            for (std::size_t v = 0; v < least_.size() && !plan_.tolerances.absolute; ++v) {
                const double size = std::abs(lanes_.state()[v][lane]);
                const double peak = std::max(greatest_[v][lane], -least_[v][lane]);
                fails |= size > 0 && size < (proportional_[v] ? 1e-250 : dwindledShare * peak);
            }
            doubtful |= fails ? onlyLane(lane) : 0;
        });
        return doubtful;
    }

    void complete(std::size_t lane) {
        const LaneRun& current = runs_[lane];
        if (attempts_ - current.firstAttempt <= plan_.mostSteps &&
            doubtfulAmong(onlyLane(lane)) == 0) {
            for (std::size_t v = 0; v < least_.size(); ++v) {
                table_.record(current.run, v, lanes_.state()[v][lane],
                              {least_[v][lane], greatest_[v][lane]});
            }
            table_.end(current.run, plan_.span.high, Termination::Completed);
        }
    }

    /// Returns those to give up.
    [[nodiscard]] LaneSet reviewProgress(LaneSet busy) {
        LaneSet tooSlow = 0;
        nextReview_ = attempts_ + lapAttempts;
        forEachLane(busy, [&](std::size_t lane) {
            LaneRun& current = runs_[lane];
            if (current.lapEnd == attempts_) {
                const double time = lanes_.time()[lane];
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

    Steps lanes_;
    const std::vector<bool>& proportional_;
    const RunPlan& plan_;
    RunTable& table_;
    std::span<const std::size_t> members_;
    std::span<Lanes> least_;
    std::span<Lanes> greatest_;
    std::array<LaneRun, laneCount> runs_{};
    /// Each lane is looked at by its own count of attempts, so its neighbours make no difference.
    std::array<LaneSet, attemptsBetweenLooks> due_{};
    std::uint64_t attempts_ = 0;
    std::uint64_t nextReview_ = lapAttempts;
};

template <class Steps>
RunsInLanes adaptiveRuns(const System& system, Tape tape, const RunPlan& plan, RunTable& table) {
    return [&, step = std::move(tape)](auto runs) {
        return std::make_unique<AdaptiveRuns<Steps>>(system, step, plan, table, runs,
                                                     table.conditions(0));
    };
}

}  // namespace

RunsInLanes dormandPrinceRuns(const System& system, const RunPlan& plan, RunTable& table) {
    return adaptiveRuns<BoundedLanes>(system, AdaptiveLanes::compile(system.compiled().rates), plan,
                                      table);
}

RunsInLanes seriesRuns(const System& system, const RunPlan& plan, RunTable& table) {
    return adaptiveRuns<SeriesLanes>(system, SeriesLanes::compile(system.compiled().rates, plan),
                                     plan, table);
}

}  // namespace meander

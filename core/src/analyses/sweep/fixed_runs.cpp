#include <algorithm>

#include "analyses/sweep/runs.h"
#include "run/evaluate/compiled_system.h"
#include "run/evaluate/watch.h"
#include "run/lanes/lane_evaluator.h"
#include "run/methods/fault.h"
#include "run/methods/method_table.h"
#include "run/methods/time_grid.h"

namespace meander {
namespace {

/// Runs that start, step and end together.
class FixedRuns final : public Ensemble::LaneRunner {
public:
    FixedRuns(const System& system, const RunPlan& plan, RunTable& table, const Conditions& example)
        : table_(table),
          tableau_(system.model().discrete ? nullptr : rowOf(plan.method).tableau),
          grid_(plan.span, tableau_ == nullptr ? 1 : plan.dt),
          stepsPerLook_(1 + static_cast<std::int64_t>(Watch::workBetweenLooks / laneCount /
                                                      system.compiled().rates.work())),
          rates_(system.compiled().rates, example.parameters, example.start),
          state_(example.start.size()),
          reaches_(tableau_ == nullptr ? 0 : tableau_->stages),
          slopes_(reaches_.size() * state_.size()) {
        // Lanes with no run of their own must not hold numbers that are slow to compute with.
        std::ranges::transform(example.start, state_.begin(), allLanes);
    }

    void launch(std::size_t lane, std::size_t run) override {
        const Conditions conditions = table_.conditions(run);
        rates_.configure(lane, conditions.parameters, conditions.start);
        for (std::size_t v = 0; v < state_.size(); ++v) {
            state_[v][lane] = conditions.start[v];
        }
        runs_[lane] = run;
        taken_ = 0;
    }

    Advance advance(LaneSet busy) override {
        if (taken_ == 0) {
            least_ = greatest_ = state_;
            rates_.kernels().widen(state_, least_.data(), greatest_.data());
        }
        const std::int64_t steps = std::min(stepsPerLook_, grid_.intervals() - taken_);
        for (const std::int64_t last = taken_ + steps; taken_ < last; ++taken_) {
            step(grid_.at(taken_), grid_.length(taken_));
            rates_.kernels().widen(state_, least_.data(), greatest_.data());
        }
        const double progress = std::popcount(busy) * static_cast<double>(steps) /
                                static_cast<double>(grid_.intervals());
        const LaneSet sound = soundLanes(busy);
        if (sound != 0 && taken_ < grid_.intervals()) {
            return {0, progress};
        }
        forEachLane(sound, [&](std::size_t lane) {
            for (std::size_t v = 0; v < state_.size(); ++v) {
                table_.record(runs_[lane], v, state_[v][lane],
                              {least_[v][lane], greatest_[v][lane]});
            }
            table_.end(runs_[lane], grid_.at(grid_.intervals()), Termination::Completed);
        });
        return {busy, progress};
    }

private:
    [[nodiscard]] LaneSet soundLanes(LaneSet busy) const {
        LaneSet sound = 0;
        forEachLane(busy, [&](std::size_t lane) {
            const auto usable = [&](const Lanes& greatest) { return isUsable(greatest[lane]); };
            sound |= std::ranges::all_of(greatest_, usable) ? onlyLane(lane) : 0;
        });
        return sound;
    }

    void setLength(double length) {
        length_ = length;
        for (std::size_t stage = 1; stage < reaches_.size(); ++stage) {
            reaches_[stage - 1].fill(tableau_->nodes[stage] * length);
        }
        reaches_.back().fill(length / tableau_->weightSum);
    }

    void evaluate(double time, Lanes* results) {
        if (rates_.readsTime()) {
            rates_.time().fill(time);
        }
        rates_.run(results);
    }

    void step(double time, double length) {
        constexpr std::array<double, 1> whole{1};
        const std::size_t size = state_.size();
        std::ranges::copy(state_, rates_.variables().begin());
        evaluate(time, tableau_ == nullptr ? state_.data() : slopes_.data());
        if (tableau_ == nullptr) {
            return;
        }
        if (length != length_) {
            setLength(length);
        }
        const auto combine = rates_.kernels().combine;
        for (std::size_t stage = 1; stage < reaches_.size(); ++stage) {
            combine(whole,
                    {size, state_.data(), &slopes_[(stage - 1) * size], {}, &reaches_[stage - 1]},
                    rates_.variables().data());
            evaluate(time + reaches_[stage - 1][0], &slopes_[stage * size]);
        }
        combine(std::span(tableau_->weights).first(tableau_->stages),
                {size, state_.data(), slopes_.data(), {}, &reaches_.back()}, state_.data());
    }

    RunTable& table_;
    const Tableau* tableau_;  ///< Null for a map.
    TimeGrid grid_;
    std::int64_t stepsPerLook_;
    LaneEvaluator rates_;
    std::array<std::size_t, laneCount> runs_{};
    std::int64_t taken_ = 0;
    double length_ = 0;
    std::vector<Lanes> state_;
    std::vector<Lanes> reaches_;  ///< What multiplies the slopes after each stage.
    std::vector<Lanes> slopes_;   ///< [stage][variable]
    std::vector<Lanes> least_;
    std::vector<Lanes> greatest_;
};

}  // namespace

std::unique_ptr<Ensemble::LaneRunner> fixedRuns(const System& system, const RunPlan& plan,
                                                RunTable& table) {
    return std::make_unique<FixedRuns>(system, plan, table, table.conditions(0));
}

}  // namespace meander

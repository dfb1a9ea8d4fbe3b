#include <algorithm>

#include "analyses/sweep/runs.h"
#include "run/evaluate/compiled_system.h"
#include "run/evaluate/watch.h"
#include "run/lanes/lane_evaluator.h"
#include "run/lanes/step_tape.h"
#include "run/methods/fault.h"
#include "run/methods/method_table.h"
#include "run/methods/time_grid.h"

namespace meander {
namespace {

/// The variables are the state, its least values, its greatest, the length, and that over the sum
/// of the weights. The results are the first three anew. A NaN stays in the bounds for good.
Tape compileFixedStep(const Tape& rates, const Tableau* tableau) {
    const std::size_t width = rates.variableCount;
    return compileStep(rates, 3 * width + 2, [&](machine::Value time, auto variables) {
        std::vector<machine::Value> results(3 * width);
        const auto evaluate = machine::recorderOf(rates);
        if (tableau == nullptr) {
            evaluate(time, variables.data(), results.data());
        } else {
            RungeKutta<machine::Value>(*tableau, width)
                .step(evaluate, time, variables[3 * width], variables.back(), variables.data(),
                      results.data());
        }
        for (std::size_t i = 0; i < width; ++i) {
            results[width + i] = apply(Op::Min, results[i], variables[width + i]);
            results[2 * width + i] = apply(Op::Max, results[i], variables[2 * width + i]);
        }
        return results;
    });
}

/// Runs that start, step and end together.
class FixedRuns final : public Ensemble::LaneRunner {
public:
    /// A map has no tableau. It keeps the bits of `solve`, since its terms may be whole numbers.
    FixedRuns(const Tape& step, const Tableau* tableau, const RunPlan& plan, RunTable& table,
              std::span<const std::size_t> members, const Conditions& example)
        : table_(table),
          members_(members),
          tableau_(tableau),
          grid_(plan.span, tableau_ == nullptr ? 1 : plan.dt),
          stepsPerLook_(1 + static_cast<std::int64_t>(Watch::workBetweenLooks / 8 / step.work())),
          step_(step, example.parameters, example.start,
                tableau_ == nullptr ? Functions::Exact : Functions::Quick),
          state_(step_.variables().first(example.start.size())),
          least_(step_.variables().subspan(state_.size(), state_.size())),
          greatest_(step_.variables().subspan(2 * state_.size(), state_.size())),
          results_(tableau_ == nullptr || tableau_->stages == 1 ? 3 * state_.size() : 0) {
        step_.useMachineCode();
        // Lanes with no run of their own must not hold numbers that are slow to compute with.
        std::ranges::transform(example.start, state_.begin(), allLanes);
    }

    void launch(std::size_t lane, std::size_t member) override {
        const std::size_t run = members_[member];
        const Conditions conditions = table_.conditions(run);
        step_.configure(lane, conditions.parameters, conditions.start);
        for (std::size_t v = 0; v < state_.size(); ++v) {
            state_[v][lane] = least_[v][lane] = greatest_[v][lane] = conditions.start[v];
        }
        runs_[lane] = run;
        taken_ = 0;
    }

    Advance advance(LaneSet busy) override {
        const std::int64_t steps = std::min(stepsPerLook_, grid_.intervals() - taken_);
        for (const std::int64_t last = taken_ + steps; taken_ < last; ++taken_) {
            step(grid_.at(taken_), grid_.length(taken_));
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
            const auto usable = [&](const Lanes& bound) { return isUsable(bound[lane]); };
            sound |= std::ranges::all_of(least_, usable) && std::ranges::all_of(greatest_, usable)
                         ? onlyLane(lane)
                         : 0;
        });
        return sound;
    }

    void step(double time, double length) {
        if (tableau_ != nullptr && length != length_) {
            length_ = length;
            step_.variables()[3 * state_.size()].fill(length);
            step_.variables().back().fill(length / tableau_->weightSum);
        }
        if (step_.readsTime()) {
            step_.time().fill(time);
        }
        step_.run(results_.empty() ? state_.data() : results_.data());
        std::ranges::copy(results_, step_.variables().begin());
    }

    RunTable& table_;
    std::span<const std::size_t> members_;
    const Tableau* tableau_;
    TimeGrid grid_;
    std::int64_t stepsPerLook_;
    LaneEvaluator step_;
    std::array<std::size_t, laneCount> runs_{};
    std::int64_t taken_ = 0;
    double length_ = 0;
    std::span<Lanes> state_;
    std::span<Lanes> least_;
    std::span<Lanes> greatest_;
    /// After several stages nothing needs a variable's old value but its new one, which can then
    /// take its place. After one, another's rate may be that old value, so the results come here.
    std::vector<Lanes> results_;
};

}  // namespace

RunsInLanes fixedRuns(const System& system, const RunPlan& plan, RunTable& table) {
    const Tape& rates = system.compiled().rates;
    const Tableau* tableau = system.model().discrete ? nullptr : rowOf(plan.method).tableau;
    return [&, tableau, step = compileFixedStep(rates, tableau)](auto runs) {
        return std::make_unique<FixedRuns>(step, tableau, plan, table, runs, table.conditions(0));
    };
}

}  // namespace meander

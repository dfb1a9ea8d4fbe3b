#include <algorithm>

#include "evaluate/compiled_system.h"
#include "evaluate/watch.h"
#include "integrate/fault.h"
#include "integrate/time_grid.h"
#include "lanes/lane_evaluator.h"
#include "sweep/runs.h"

namespace meander {
namespace {

/// Each stage looks ahead along the slope of the one before.
struct Scheme {
    std::vector<double> nodes;
    std::vector<double> weights;  ///< Over their sum.
    double weightSum = 1;
};

Scheme schemeOf(Method method) {
    switch (method) {
    case Method::Heun:
        return {{0, 1}, {1, 1}, 2};
    case Method::Rk4:
        return {{0, 0.5, 0.5, 1}, {1, 2, 2, 1}, 6};
    default:
        return {{0}, {1}, 1};
    }
}

/// Runs that step together.
class Batch {
public:
    Batch(const System& system, const RunPlan& plan, const Conditions& example)
        : discrete_(system.model().discrete),
          scheme_(schemeOf(plan.method)),
          grid_(plan.span, discrete_ ? 1 : plan.dt),
          stepsPerLook_(1 + static_cast<std::int64_t>(Watch::workBetweenLooks / laneCount /
                                                      system.compiled().rates.work())),
          rates_(system.compiled().rates, example.parameters, example.start),
          state_(example.start.size()),
          slopes_(scheme_.nodes.size() * state_.size()),
          reaches_(scheme_.nodes.size()) {}

    void run(RunTable& table, std::size_t first, SharedWork& work) {
        const std::size_t count = std::min(laneCount, table.size() - first);
        load(table, first, count);
        for (std::int64_t taken = 0; taken < grid_.intervals(); ++taken) {
            step(grid_.at(taken), grid_.length(taken));
            rates_.kernels().widen(state_, least_.data(), greatest_.data());
            if ((taken + 1) % stepsPerLook_ == 0 &&
                (!work.goOn(static_cast<double>(taken) / static_cast<double>(grid_.intervals())) ||
                 soundLanes(count) == 0)) {
                return;
            }
        }
        forEachLane(soundLanes(count), [&](std::size_t lane) {
            for (std::size_t v = 0; v < state_.size(); ++v) {
                table.record(first + lane, v, state_[v][lane],
                             {least_[v][lane], greatest_[v][lane]});
            }
            table.end(first + lane, grid_.at(grid_.intervals()), Termination::Completed);
        });
    }

private:
    void load(const RunTable& table, std::size_t first, std::size_t count) {
        for (std::size_t lane = 0; lane < laneCount; ++lane) {
            const Conditions conditions = table.conditions(first + lane % count);
            rates_.configure(lane, conditions.parameters, conditions.start);
            for (std::size_t v = 0; v < state_.size(); ++v) {
                state_[v][lane] = conditions.start[v];
            }
        }
        least_ = state_;
        greatest_ = state_;
        rates_.kernels().widen(state_, least_.data(), greatest_.data());
    }

    [[nodiscard]] LaneSet soundLanes(std::size_t count) const {
        LaneSet sound = 0;
        for (std::size_t lane = 0; lane < count; ++lane) {
            const auto usable = [&](const Lanes& greatest) { return isUsable(greatest[lane]); };
            sound |= std::ranges::all_of(greatest_, usable) ? onlyLane(lane) : 0;
        }
        return sound;
    }

    void setLength(double length) {
        length_ = length;
        for (std::size_t stage = 1; stage < reaches_.size(); ++stage) {
            reaches_[stage - 1].fill(scheme_.nodes[stage] * length);
        }
        reaches_.back().fill(length / scheme_.weightSum);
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
        evaluate(time, discrete_ ? state_.data() : slopes_.data());
        if (discrete_) {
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
        combine(scheme_.weights, {size, state_.data(), slopes_.data(), {}, &reaches_.back()},
                state_.data());
    }

    bool discrete_;
    Scheme scheme_;
    TimeGrid grid_;
    std::int64_t stepsPerLook_;
    LaneEvaluator rates_;
    double length_ = 0;
    std::vector<Lanes> state_;
    std::vector<Lanes> slopes_;   ///< [stage][variable]
    std::vector<Lanes> reaches_;  ///< What multiplies the slopes after each stage.
    std::vector<Lanes> least_;
    std::vector<Lanes> greatest_;
};

}  // namespace

void runFixedInLanes(const System& system, const RunPlan& plan, RunTable& table, SharedWork& work) {
    Batch batch(system, plan, table.conditions(0));
    while (const auto item = work.take()) {
        batch.run(table, *item * laneCount, work);
        work.finish();
        if (!work.goOn()) {
            return;
        }
    }
}

}  // namespace meander

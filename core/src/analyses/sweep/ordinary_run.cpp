
#include "analyses/sweep/quartic.h"
#include "analyses/sweep/runs.h"
#include "numerics/roots.h"
#include "run/solve/driver.h"

namespace meander {
namespace {

/// Each variable's latest value and bounds, on the rows and between them.
class Extremes final : public Inspector {
public:
    Extremes(std::size_t variables, double slack)
        : slack_(slack),
          latest_(variables, NAN),
          bounds_(variables, {HUGE_VAL, -HUGE_VAL}),
          samples_(variables),
          state_(variables) {}

    void add(Rows rows) {
        for (std::size_t row = 0; row < rows.count; ++row) {
            for (std::size_t v = 0; v < latest_.size(); ++v) {
                latest_[v] = rows.state(row)[v];
                bounds_[v] = widened(bounds_[v], latest_[v]);
            }
        }
    }

    void inspect(const StepBlock& block, Stepper& stepper, double until) override {
        const double* times = block.rows().times;
        for (std::size_t step = 0; step < block.steps() && times[step] < until; ++step) {
            const double end = std::min(times[step + 1], until);
            inspectStep(
                [&](double share) {
                    denseState(stepper, block, step, std::lerp(times[step], end, share), state_);
                },
                block.rows().state(step));
        }
    }

    void noteJump(const Conditions& /*conditions*/, double /*time*/,
                  std::span<const double> /*state*/) override {}

    void record(RunTable& table, std::size_t run) const {
        for (std::size_t v = 0; v < latest_.size() && !std::isnan(latest_[v]); ++v) {
            table.record(run, v, latest_[v], bounds_[v]);
        }
    }

private:
    static constexpr double quarter = 0.25;
    static constexpr double nearEnd = 1e-5;

    /// `moveTo` sets the state from a share of the step. Not every interpolant is a quartic, so the
    /// one through five samples only says whether to search.
    template <class MoveTo>
    void inspectStep(const MoveTo& moveTo, std::span<const double> from) {
        std::ranges::copy(from, state_.begin());
        for (int k = 0; k <= 4; ++k) {
            if (k > 0) {
                moveTo(k * quarter);
            }
            for (std::size_t v = 0; v < state_.size(); ++v) {
                samples_[v][k] = state_[v];
            }
        }
        // The quartic is too rough to show a peak that lies just inside a long step.
        leavesNearEnd_.assign(state_.size(), false);
        for (const double share : {nearEnd, 1 - nearEnd}) {
            moveTo(share);
            for (std::size_t v = 0; v < state_.size(); ++v) {
                leavesNearEnd_[v] = leavesNearEnd_[v] || !bounds_[v].contains(state_[v]);
            }
        }
        for (std::size_t v = 0; v < state_.size(); ++v) {
            if (!leavesNearEnd_[v] && !mayLeave(quarticThrough(samples_[v]), bounds_[v], slack_)) {
                continue;
            }
            for (const double sign : {1.0, -1.0}) {
                searchTroughs(samples_[v], sign, [&](double share) {
                    moveTo(share);
                    bounds_[v] = widened(bounds_[v], state_[v]);
                    return sign * state_[v];
                });
            }
        }
    }

    template <class Height>
    static void searchTroughs(const std::array<double, 5>& samples, double sign,
                              const Height& height) {
        constexpr int bits = 22;
        for (int k = 0; k <= 4; ++k) {
            const int before = std::max(k - 1, 0);
            const int after = std::min(k + 1, 4);
            if (sign * samples[k] <= std::min(sign * samples[before], sign * samples[after])) {
                leastValue(height, before * quarter, after * quarter, bits);
            }
        }
    }

    double slack_;
    std::vector<double> latest_;
    std::vector<Range> bounds_;
    std::vector<std::array<double, 5>> samples_;
    std::vector<bool> leavesNearEnd_;
    std::vector<double> state_;
};

}  // namespace

Outcome runOrdinarily(const System& system, const RunPlan& plan, RunTable& table, std::size_t run,
                      const Supervision& supervision) {
    const Conditions conditions = table.conditions(run);
    const std::size_t width = conditions.start.size();
    const bool dense = !system.model().discrete && !hasFixedStep(plan.method);
    Extremes extremes(width, plan.tolerances.relative);
    const Outcome outcome = drive(
                                system, conditions, plan, [&](Rows rows) { extremes.add(rows); },
                                width, supervision, dense ? &extremes : nullptr)
                                .outcome;
    extremes.record(table, run);
    table.end(run, outcome.time, outcome.reason);
    return outcome;
}

}  // namespace meander

#include <utility>

#include "integrate/stepper.h"
#include "integrate/time_grid.h"

namespace meander {
namespace {

/// A Runge-Kutta method in which each stage looks ahead along the slope of the one before.
template <std::size_t Stages>
struct Scheme {
    std::array<double, Stages> nodes;
    std::array<double, Stages> weights;  ///< Over their sum.
    double weightSum;
};

constexpr Scheme<1> euler{{0}, {1}, 1};
constexpr Scheme<2> heun{{0, 1}, {1, 1}, 2};
constexpr Scheme<4> rk4{{0, 1.0 / 2, 1.0 / 2, 1}, {1, 2, 2, 1}, 6};

template <const auto& scheme>
class FixedStepper final : public Stepper {
public:
    FixedStepper(Evaluator rates, const RunPlan& plan)
        : rates_(std::move(rates)),
          grid_(plan.span, plan.dt),
          slope_(rates_.tape().variableCount),
          slopeSum_(slope_.size()),
          stage_(slope_.size()) {}

    std::optional<Fault> advance(StepBlock& block) override {
        const std::int64_t last =
            std::min(grid_.intervals(), taken_ + static_cast<std::int64_t>(block.capacity()));
        for (; taken_ < last; ++taken_) {
            if (!step(rates_, block.time(), lengthFrom(block.time()), block.state(),
                      block.trial())) {
                return findFault(block);
            }
            block.accept(grid_.at(taken_ + 1));
        }
        return {};
    }

    /// A shorter step from the same start has the method's order, and needs nothing stored.
    void interpolate(const StepBlock& block, std::size_t index, double time,
                     std::span<double> state) override {
        const Rows rows = block.rows();
        step(rates_, rows.times[index], time - rows.times[index], rows.state(index), state);
    }

    /// The next step is a short one, back on to the grid.
    void restart(Evaluator rates, double time, std::span<const double> /*state*/) override {
        rates_ = std::move(rates);
        repeated_ += taken_;
        taken_ = grid_.intervalOf(time);
        repeated_ -= taken_;
        offGrid_ = time;
    }

    [[nodiscard]] std::uint64_t evaluations() const override {
        return static_cast<std::uint64_t>(taken_ + repeated_) * stages;
    }

private:
    static constexpr std::size_t stages = scheme.nodes.size();

    [[nodiscard]] double lengthFrom(double time) const {
        return time == offGrid_ ? grid_.at(taken_ + 1) - time : grid_.length(taken_);
    }

    /// Returns whether the result is usable.
    template <class Rates>
    bool step(Rates& rates, double time, double length, std::span<const double> from,
              std::span<double> to) {
        const auto sumWith = [&](std::size_t stage, std::size_t i) {
            return stage == 0 ? slope_[i] : slopeSum_[i] + scheme.weights[stage] * slope_[i];
        };
        rates(time, from.data(), slope_.data());
#pragma GCC unroll 4
        for (std::size_t stage = 1; stage < stages; ++stage) {
            const double reach = scheme.nodes[stage] * length;
            for (std::size_t i = 0; i < from.size(); ++i) {
                slopeSum_[i] = sumWith(stage - 1, i);
                stage_[i] = from[i] + reach * slope_[i];
            }
            rates(time + reach, stage_.data(), slope_.data());
        }
        const double share = length / scheme.weightSum;
        bool usable = true;
        for (std::size_t i = 0; i < from.size(); ++i) {
            to[i] = from[i] + share * sumWith(stages - 1, i);
            usable &= isUsable(to[i]);
        }
        return usable;
    }

    Fault findFault(StepBlock& block) {
        FaultFinder finder(rates_);
        step(finder, block.time(), lengthFrom(block.time()), block.state(), block.trial());
        Fault fault = finder.fault(block.trial());
        // A rate such as exp(x) overflows long before x does.
        const double value = block.state()[fault.variable];
        if (fault.cause == Fault::Cause::InfiniteRate && taken_ > 0 && std::abs(value) > 1 &&
            value * block.trial()[fault.variable] > 0) {
            fault.cause = Fault::Cause::Runaway;
        }
        return fault;
    }

    Evaluator rates_;
    TimeGrid grid_;
    std::int64_t taken_ = 0;
    std::int64_t repeated_ = 0;   ///< Steps that were taken again after a jump.
    double offGrid_ = -HUGE_VAL;  ///< The time of the latest jump.
    std::vector<double> slope_;
    std::vector<double> slopeSum_;
    std::vector<double> stage_;
};

}  // namespace

std::unique_ptr<Stepper> makeFixedStepper(Evaluator rates, const RunPlan& plan) {
    switch (plan.method) {
    case Method::Euler:
        return std::make_unique<FixedStepper<euler>>(std::move(rates), plan);
    case Method::Heun:
        return std::make_unique<FixedStepper<heun>>(std::move(rates), plan);
    default:
        return std::make_unique<FixedStepper<rk4>>(std::move(rates), plan);
    }
}

}  // namespace meander

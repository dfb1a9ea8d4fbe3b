#include <utility>

#include "run/methods/method_table.h"
#include "run/methods/step_kernel.h"
#include "run/methods/stepper.h"
#include "run/methods/time_grid.h"

namespace meander {
namespace {

/// Whole steps along a grid. The inputs are its start, its spacing, the share, and the steps taken.
void recordSteps(const Tableau& tableau, const Tape& tape, machine::Program& program) {
    recordRows(tape, program, [&](machine::Value time, const auto& from, auto& to) {
        const std::vector<machine::Value> inputs = program.load({inputsArray, 0}, 4);
        RungeKutta<machine::Value>(tableau, from.size())
            .step(machine::recorderOf(tape), time, inputs[1], inputs[2], from.data(), to.data());
        const machine::Value taken = inputs[3] + program.constant(1);
        program.store({inputsArray, 3}, taken);
        return inputs[0] + taken * inputs[1];
    });
}

class FixedStepper final : public Stepper {
public:
    FixedStepper(Evaluator rates, const RunPlan& plan)
        : method_(plan.method),
          tableau_(*rowOf(method_).tableau),
          rates_(std::move(rates)),
          grid_(plan.span, plan.dt),
          stages_(tableau_, rates_.tape().variableCount) {
        findKernels();
    }

    std::optional<Fault> advance(StepBlock& block) override {
        const std::int64_t last =
            std::min(grid_.intervals(), taken_ + static_cast<std::int64_t>(block.capacity()));
        for (; taken_ < last; ++taken_) {
            takeWholeSteps(block, std::min(last, grid_.intervals() - 1));
            if (taken_ == last) {
                break;
            }
            if (!step(rates_, block.time(), lengthFrom(block.time()), block.state(),
                      block.trial())) {
                if (const std::optional<Fault> fault = retake(block)) {
                    return fault;
                }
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
        findKernels();
        repeated_ += taken_;
        taken_ = grid_.intervalOf(time);
        repeated_ -= taken_;
        offGrid_ = time;
    }

    [[nodiscard]] std::uint64_t evaluations() const override {
        return static_cast<std::uint64_t>(taken_ + repeated_) * tableau_.stages;
    }

private:
    [[nodiscard]] double lengthFrom(double time) const {
        return time == offGrid_ ? grid_.at(taken_ + 1) - time : grid_.length(taken_);
    }

    void findKernels() {
        kernel_ = machine::KernelCache::find(rates_.tape(), stepsOf(method_),
                                             tableau_.stages * rates_.tape().work(),
                                             [this](const Tape& tape, machine::Program& program) {
                                                 recordSteps(tableau_, tape, program);
                                             });
        rates_.useMachineCode();
    }

    /// As far as machine code can go: it leaves the short steps, and any step that fails.
    void takeWholeSteps(StepBlock& block, std::int64_t last) {
        if (kernel_ != nullptr && taken_ < last && block.time() != offGrid_) {
            const double length = grid_.length(taken_);
            std::array inputs{grid_.at(0), length, length / tableau_.weightSum,
                              static_cast<double>(taken_)};
            taken_ += static_cast<std::int64_t>(block.fill(
                kernel_, rates_, inputs.data(), static_cast<std::size_t>(last - taken_)));
        }
    }

    /// Returns whether the result is usable.
    template <class Rates>
    bool step(Rates& rates, double time, double length, std::span<const double> from,
              std::span<double> to) {
        stages_.step(rates, time, length, from.data(), to.data());
        return std::ranges::all_of(to, isUsable);
    }

    std::optional<Fault> retake(StepBlock& block) {
        FaultFinder finder(rates_);
        if (step(finder, block.time(), lengthFrom(block.time()), block.state(), block.trial())) {
            return {};
        }
        Fault fault = finder.fault(block.trial());
        // A rate such as exp(x) overflows long before x does.
        const double value = block.state()[fault.variable];
        if (fault.cause == Fault::Cause::InfiniteRate && taken_ > 0 && std::abs(value) > 1 &&
            value * block.trial()[fault.variable] > 0) {
            fault.cause = Fault::Cause::Runaway;
        }
        return fault;
    }

    Method method_;
    const Tableau& tableau_;
    Evaluator rates_;
    TimeGrid grid_;
    std::int64_t taken_ = 0;
    std::int64_t repeated_ = 0;   ///< Steps that were taken again after a jump.
    double offGrid_ = -HUGE_VAL;  ///< The time of the latest jump.
    RungeKutta<double> stages_;
    machine::Kernel kernel_ = nullptr;
};

}  // namespace

std::unique_ptr<Stepper> makeFixedStepper(Evaluator rates, const RunPlan& plan) {
    return std::make_unique<FixedStepper>(std::move(rates), plan);
}

}  // namespace meander

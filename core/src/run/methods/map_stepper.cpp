#include <utility>

#include "run/methods/step_kernel.h"
#include "run/methods/stepper.h"

namespace meander {
namespace {

void recordTerms(const Tape& tape, machine::Program& program) {
    recordRows(tape, program, [&](machine::Value index, const auto& from, auto& to) {
        program.evaluate(tape, index, from.data(), to.data());
        return index + program.constant(1);
    });
}

class MapStepper final : public Stepper {
public:
    MapStepper(Evaluator next, double end) : next_(std::move(next)), end_(end) { findKernel(); }

    std::optional<Fault> advance(StepBlock& block) override {
        const double count =
            std::min(static_cast<double>(block.capacity()), std::floor(end_ - block.time()));
        if (kernel_ != nullptr && count >= 1) {
            evaluations_ += block.fill(kernel_, next_, nullptr, static_cast<std::size_t>(count));
        }
        while (block.steps() < block.capacity() && block.time() < end_) {
            next_(block.time(), block.state().data(), block.trial().data());
            if (!std::ranges::all_of(block.trial(), isUsable)) {
                FaultFinder finder(next_);
                finder(block.time(), block.state().data(), block.trial().data());
                if (!std::ranges::all_of(block.trial(), isUsable)) {
                    return finder.fault(block.trial());
                }
            }
            block.accept(block.time() + 1);
            ++evaluations_;
        }
        return {};
    }

    /// A term holds until the next.
    void interpolate(const StepBlock& block, std::size_t step, double /*time*/,
                     std::span<double> state) override {
        std::ranges::copy(block.rows().state(step), state.begin());
    }

    void restart(Evaluator next, double /*time*/, std::span<const double> /*state*/) override {
        next_ = std::move(next);
        findKernel();
    }

    [[nodiscard]] std::uint64_t evaluations() const override { return evaluations_; }

private:
    void findKernel() {
        kernel_ = machine::KernelCache::find(next_.tape(), {machine::Purpose::Kind::Map},
                                             next_.tape().work(), recordTerms);
        if (kernel_ == nullptr) {
            next_.useMachineCode();
        }
    }

    Evaluator next_;
    machine::Kernel kernel_ = nullptr;
    double end_;
    std::uint64_t evaluations_ = 0;
};

}  // namespace

std::unique_ptr<Stepper> makeMapStepper(Evaluator next, const RunPlan& plan) {
    return std::make_unique<MapStepper>(std::move(next), plan.span.high);
}

}  // namespace meander

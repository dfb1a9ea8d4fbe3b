#include <utility>

#include "integrate/stepper.h"

namespace meander {
namespace {

class MapStepper final : public Stepper {
public:
    MapStepper(Evaluator next, double end) : next_(std::move(next)), end_(end) {}

    std::optional<Fault> advance(StepBlock& block) override {
        while (block.steps() < block.capacity() && block.time() < end_) {
            next_(block.time(), block.state().data(), block.trial().data());
            if (!std::ranges::all_of(block.trial(), isUsable)) {
                return findFault(block);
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
    }

    [[nodiscard]] std::uint64_t evaluations() const override { return evaluations_; }

private:
    Fault findFault(StepBlock& block) {
        FaultFinder finder(next_);
        finder(block.time(), block.state().data(), block.trial().data());
        return finder.fault(block.trial());
    }

    Evaluator next_;
    double end_;
    std::uint64_t evaluations_ = 0;
};

}  // namespace

std::unique_ptr<Stepper> makeMapStepper(Evaluator next, const RunPlan& plan) {
    return std::make_unique<MapStepper>(std::move(next), plan.span.high);
}

}  // namespace meander

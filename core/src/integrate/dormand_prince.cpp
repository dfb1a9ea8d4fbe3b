#include <utility>

#include "integrate/adaptive_stepper.h"
#include "integrate/dormand_prince_tableau.h"

namespace meander {
namespace {

using namespace dormand_prince;

/// What one variable's quartic over a step needs besides its end values; each is times the length.
struct Bend {
    double firstRate;
    double lastRate;
    double quartic;
};

class DormandPrince final : public AdaptiveStepper {
public:
    explicit DormandPrince(Outset outset)
        : rates_(std::move(outset.rates)),
          end_(outset.span.high),
          norm_(std::move(outset.norm)),
          controller_(outset.span, outset.longestStep),
          pace_(outset.span),
          errors_(outset.state.size()) {
        slopes_.fill(errors_);
        rates_(outset.time, outset.state.data(), slopes_[0].data());
        controller_.begin(outset.time, outset.state, slopes_[0]);
    }

    std::optional<Fault> advance(StepBlock& block) override {
        bends_.resize(block.capacity() * errors_.size());
        const double end = std::min(end_, block.horizon());
        for (std::size_t tries = 0; tries < block.capacity() && block.time() < end; ++tries) {
            const double wanted = controller_.target(block.time());
            const double target = std::min(wanted, end);
            const TrialStep trial = tryStep(rates_, block, target - block.time());
            const auto [ratio, worst] =
                norm_.measure(trial, controller_.timeResolution(trial.time));
            // A step that the horizon cut short says nothing of how long the next may be.
            if ((target < wanted && ratio <= 1) || controller_.judge(trial.length, ratio)) {
                accept(block, trial, target);
                if (pace_.hopeless(target, trial.from, trial.to)) {
                    return Fault{Fault::Cause::TooManySteps, worst};
                }
            } else {
                norm_.measureNoise(rates_, trial);
                ++evaluations_;
            }
            if (block.time() < end_ && controller_.collapsed(block.time())) {
                return std::isinf(ratio) ? findFault(block, trial.length) : collapse(block, worst);
            }
        }
        return {};
    }

    void interpolate(const StepBlock& block, std::size_t step, double time,
                     std::span<double> state) override {
        const Rows rows = block.rows();
        const double done = (time - rows.times[step]) / (rows.times[step + 1] - rows.times[step]);
        const double left = 1 - done;
        for (std::size_t i = 0; i < state.size(); ++i) {
            const Bend& bend = bends_[step * state.size() + i];
            const double from = rows.state(step)[i];
            const double change = rows.state(step + 1)[i] - from;
            const double bulge = left * (bend.firstRate - change) +
                                 done * (change - bend.lastRate) + done * left * bend.quartic;
            state[i] = from + done * (change + left * bulge);
        }
    }

    void restart(Evaluator rates, double time, std::span<const double> state) override {
        rates_ = std::move(rates);
        rates_(time, state.data(), slopes_[0].data());
        ++evaluations_;
        norm_.noteJump(state);
        controller_.resume(time);
    }

    [[nodiscard]] std::uint64_t evaluations() const override { return evaluations_; }
    [[nodiscard]] ErrorNorm& norm() override { return norm_; }

private:
    [[nodiscard]] double weigh(const Weights& weights, std::size_t count, std::size_t i) const {
        double sum = weights[0] * slopes_[0][i];
#pragma GCC unroll 7
        for (std::size_t stage = 1; stage < count; ++stage) {
            sum += weights[stage] * slopes_[stage][i];
        }
        return sum;
    }

    template <class Rates>
    TrialStep tryStep(Rates& rates, StepBlock& block, double length) {
        const std::span<const double> from = block.state();
        const std::span<double> to = block.trial();
#pragma GCC unroll 7
        for (std::size_t stage = 1; stage < stages; ++stage) {
            for (std::size_t i = 0; i < from.size(); ++i) {
                to[i] = from[i] + length * weigh(coupling[stage], stage, i);
            }
            rates(block.time() + nodes[stage] * length, to.data(), slopes_[stage].data());
        }
        for (std::size_t i = 0; i < from.size(); ++i) {
            errors_[i] = length * weigh(errorWeights, stages, i);
        }
        evaluations_ += stages - 1;
        return {block.time(), length, from, to, slopes_.front(), slopes_.back(), errors_};
    }

    void accept(StepBlock& block, const TrialStep& trial, double time) {
        for (std::size_t i = 0; i < errors_.size(); ++i) {
            bends_[block.steps() * errors_.size() + i] = {
                trial.length * trial.firstRates[i], trial.length * trial.lastRates[i],
                trial.length * weigh(denseWeights, stages, i)};
        }
        norm_.noteAccepted(trial, controller_.timeResolution(time));
        block.accept(time);
        std::swap(slopes_.front(), slopes_.back());
    }

    Fault findFault(StepBlock& block, double length) {
        FaultFinder finder(rates_);
        finder(block.time(), block.state().data(), slopes_[0].data());
        const Fault fault = finder.fault(tryStep(finder, block, length).to);
        return fault.cause == Fault::Cause::InfiniteRate && runsAway(block, fault.variable)
                   ? Fault{Fault::Cause::Runaway, fault.variable}
                   : fault;
    }

    [[nodiscard]] Fault collapse(const StepBlock& block, std::size_t variable) const {
        return {runsAway(block, variable) ? Fault::Cause::Runaway : Fault::Cause::CollapsedStep,
                variable};
    }

    /// At its peak and still growing by a fair share in the least of steps. That holds even of a
    /// logarithmic blow-up, and not of a bounded solution whose slope alone is infinite.
    [[nodiscard]] bool runsAway(const StepBlock& block, std::size_t variable) const {
        const double value = block.state()[variable];
        const double growth =
            slopes_[0][variable] / value * controller_.timeResolution(block.time());
        return std::abs(value) >= norm_.peak(variable) && std::isfinite(growth) && growth > 1e-6;
    }

    Evaluator rates_;
    double end_;
    ErrorNorm norm_;
    StepController controller_;
    Pace pace_;
    std::vector<double> errors_;
    std::array<std::vector<double>, stages> slopes_;
    std::vector<Bend> bends_;  ///< [step][variable], for the latest block.
    std::uint64_t evaluations_ = 1;
};

}  // namespace

std::unique_ptr<AdaptiveStepper> makeDormandPrince(Outset outset) {
    return std::make_unique<DormandPrince>(std::move(outset));
}

}  // namespace meander

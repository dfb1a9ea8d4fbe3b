#include <map>
#include <ranges>
#include <tuple>
#include <utility>

#include "run/methods/adaptive_stepper.h"
#include "run/methods/dwindling.h"

namespace meander {
namespace {

/// A variable turns into its logarithm below this share of its peak, or below this size.
constexpr double vanishedShare = 1e-30;
constexpr double vanishedSize = 1e-200;
/// It turns back once it is this many times that, so that it does not flit between the two.
constexpr double recovery = 1e10;
/// One of a group goes further down first, to show that it keeps its sign.
constexpr double vanishedShareInGroup = 1e-60;

/// A logarithm keeps the sign and the relative accuracy at any depth, even past underflow, and a
/// steady decay, however fast, is a straight line. Until one is needed, calls pass straight on.
class LogarithmicStepper final : public Stepper {
public:
    LogarithmicStepper(std::unique_ptr<AdaptiveStepper> stepper, Evaluator rates)
        : stepper_(std::move(stepper)),
          rates_(std::move(rates)),
          signs_(rates_.tape().variableCount),
          candidates_(signs_.size()),
          changesSign_(signs_.size()) {}

    std::optional<Fault> advance(StepBlock& block) override {
        if (inner_) {
            inner_->restart();
        }
        reviewGroup(block.state(), false);
        if (needsChange(block.state())) {
            resume(block, inner_ ? inner_->state() : block.state());
        }
        if (!inner_) {
            const std::optional<Fault> fault = stepper_->advance(block);
            noteSigns(block);
            return fault;
        }
        inner_->setHorizon(block.horizon());
        std::optional<Fault> fault = stepper_->advance(*inner_);
        if (fault && signs_[fault->variable] != 0) {
            fault->heading = signs_[fault->variable];
        }
        const Rows rows = inner_->rows();
        for (std::size_t row = 1; row < rows.count; ++row) {
            std::ranges::copy(rows.state(row), block.trial().begin());
            toValues(block.trial());
            block.accept(rows.times[row]);
        }
        noteSigns(block);
        // A logarithm cannot pass through zero. So after a fault, a group goes on without any.
        for (std::size_t i = 0; fault && i < signs_.size(); ++i) {
            changesSign_[i] = true;
        }
        // Once a variable has recovered, a fault is judged on its value.
        return needsChange(block.state()) ? std::nullopt : fault;
    }

    void interpolate(const StepBlock& block, std::size_t step, double time,
                     std::span<double> state) override {
        stepper_->interpolate(inner_ ? *inner_ : block, step, time, state);
        if (inner_) {
            toValues(state);
        }
    }

    void restart(Evaluator rates, double time, std::span<const double> state) override {
        rates_ = rates;
        reviewGroup(state, true);
        if (!inner_) {
            stepper_->restart(std::move(rates), time, state);
            return;
        }
        // A value that the jump left alone keeps its logarithm, which may be past underflow.
        std::vector<double> mixed = innerStateAt(time);
        for (std::size_t i = 0; i < state.size(); ++i) {
            if (signs_[i] == 0 ||
                std::abs(valueOf(i, mixed[i]) - state[i]) > 1e-12 * std::abs(state[i])) {
                signs_[i] = 0;
                mixed[i] = state[i];
            }
        }
        resume(StepBlock(inner_->capacity(), time, state), mixed);
    }

    [[nodiscard]] std::uint64_t evaluations() const override { return stepper_->evaluations(); }
    [[nodiscard]] Choices choices() const override { return stepper_->choices(); }

private:
    [[nodiscard]] double valueOf(std::size_t i, double logarithm) const {
        return signs_[i] * std::exp(logarithm) + 0.0;  // The sum turns -0 into 0.
    }

    void toValues(std::span<double> state) const {
        for (std::size_t i = 0; i < state.size(); ++i) {
            state[i] = signs_[i] != 0 ? valueOf(i, state[i]) : state[i];
        }
    }

    void reviewGroup(std::span<const double> values, bool ratesAreNew) {
        ErrorNorm& norm = stepper_->norm();
        bool changed = ratesAreNew;
        for (std::size_t i = 0; i < values.size(); ++i) {
            const bool candidate = norm.hasAllButVanished(i, values[i]);
            changed |= candidate != candidates_[i];
            candidates_[i] = candidate;
        }
        if (!changed) {
            return;
        }
        const auto isSmall = [&](std::size_t i) {
            return candidates_[i] && norm.peak(i) > 0 && !norm.isProportional(i);
        };
        const bool any =
            std::ranges::any_of(std::views::iota(std::size_t{0}, values.size()), isSmall);
        const std::vector<bool> group = any ? dwindlingGroup(rates_, candidates_) : candidates_;
        hasGroup_ = false;
        for (std::size_t i = 0; i < values.size(); ++i) {
            norm.setDwindling(i, group[i] && isSmall(i));
            changesSign_[i] = changesSign_[i] && norm.isDwindling(i);
            hasGroup_ |= norm.isDwindling(i);
        }
    }

    void noteSigns(const StepBlock& block) {
        const Rows rows = block.rows();
        for (std::size_t row = 1; hasGroup_ && row < rows.count; ++row) {
            for (std::size_t i = 0; i < rows.width; ++i) {
                if (signs_[i] == 0 && (rows.state(row)[i] < 0) != (rows.state(row - 1)[i] < 0)) {
                    changesSign_[i] = true;
                }
            }
        }
    }

    [[nodiscard]] bool changes(const ErrorNorm& norm, std::size_t i, double value) const {
        const bool alone = norm.isProportional(i);
        if (!alone && (!norm.isDwindling(i) || changesSign_[i])) {
            return signs_[i] != 0;
        }
        const double vanished =
            std::max((alone ? vanishedShare : vanishedShareInGroup) * norm.peak(i), vanishedSize);
        return signs_[i] != 0 ? std::abs(value) > recovery * vanished
                              : std::abs(value) < vanished && value != 0;
    }

    [[nodiscard]] bool needsChange(std::span<const double> values) const {
        const ErrorNorm& norm = stepper_->norm();
        for (std::size_t i = 0; i < values.size(); ++i) {
            if (changes(norm, i, values[i])) {
                return true;
            }
        }
        return false;
    }

    std::vector<double> innerStateAt(double time) {
        std::vector<double> state(inner_->state().begin(), inner_->state().end());
        if (time < inner_->time() && inner_->steps() > 0) {
            const double* ends = inner_->rows().times + 1;
            const auto step = std::lower_bound(ends, ends + inner_->steps(), time) - ends;
            denseState(*stepper_, *inner_, step, time, state);
        }
        return state;
    }

    /// Restarts from the block's values. `present` is the same state as the stepper holds it.
    void resume(const StepBlock& block, std::span<const double> present) {
        ErrorNorm& norm = stepper_->norm();
        std::vector<double> mixed(present.begin(), present.end());
        for (std::size_t i = 0; i < mixed.size(); ++i) {
            if (const double value = block.state()[i]; changes(norm, i, value)) {
                signs_[i] = signs_[i] == 0 ? std::copysign(1.0, value) : 0;
                mixed[i] = signs_[i] != 0 ? std::log(std::abs(value)) : value;
            }
            norm.setLogarithm(i, signs_[i] != 0);
        }
        std::vector<bool> able(signs_.size());
        for (std::size_t i = 0; i < able.size(); ++i) {
            able[i] = norm.isProportional(i) || hasGroup_;
        }
        const auto [tape, isNew] =
            tapes_.try_emplace({&rates_.tape(), hasGroup_, zeroSettings(rates_)});
        if (isNew) {
            tape->second = compileWithLogarithms(rates_, able);
        }
        std::vector<double> parameters = rates_.inputs();
        parameters.insert(parameters.end(), signs_.begin(), signs_.end());
        stepper_->restart(Evaluator(tape->second, parameters, {}), block.time(), mixed);
        inner_.emplace(block.capacity(), block.time(), mixed);
    }

    /// With logarithms: for each tape of rates, with or without a group, and for its zero settings.
    std::map<std::tuple<const Tape*, bool, std::vector<bool>>, Tape> tapes_;
    std::unique_ptr<AdaptiveStepper> stepper_;
    Evaluator rates_;
    std::vector<double> signs_;
    std::vector<bool> candidates_;   ///< For a group: those that have all but vanished.
    std::vector<bool> changesSign_;  ///< Since it began to dwindle.
    bool hasGroup_ = false;
    std::optional<StepBlock> inner_;  ///< The latest block as the stepper saw it.
};

}  // namespace

std::unique_ptr<Stepper> followLogarithms(std::unique_ptr<AdaptiveStepper> stepper,
                                          Evaluator rates) {
    return std::make_unique<LogarithmicStepper>(std::move(stepper), std::move(rates));
}

}  // namespace meander

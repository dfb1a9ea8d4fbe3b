#include <map>
#include <utility>

#include "run/evaluate/tape_replay.h"
#include "run/methods/adaptive_stepper.h"

namespace meander {
namespace {

/// A variable turns into its logarithm below this share of its peak, or below this size.
constexpr double vanishedShare = 1e-30;
constexpr double vanishedSize = 1e-200;
/// It turns back once it is this many times that, so that it does not flit between the two.
constexpr double recovery = 1e10;
/// The rates see no smaller a value than e to this, so that dividing by it loses no digits.
constexpr double leastLogarithm = -660;
/// e to this is just usable.
constexpr double greatestLogarithm = 690;

/// The same rates with a further parameter for each variable: 0 if it is itself, or else the sign
/// of the value whose logarithm it is. For u = log|x|, u' = x'/x.
Tape compileWithLogarithms(const Tape& source, const ErrorNorm& norm) {
    Graph graph;
    const std::size_t count = source.variableCount;
    const std::vector<NodeId> own = variableNodes(graph, count);
    const auto signOf = [&](std::size_t i) { return graph.parameter(source.inputs.size() + i); };
    std::vector<NodeId> values = own;
    for (std::size_t i = 0; i < count; ++i) {
        if (norm.isProportional(i)) {
            const NodeId size =
                graph.make(Op::Exp, graph.make(Op::Max, own[i], graph.constant(leastLogarithm)));
            values[i] = graph.make(Op::Select, signOf(i), graph.make(Op::Multiply, signOf(i), size),
                                   own[i]);
        }
    }
    std::vector<NodeId> rates = replayTape(source, graph, values);
    for (std::size_t i = 0; i < count; ++i) {
        if (norm.isProportional(i)) {
            const NodeId growth = graph.make(
                Op::Select, graph.make(Op::Less, own[i], graph.constant(greatestLogarithm)),
                graph.make(Op::Divide, rates[i], values[i]), graph.constant(HUGE_VAL));
            rates[i] = graph.make(Op::Select, signOf(i), growth, rates[i]);
        }
    }
    Tape tape = compileTape(graph, rates, count);
    tape.kernels.reset();  // It lasts for one run, so machine code would be made for every run.
    return tape;
}

/// A logarithm keeps the sign and the relative accuracy at any depth, even past underflow, and a
/// steady decay, however fast, is a straight line. Until one is needed, calls pass straight on.
class LogarithmicStepper final : public Stepper {
public:
    LogarithmicStepper(std::unique_ptr<AdaptiveStepper> stepper, Evaluator rates)
        : stepper_(std::move(stepper)),
          rates_(std::move(rates)),
          signs_(rates_.tape().variableCount) {}

    std::optional<Fault> advance(StepBlock& block) override {
        if (inner_) {
            inner_->restart();
        }
        if (needsChange(block.state())) {
            resume(block, inner_ ? inner_->state() : block.state());
        }
        if (!inner_) {
            return stepper_->advance(block);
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
    [[nodiscard]] std::optional<double> stiffFrom() const override { return stepper_->stiffFrom(); }

private:
    [[nodiscard]] double valueOf(std::size_t i, double logarithm) const {
        return signs_[i] * std::exp(logarithm) + 0.0;  // The sum turns -0 into 0.
    }

    void toValues(std::span<double> state) const {
        for (std::size_t i = 0; i < state.size(); ++i) {
            state[i] = signs_[i] != 0 ? valueOf(i, state[i]) : state[i];
        }
    }

    [[nodiscard]] bool changes(const ErrorNorm& norm, std::size_t i, double value) const {
        const double vanished = std::max(vanishedShare * norm.peak(i), vanishedSize);
        return signs_[i] != 0 ? std::abs(value) > recovery * vanished
                              : std::abs(value) < vanished && value != 0 && norm.isProportional(i);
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
        const auto [tape, isNew] = tapes_.try_emplace(&rates_.tape());
        if (isNew) {
            tape->second = compileWithLogarithms(rates_.tape(), norm);
        }
        std::vector<double> parameters = rates_.inputs();
        parameters.insert(parameters.end(), signs_.begin(), signs_.end());
        stepper_->restart(Evaluator(tape->second, parameters, {}), block.time(), mixed);
        inner_.emplace(block.capacity(), block.time(), mixed);
    }

    std::map<const Tape*, Tape> tapes_;  ///< With logarithms, for each tape of rates.
    std::unique_ptr<AdaptiveStepper> stepper_;
    Evaluator rates_;
    std::vector<double> signs_;
    std::optional<StepBlock> inner_;  ///< The latest block as the stepper saw it.
};

}  // namespace

std::unique_ptr<Stepper> followLogarithms(std::unique_ptr<AdaptiveStepper> stepper,
                                          Evaluator rates) {
    return std::make_unique<LogarithmicStepper>(std::move(stepper), std::move(rates));
}

}  // namespace meander

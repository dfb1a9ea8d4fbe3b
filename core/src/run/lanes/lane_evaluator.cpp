#include "run/lanes/lane_evaluator.h"

#include <numeric>
#include <utility>

#include "numerics/mapped.h"
#include "run/evaluate/limits.h"
#include "run/evaluate/machine/program.h"

namespace meander {
namespace {

constexpr std::size_t resultsArray = 2;
constexpr std::size_t never = 0;
constexpr std::size_t always = SIZE_MAX;
/// With more registers than this, machine code would need too much of a thread's stack.
constexpr std::size_t mostRegistersOnStack = 3000;
/// In instructions. Longer code has enough to do at once without a second copy.
constexpr std::size_t mostWorkInCopies = 600;

/// For each register, the number (from 1) of the last instruction of the body that reads it.
std::vector<std::size_t> lastReads(const Tape& tape) {
    std::vector<std::size_t> last(tape.registerCount, never);
    for (std::size_t i = 0; i < tape.body.size(); ++i) {
        for (int k = 0; k < arity(tape.body[i].op); ++k) {
            last[tape.body[i].operands[k]] = i + 1;
        }
    }
    for (const Register result : tape.results) {
        last[result] = always;
    }
    return last;
}

}  // namespace

LaneEvaluator::LaneEvaluator(const Tape& tape, std::span<const double> parameters,
                             std::span<const double> start, Functions functions,
                             const Kernels& kernels)
    : tape_(&tape),
      kernels_(&kernels),
      function_(functions == Functions::Quick ? kernels.applyQuickly : applyLaneByLane),
      scalars_(tape.registerCount) {
    allocateRegisters();
    runPrologue(parameters, start);
    for (const auto& [onTape, inLanes] : settings_) {
        registers_[inLanes].fill(scalars_[onTape]);
    }
    for (const auto& [divisor, reciprocal] : reciprocals_) {
        registers_[reciprocal].fill(1 / registers_[divisor][0]);
    }
}

void LaneEvaluator::configure(std::size_t lane, std::span<const double> parameters,
                              std::span<const double> start) {
    runPrologue(parameters, start);
    for (const auto& [onTape, inLanes] : settings_) {
        registers_[inLanes][lane] = scalars_[onTape];
    }
    for (const auto& [divisor, reciprocal] : reciprocals_) {
        registers_[reciprocal][lane] = 1 / registers_[divisor][lane];
    }
}

bool LaneEvaluator::useMachineCode() {
    if (kernels_->width < 4 || registers_.size() > mostRegistersOnStack) {
        return false;
    }
    const auto lanes = static_cast<std::uint32_t>(kernels_->width);
    const machine::Shape shape{lanes, tape_->work() <= mostWorkInCopies ? lanes / 2 : 1, function_};
    passes_ = laneCount / shape.width();
    const std::size_t variant = lanes + (function_ == applyLaneByLane ? 0 : 1);
    kernel_ = machine::KernelCache::find(
        *tape_, {machine::Purpose::Kind::Lanes, variant}, tape_->work(),
        [&](const Tape& /*tape*/, machine::Program& program) {
            record(program);
            program.setStride(machine::settingsArray, shape.width());
            program.setStride(resultsArray, shape.width());
        },
        shape);
    return kernel_ != nullptr;
}

void LaneEvaluator::run(Lanes* results) {
    if (kernel_ != nullptr) {
        kernel_(registers_.front().data(), nullptr, results->data(), nullptr, nullptr, passes_);
    } else {
        kernels_->execute(body_, function_, registers_.data(), results_, results);
    }
}

void LaneEvaluator::record(machine::Program& program) const {
    std::vector<machine::Value> values(registers_.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        values[i] = program.load({machine::settingsArray, i * laneCount});
    }
    for (const auto& [onTape, inLanes] : settings_) {
        const auto input =
            std::ranges::lower_bound(tape_->inputs, onTape, {}, &Tape::Input::target);
        if (input != tape_->inputs.end() && input->target == onTape &&
            input->leaf.op == Op::Constant) {
            values[inLanes] = program.constant(input->leaf.value);
        }
    }
    for (const auto& [op, target, operands] : body_) {
        const auto [a, b, c] =
            std::array{values[operands[0]], values[operands[1]], values[operands[2]]};
        if (op == Op::Divide && operands[2] != Tape::timeRegister) {
            // With the divisor's reciprocal, this rounds as a division does, short of overflow and
            // underflow (Brisebarre, Muller and Raina, 2004).
            const machine::Value guess = a * c;
            values[target] =
                program.fuse(Op::Add, guess, program.fuse(Op::Subtract, a, guess, b), c);
        } else {
            values[target] = program.compute(op, a, b, c);
        }
    }
    for (std::size_t i = 0; i < results_.size(); ++i) {
        program.store({resultsArray, i * laneCount}, values[results_[i]]);
    }
}

/// A register of lanes is large, so each is used again once its value is no longer needed.
void LaneEvaluator::allocateRegisters() {
    std::vector<std::size_t> lastRead = lastReads(*tape_);
    readsTime_ = lastRead[Tape::timeRegister] != never;
    auto count = static_cast<Register>(Tape::firstVariableRegister + tape_->variableCount);
    std::vector<Register> places(tape_->registerCount);
    std::iota(places.begin(), places.begin() + count, 0);
    std::fill_n(lastRead.begin(), count, always);

    const auto keep = [&](const auto& sources) {
        for (const auto& source : sources) {
            if (std::exchange(lastRead[source.target], always) != never) {
                places[source.target] = count;
                settings_.push_back({source.target, count++});
            }
        }
    };
    keep(tape_->inputs);
    keep(tape_->prologue);

    const Register settingsEnd = count;
    std::vector<Register> vacant;
    for (Instruction instruction : tape_->body) {
        for (Register& operand : instruction.operands) {
            if (lastRead[operand] == body_.size() + 1) {
                lastRead[operand] = never;
                vacant.push_back(places[operand]);
            }
            operand = places[operand];
        }
        if (const Register divisor = instruction.operands[1];
            instruction.op == Op::Divide && function_ != applyLaneByLane &&
            divisor > tape_->variableCount && divisor < settingsEnd) {
            instruction.operands[2] = count;
            reciprocals_.emplace_back(divisor, count++);
        }
        if (vacant.empty()) {
            vacant.push_back(count++);
        }
        places[instruction.target] = vacant.back();
        instruction.target = vacant.back();
        vacant.pop_back();
        body_.push_back(instruction);
    }
    results_ = mapped(tape_->results, [&](Register result) { return places[result]; });
    registers_.resize(count);
}

void LaneEvaluator::runPrologue(std::span<const double> parameters, std::span<const double> start) {
    for (const Tape::Input& input : tape_->inputs) {
        scalars_[input.target] = input.valueIn(parameters, start);
    }
    executeWithLimits(*tape_, tape_->prologue, scalars_);
}

}  // namespace meander

#include "run/lanes/lane_evaluator.h"

#include <numeric>
#include <utility>

#include "numerics/mapped.h"
#include "run/evaluate/limits.h"

namespace meander {
namespace {

constexpr std::size_t never = 0;
constexpr std::size_t always = SIZE_MAX;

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
    : tape_(&tape), kernels_(&kernels), functions_(functions), scalars_(tape.registerCount) {
    allocateRegisters();
    runPrologue(parameters, start);
    for (const auto& [onTape, inLanes] : settings_) {
        registers_[inLanes].fill(scalars_[onTape]);
    }
}

void LaneEvaluator::configure(std::size_t lane, std::span<const double> parameters,
                              std::span<const double> start) {
    runPrologue(parameters, start);
    for (const auto& [onTape, inLanes] : settings_) {
        registers_[inLanes][lane] = scalars_[onTape];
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

    std::vector<Register> vacant;
    for (Instruction instruction : tape_->body) {
        for (Register& operand : instruction.operands) {
            if (lastRead[operand] == body_.size() + 1) {
                lastRead[operand] = never;
                vacant.push_back(places[operand]);
            }
            operand = places[operand];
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

#include "run/lanes/step_tape.h"

#include "run/evaluate/machine/kernel.h"

namespace meander {

Tape compileStep(const Tape& rates, std::size_t variableCount, const StepRecipe& recipe) {
    using Kind = machine::Statement::Kind;
    constexpr std::size_t pointArray = 1;  // The time and the variables, as on a tape.
    machine::Program program;
    const std::vector<machine::Value> point = program.load({pointArray, 0}, 1 + variableCount);
    const std::vector<machine::Value> results = recipe(point[0], std::span(point).subspan(1));
    program.store({2, 0}, results);

    // The further variables push the settings of the rates along.
    const auto shift = static_cast<Register>(variableCount - rates.variableCount);
    Tape tape{.variableCount = variableCount,
              .registerCount = rates.registerCount + shift,
              .inputs = rates.inputs,
              .prologue = rates.prologue,
              .results = std::vector<Register>(results.size()),
              .kernels = machine::KernelCache::makeIfAllowed()};
    for (Tape::Input& input : tape.inputs) {
        input.target += shift;
    }
    for (Instruction& instruction : tape.prologue) {
        instruction.target += shift;
        for (Register& operand : std::span(instruction.operands).first(arity(instruction.op))) {
            operand += shift;
        }
    }

    std::vector<Register> registers(program.definitions().size());
    for (const machine::Statement& value : program.definitions()) {
        Register& place = registers[value.value];
        if (value.kind == Kind::Load) {
            place = static_cast<Register>(value.address.index) +
                    (value.address.array == pointArray ? 0 : shift);
            continue;
        }
        place = static_cast<Register>(tape.registerCount++);
        if (value.kind == Kind::Constant) {
            tape.inputs.push_back({place, {.value = value.number}});
        }
    }
    for (const machine::Statement& statement : program.schedule()) {
        std::array<Register, 3> operands{};
        for (std::size_t k = 0; k < statement.operandCount(); ++k) {
            operands[k] = registers[statement.operands[k]];
        }
        if (statement.kind == Kind::Store) {
            tape.results[statement.address.index] = operands[0];
        } else {
            tape.body.push_back({statement.op, registers[statement.value], operands});
        }
    }
    return tape;
}

}  // namespace meander

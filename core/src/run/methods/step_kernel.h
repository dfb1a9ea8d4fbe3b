#pragma once

#include "meander/method.h"
#include "run/evaluate/machine/kernel.h"
#include "run/evaluate/machine/program.h"
#include "run/methods/fault.h"

namespace meander {

[[nodiscard]] constexpr machine::Purpose stepsOf(Method method) {
    return {machine::Purpose::Kind::Steps, static_cast<std::size_t>(method)};
}

/// The arrays of a kernel that fills a StepBlock.
constexpr std::size_t inputsArray = 2;
constexpr std::size_t timesArray = 3;
constexpr std::size_t statesArray = 4;

/// Makes a program that leads from each row of a block to the next, for as long as they are usable.
/// `step(time, from, to)` records one step, and returns the time at its end.
template <class Step>
void recordRows(const Tape& tape, machine::Program& program, const Step& step) {
    const std::size_t width = tape.variableCount;
    const std::vector<machine::Value> from = program.load({statesArray, 0}, width);
    std::vector<machine::Value> to(width);
    const machine::Value time = program.load({timesArray, 0});
    program.store({timesArray, 1}, step(time, from, to));
    program.store({statesArray, width}, to);
    for (std::size_t i = 0; i < width; ++i) {
        program.bound(to[i], greatestUsable);
        program.carry(from[i], to[i]);
    }
    program.setStride(timesArray, 1);
    program.setStride(statesArray, width);
}

}  // namespace meander

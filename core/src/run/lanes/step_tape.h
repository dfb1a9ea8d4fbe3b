#pragma once

#include <functional>
#include <span>
#include <vector>

#include "run/evaluate/machine/program.h"

namespace meander {

/// Records a step, and returns its results.
using StepRecipe = std::function<std::vector<machine::Value>(
    machine::Value time, std::span<const machine::Value> variables)>;

/// A whole step as one tape, for a LaneEvaluator. It has the parameters and start values of
/// `rates`, which the recipe may evaluate, and at least as many variables.
[[nodiscard]] Tape compileStep(const Tape& rates, std::size_t variableCount,
                               const StepRecipe& recipe);

}  // namespace meander

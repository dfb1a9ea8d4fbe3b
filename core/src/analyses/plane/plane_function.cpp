#include "analyses/plane/plane_function.h"

#include <utility>

#include "numerics/tolerances.h"

namespace meander {
namespace {

double resolutionOf(Range range) {
    const double size = std::max({std::abs(range.low), std::abs(range.high), range.width()});
    return machineEpsilon * (size / range.width());
}

}  // namespace

void requirePair(const Model& model, std::array<std::size_t, 2> pair) {
    if (pair[0] == pair[1] || std::max(pair[0], pair[1]) >= model.variables.size()) {
        throw InputError("A phase plane needs two different variables of the model as its axes.");
    }
}

std::vector<double> heldState(const CompiledSystem& system, const Conditions& conditions,
                              const Plane& plane) {
    requirePair(system.model, plane.variables);
    requireUsableRange(plane.x, system.model.variables[plane.variables[0]].name);
    requireUsableRange(plane.y, system.model.variables[plane.variables[1]].name);
    const std::vector<double>& held = plane.held.empty() ? conditions.start : plane.held;
    system.requireWholeState(held, "the held state");
    return held;
}

PlaneFunction::PlaneFunction(const CompiledSystem& system, const Tape& tape,
                             const Conditions& conditions, const Plane& plane)
    : evaluator_(system.evaluator(tape, conditions)),
      variables_(plane.variables),
      x_(plane.x),
      y_(plane.y) {
    const std::vector<double> held = heldState(system, conditions, plane);
    evaluator_.moveTo(plane.time.value_or(conditions.timeOfStart()), held.data());
    resolution_ = std::max(resolutionOf(x_), resolutionOf(y_));
}

std::size_t PlaneFunction::takeWork() {
    return std::exchange(evaluations_, 0) * (8 + evaluator_.tape().body.size());
}

}  // namespace meander

#pragma once

#include "meander/solve.h"

namespace meander {

/// A part of a run that goes one way from the start values. The way back is a forward run of the
/// model in mirrored time, so solvers and analyses know only one direction.
struct Leg {
    System system;
    Conditions conditions;
    double direction = 1;  ///< The leg's times, multiplied by this, are the model's.
};

/// One or two, the backward one first.
[[nodiscard]] std::vector<Leg> legsOf(const System& system, const Conditions& conditions);

/// Checks the options for the whole run, and fixes the step so that its legs share it.
[[nodiscard]] SolveOptions optionsForLegs(const System& system, const Conditions& conditions,
                                          SolveOptions options);

/// Adds a leg's outcome to that of the legs before it.
void addOutcome(Outcome& whole, const Leg& leg, Outcome part);

/// The supervision of one of several legs, which reports its share of the progress.
[[nodiscard]] Supervision supervisionOf(const Leg& leg, const Conditions& whole,
                                        const Supervision& supervision);

}  // namespace meander

#pragma once

#include "run/evaluate/tape.h"

namespace meander {

/// Runs a part of the tape. A division that is 0/0 takes its limit by l'Hôpital's rule, unless that
/// is infinite or depends on the way in which the point is approached.
void executeWithLimits(const Tape& tape, std::span<const Instruction> code,
                       std::span<double> registers);

}  // namespace meander

#pragma once

#include <optional>

#include "run/evaluate/tape.h"

namespace meander {

/// The limit of a division that is 0/0 at the point in the registers, by l'Hôpital's rule. Nothing
/// if it is infinite, or depends on the way in which the point is approached.
[[nodiscard]] std::optional<double> limitOf(const Tape& tape, const Instruction& division,
                                            std::span<const double> registers);

}  // namespace meander

#pragma once

#include <vector>

#include "run/evaluate/evaluator.h"

namespace meander {

// Both take settings that are zero as written zeros, so they hold only for the rates as given.

/// The greatest group among the candidates whose rates all shrink at least in proportion when the
/// whole group does, as E and I of an epidemic do. Nothing else feeds it, so however small it gets,
/// its size decides when it comes back.
[[nodiscard]] std::vector<bool> dwindlingGroup(const Evaluator& rates,
                                               std::vector<bool> candidates);

/// The same rates with a further parameter for each variable: 0 if it is itself, or else the sign
/// of the value whose logarithm it is. For u = log|x|, u' = x'/x. Only those that are `able` may
/// be logarithms.
[[nodiscard]] Tape compileWithLogarithms(const Evaluator& rates, const std::vector<bool>& able);

/// Which of the tape's settings are zero.
[[nodiscard]] std::vector<bool> zeroSettings(const Evaluator& rates);

}  // namespace meander

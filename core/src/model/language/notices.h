#pragma once

#include "model/expression/dynamics.h"
#include "model/language/scope.h"

namespace meander::language {

// Text that is valid, but probably does not do what its writer meant.

/// Unused parameters and missing start values.
void noticeOmissions(const Scope& scope, double startTime, Report& report);

/// A condition such as t == 5 in a rate, which holds for no length of time.
void noticeInstantsInRates(const Scope& scope, const std::map<NodeId, TextPlace>& equalities,
                           const Dynamics& dynamics, Report& report);

/// Events whose conditions hold at the start, and so do not fire there.
void noticeEventsThatHold(const Scope& scope, const Model& model, Report& report);

}  // namespace meander::language

#pragma once

#include "model/language/scope.h"

namespace meander::language {

/// Points out what is allowed but seldom meant: a missing start value, an unused parameter.
void noticeOmissions(const Scope& scope, Report& report);

}  // namespace meander::language

#pragma once

#include <string_view>

#include "document/file/work.h"

namespace meander::inline document {

/// Throws InputError.
[[noreturn]] void refuseDamaged(std::string_view reason);

/// Refuses work that the window could not have saved, such as a value for a name that its model
/// lacks. Throws InputError.
void checkWork(const Work& work);

}  // namespace meander::inline document

#pragma once

#include "document/file/work.h"

namespace meander::inline document {

/// Makes checked work of an earlier version mean what it meant then.
void upgrade(Work& work, std::size_t version);

}  // namespace meander::inline document

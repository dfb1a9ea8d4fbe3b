#pragma once

namespace meander::flags {

/// Makes the most of a cap on address space, as `ulimit -v` and batch schedulers set.
/// To be called before any thread starts.
void adaptToMemoryCap();

}  // namespace meander::flags

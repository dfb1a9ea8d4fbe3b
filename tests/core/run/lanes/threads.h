#pragma once

#include <functional>

namespace meander {

/// Calls a function with the library's work kept to a number of threads.
void withThreads(int threads, const std::function<void()>& call);

}  // namespace meander

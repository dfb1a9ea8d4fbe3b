#include "core/run/lanes/threads.h"

#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/task_arena.h>

namespace meander {

void withThreads(int threads, const std::function<void()>& call) {
    const tbb::global_control limit(tbb::global_control::max_allowed_parallelism, threads);
    tbb::task_arena(threads).execute(call);
}

}  // namespace meander

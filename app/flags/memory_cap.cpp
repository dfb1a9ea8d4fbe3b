#include "flags/memory_cap.h"

#include <cstdlib>

#ifdef __GLIBC__
#include <malloc.h>
#include <sys/resource.h>
#endif

namespace meander::flags {

void adaptToMemoryCap() {
#ifdef __GLIBC__
    // Otherwise each thread reserves 64 MB for a heap of its own, however little it uses.
    if (rlimit cap{}; getrlimit(RLIMIT_AS, &cap) == 0 && cap.rlim_cur != RLIM_INFINITY) {
        constexpr rlim_t perHeap = rlim_t{1} << 30U;
        constexpr rlim_t ample = 1024;
        if (cap.rlim_cur / perHeap < ample) {
            mallopt(M_ARENA_MAX, 1 + static_cast<int>(cap.rlim_cur / perHeap));
        }
    }
#endif
}

}  // namespace meander::flags

#pragma once

#include <malloc.h>

namespace meander {

/// What all threads hold on the heap.
inline double bytesAllocated() {
    const auto heap = mallinfo2();
    return static_cast<double>(heap.uordblks + heap.hblkhd);
}

}  // namespace meander

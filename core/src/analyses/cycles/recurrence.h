#pragma once

#include "analyses/cycles/flow.h"

namespace meander {

/// A state near which the trajectory had been a period before.
struct Recurrence {
    State state;
    double period = 0;
    double gap = 0;
};

// Each lists a few, the shortest period first, and each later one closes much better than the last.

/// On a section through a late point of the path.
[[nodiscard]] std::vector<Recurrence> findRecurrences(Flow& flow, const Path& path,
                                                      const Units& units);

/// Among states that are a `strobe` apart.
[[nodiscard]] std::vector<Recurrence> findRecurrences(const Path& strobed, double strobe,
                                                      std::size_t mostPeriods, const Units& units);

}  // namespace meander

#pragma once

#include <iosfwd>

#include "document/setup.h"
#include "meander/cycle.h"

namespace meander::inline document {

struct CycleRequest {
    Problem problem;

    [[nodiscard]] Cycle compute(const Supervision& supervision) const {
        return findCycle(problem.system, problem.conditions, supervision);
    }
    /// One period. Throws InputError if there is no cycle.
    Outcome writeCsv(std::ostream& out, const Supervision& supervision) const;
    bool operator==(const CycleRequest&) const = default;
};

}  // namespace meander::inline document

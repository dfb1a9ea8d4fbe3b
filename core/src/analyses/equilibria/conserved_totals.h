#pragma once

#include <cstddef>
#include <vector>

#include "analyses/equilibria/work_counter.h"
#include "meander/equilibria.h"

namespace meander {

/// A conserved total, and the variable that it fixes once the others are known. That variable has
/// weight 1 in this total and none in any other.
struct Conservation {
    ConservedTotal total;
    std::size_t dependent = 0;
};

/// Independent totals of two or more variables in whose rate of change every term cancels, at
/// these parameter values.
[[nodiscard]] std::vector<Conservation> findConservations(const Model& model,
                                                          const Conditions& conditions,
                                                          WorkCounter& work);

/// The same totals, combined where that avoids a negative weight: S + C + P, not S + P - E.
[[nodiscard]] std::vector<ConservedTotal> readableTotals(
    const Model& model, std::span<const Conservation> conservations);

}  // namespace meander

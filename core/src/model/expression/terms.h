#pragma once

#include <limits>
#include <map>
#include <span>
#include <vector>

#include "model/expression/graph.h"

namespace meander {

/// A number that was summed from several, with what is needed to tell cancellation from chance.
struct Coefficient {
    double value = 0;
    double gross = 0;                                        ///< The sum of the parts' sizes.
    double least = std::numeric_limits<double>::infinity();  ///< The smallest part's size.

    [[nodiscard]] static Coefficient of(double value);
    [[nodiscard]] Coefficient operator*(const Coefficient& other) const;
    Coefficient& operator+=(const Coefficient& other);

    /// The parts cancel but for rounding, and none is so small that rounding could hide it.
    [[nodiscard]] bool cancels() const;
};

/// Factor -> its power. A factor is a variable, time, or an expression that does not multiply out.
using PowerProduct = std::map<NodeId, int>;
using Terms = std::map<PowerProduct, Coefficient>;

/// Adds factor * addend, and drops the terms that cancel.
void addTerms(Terms& sum, const Terms& addend, const Coefficient& factor);

/// Multiplies out each root. What stays the same during a run takes its value from `inputs`.
[[nodiscard]] std::vector<Terms> expandIntoTerms(const Graph& graph, std::span<const NodeId> roots,
                                                 const GraphInputs& inputs);

}  // namespace meander

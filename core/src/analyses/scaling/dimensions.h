#pragma once

#include <limits>
#include <span>
#include <vector>

#include "analyses/scaling/exponents.h"
#include "model/expression/graph.h"

namespace meander::scaling {

/// Numbers the things that have a unit. Parameters come first, so that conditions are solved for
/// them in terms of the variables and time.
struct Unknowns {
    std::size_t parameters = 0;
    std::size_t variables = 0;

    [[nodiscard]] std::size_t variable(std::size_t index) const { return parameters + index; }
    [[nodiscard]] std::size_t time() const { return parameters + variables; }
    [[nodiscard]] std::size_t count() const { return time() + 1; }
};

/// Stands for the exponent 1 among exponents that are expressions.
inline constexpr NodeId plainExponent = std::numeric_limits<NodeId>::max();

/// Powers of the unknowns' units, by the expression that multiplies them: x^(n + 1) has the unit
/// of x once under n and once under plainExponent. The parts must balance separately, so that the
/// result holds for every n.
using Dimension = std::map<NodeId, Exponents>;

struct NodeDimension {
    std::optional<Dimension> dimension;  ///< Unset for zero, which fits any.
    std::vector<Exponents> conditions;   ///< Each must vanish for this operation to make sense.

    /// Takes on `other` as its dimension, or requires it to agree with the one that it has.
    void match(const std::optional<Dimension>& other);
};

/// By node; filled in for all that the roots depend on.
[[nodiscard]] std::vector<NodeDimension> dimensionsOf(const Graph& graph,
                                                      std::span<const NodeId> roots,
                                                      Unknowns unknowns);

}  // namespace meander::scaling

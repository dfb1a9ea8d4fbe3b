#pragma once

#include <vector>

#include "analyses/scaling/dimensions.h"
#include "meander/model.h"

namespace meander::scaling {

/// The changes of units that leave a model's equations as they are: the scaling symmetries of
/// Hubert and Labahn (2013), whose invariants are the groups of Buckingham (1914).
struct Symmetries {
    Unknowns unknowns;
    /// Each unknown's unit, in powers of those that can be chosen freely.
    std::vector<Exponents> units;
    /// By parameter: it takes part in the motion, and does not merely report.
    std::vector<bool> active;
    /// By parameter: an event sets it, and so it must stay a parameter.
    std::vector<bool> assigned;
    /// By variable: the parameter whose only part is to be its start value.
    std::vector<std::optional<std::size_t>> startParameters;
    std::vector<NodeDimension> nodes;  ///< Those of the named quantities too.
};

[[nodiscard]] Symmetries findSymmetries(const Model& model, const Conditions& conditions);

/// By unknown: its scale, in powers of the sizes of the removed parameters.
using Scales = std::vector<Exponents>;

/// By named quantity: its scale, or nothing if it does not simply scale.
[[nodiscard]] std::vector<std::optional<Dimension>> quantityScales(const Model& model,
                                                                   const Symmetries& symmetries,
                                                                   const Scales& scales);

}  // namespace meander::scaling

#pragma once

#include "analyses/fitting/probe.h"
#include "analyses/fitting/unknowns.h"

namespace meander::fitting {

/// The model with its forward sensitivity equations (Dickinson and Gelinas, 1976). Its variables
/// and the probe's results come in rounds: the model's, then their derivatives by each free value.
/// Unset where the equations do not hold: with events, jumps that move, or stopping at zero.
/// `extended` is the graph of the model, with the formulas added.
[[nodiscard]] std::optional<Probe> sensitivityProbe(const Model& model, const Unknowns& unknowns,
                                                    const Graph& extended,
                                                    const std::vector<NodeId>& formulas);

/// The model's conditions, with the start values of the sensitivities added.
[[nodiscard]] Conditions withSensitivities(Conditions conditions, const Probe& probe);

}  // namespace meander::fitting

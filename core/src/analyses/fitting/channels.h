#pragma once

#include "analyses/fitting/distribution.h"
#include "run/evaluate/tape.h"

namespace meander::fitting {

/// How the series of one name come from a run. Their distribution's arguments are formulas of a few
/// curves, which a probe reads, and of the inputs in the observed row.
struct Channel {
    std::string name;
    const ObservationModel* how = nullptr;  ///< Null for least squares, which has just one curve.
    std::size_t firstCurve = 0;
    std::size_t curves = 1;
    std::size_t changes =
        0;  ///< So many of the first curves stand for their rise since the row before.
    /// Its variables are the curves and then the inputs. Its results are the two arguments,
    /// followed by their derivatives by each curve in turn.
    Tape arguments;
};

/// Adds the channel's curves to a copy of the model's graph. Throws InputError.
[[nodiscard]] Channel channelOf(const Model& model, const std::string& name, Graph& graph,
                                std::vector<NodeId>& curves);

/// For each parameter, whether only the scatter of the observations depends on it.
[[nodiscard]] std::vector<bool> scatterParameters(const Model& model,
                                                  std::span<const Channel> channels);

}  // namespace meander::fitting

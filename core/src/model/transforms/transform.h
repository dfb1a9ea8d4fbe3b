#pragma once

#include <functional>

#include "meander/model.h"
#include "model/expression/dynamics.h"

namespace meander {

/// A copy of a model with a change made to it. Whatever the change leaves alone is kept, so a
/// derived model has all the features of its source. Rates beyond the variables get variables that
/// start at zero, and borrow the source's names in rounds.
[[nodiscard]] Model transformed(const Model& source,
                                const std::function<void(Model&, Dynamics&)>& change);

/// For a model whose runs only an analysis sees. It takes out the events, stopping at zero, the
/// quantities and closed forms, and what the text says about showing a run.
void keepRatesAlone(Model& model, Dynamics& dynamics);

/// The roots, with another node in place of each one for which `replace` gives one.
[[nodiscard]] std::vector<NodeId> substituted(
    Graph& graph, std::span<const NodeId> roots,
    const std::function<std::optional<NodeId>(NodeId)>& replace);

void substituteEverywhere(Dynamics& dynamics,
                          const std::function<std::optional<NodeId>(NodeId)>& replace);

/// The same model as a function of -t, so that running it forwards gives the source's past. Events
/// act as the run meets them only if the text says that it runs backwards.
[[nodiscard]] Model withTimeMirrored(const Model& source);

// These keep the rates alone.

/// The variables, followed by `tangents` vectors that each obey the variational equation v' = Jv.
[[nodiscard]] Model withTangents(const Model& source, std::size_t tangents);

/// These parameters become further variables whose rates are zero, so that the Jacobian holds the
/// exact derivatives by them. For a map those rows are zero too, and mean nothing.
[[nodiscard]] Model withFreedParameters(const Model& source,
                                        std::span<const std::size_t> parameters);
[[nodiscard]] Conditions withFreedParameters(Conditions conditions,
                                             std::span<const std::size_t> parameters);

}  // namespace meander

#pragma once

#include <optional>
#include <vector>

#include "model/expression/dynamics.h"

namespace meander::language {

/// The values of graph nodes at the start of a run, each worked out once.
///
/// A StartValue leaf is always made after the formula that it stands for, so one pass in the order
/// of the nodes serves even when start values use each other.
class ValuesAtStart {
public:
    /// `overrides` has an entry for each variable, which replaces its formula if it is set.
    ValuesAtStart(const Dynamics& dynamics, double time, std::vector<double> parameters,
                  std::vector<std::optional<double>> overrides);

    [[nodiscard]] double ofNode(NodeId id);
    [[nodiscard]] double ofVariable(std::size_t index);

private:
    [[nodiscard]] double evaluate(const Node& node) const;

    const Dynamics& dynamics_;
    double time_;
    std::vector<double> parameters_;
    std::vector<std::optional<double>> overrides_;
    std::vector<double> values_;
};

}  // namespace meander::language

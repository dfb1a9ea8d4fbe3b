#pragma once

#include <optional>
#include <span>
#include <vector>

#include "run/events/switches.h"

namespace meander {

/// A switch in the rates whose outcome is handed to them as a parameter.
struct FrozenSwitch {
    /// The switch's value is `slope` (1 or -1) times this variable, plus a constant.
    struct Threshold {
        std::size_t variable = 0;
        double slope = 1;
    };

    std::size_t index = 0;  ///< Among the Switches.
    Op op = Op::Step;
    bool followsState = false;
    std::optional<Threshold> threshold;

    /// The parameter's value on a side, as SwitchScanner gives it. It is always finite.
    [[nodiscard]] double setting(double side) const;
};

/// Rates that stay on one smooth branch, whatever their switches do.
struct FrozenRates {
    std::vector<FrozenSwitch> switches;  ///< In the order of their parameters.
    std::vector<NodeId> rates;
    std::vector<NodeId> switchValues;  ///< With the switches inside them frozen too.
    bool canThaw = false;              ///< Past a switch, a branch may give way to another formula.
};

/// The operations in some formulas that can jump or kink during a run.
[[nodiscard]] std::vector<NodeId> switchingNodes(const Graph& graph,
                                                 std::span<const NodeId> formulas);

/// The new parameters are numbered from `firstParameter`.
[[nodiscard]] FrozenRates freezeSwitches(Graph& graph, std::span<const NodeId> rates,
                                         const Switches& switches, std::size_t firstParameter);

}  // namespace meander

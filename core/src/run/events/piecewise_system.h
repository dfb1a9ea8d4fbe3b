#pragma once

#include <memory>
#include <vector>

#include "meander/system.h"
#include "run/evaluate/compiled_system.h"
#include "run/events/frozen_switches.h"
#include "run/events/pulse_guard.h"

namespace meander {

struct SlidingSystem;

/// A model's rates, prepared for integration one smooth piece at a time.
struct PiecewiseSystem {
    PiecewiseSystem(const Model& model, std::vector<std::size_t> stoppingAtZero);

    /// The variable that best names a frozen switch: one that it both reads and drives.
    [[nodiscard]] std::size_t variableBehind(const FrozenSwitch& which) const;

    std::vector<std::size_t> nonnegative;
    Graph graph;
    std::vector<NodeId> rates;
    Switches switches;
    FrozenRates frozen;
    PulseTerms pulseTerms;
    /// For an adaptive method. After the model's parameters it has one for each frozen switch.
    /// Unset if the model's own rates serve.
    std::optional<System> smooth;
    /// For fixed steps and difference equations. Unset if no variable stops at zero.
    std::optional<System> clipped;
    std::vector<Lazy<std::shared_ptr<const SlidingSystem>>> slidings;  ///< [switch]
};

/// Made once for a system, unless the conditions change which variables stop at zero.
[[nodiscard]] std::shared_ptr<const PiecewiseSystem> piecewiseSystem(const CompiledSystem& system,
                                                                     const Conditions& conditions);

}  // namespace meander

#pragma once

#include "run/evaluate/evaluator.h"
#include "run/events/piecewise_system.h"

namespace meander {

/// The motion along a switch that both of its sides push towards. It is the one mixture of their
/// rates that keeps to the switch (Filippov, 1988).
struct SlidingSystem {
    /// `which` is among the pieces' switches.
    SlidingSystem(const Model& model, const PiecewiseSystem& pieces, std::size_t which);

    /// Its rates have switches of their own at the instants when a side lets go.
    std::optional<System> system;
    /// The switch's value, and the rates of that above and below it.
    Tape approach;
    std::vector<NodeId> approachNodes;  ///< All that those depend on, in order.
};

/// A sliding system at one setting of the parameters.
class Slide {
public:
    Slide(const SlidingSystem& sliding, Conditions given);

    [[nodiscard]] const SlidingSystem& sliding() const { return *sliding_; }
    [[nodiscard]] const Conditions& conditions() const { return conditions_; }
    /// Whether both sides push towards the switch, just after this time.
    [[nodiscard]] bool holds(double time, std::span<const double> state);
    /// The switch's value where `holds` was last asked.
    [[nodiscard]] double gap() const { return approach_.result(0); }

private:
    const SlidingSystem* sliding_;
    Conditions conditions_;
    Evaluator approach_;
};

}  // namespace meander

#include "analyses/equilibria/explanation.h"
#include "numerics/tolerances.h"

#include <fmt/format.h>

#include <algorithm>
#include <numbers>

namespace meander {
namespace {

constexpr double roundsToOne = 5e-4;  ///< A time this near 1 prints as 1 with three digits.

std::string duration(const Model& model, double time) {
    std::string unit = model.timeUnit;
    if (unit.empty()) {
        unit = model.discrete ? "steps" : "time units";
    }
    if (std::abs(time - 1) < roundsToOne && unit.size() > 2 && unit.ends_with('s')) {
        return unit.substr(0, unit.size() - 1);
    }
    const bool plain = time >= 1000 && time < 1e7;
    return plain ? fmt::format("{:.0f} {}", time, unit) : fmt::format("{:.3g} {}", time, unit);
}

std::string turning(const Model& model, const Mode& mode) {
    const double speed = model.discrete ? std::arg(mode.pair.value) : mode.pair.value.imag();
    return "one turn every " + duration(model, 2 * std::numbers::pi / std::abs(speed));
}

std::string describeGrowth(const Model& model, const Mode& mode) {
    const std::complex<double> value = mode.pair.value;
    if (model.discrete && std::abs(value) < unseenShare) {
        return "Their distance shrinks faster with every step.";
    }
    const double rate = model.discrete ? std::log(std::abs(value)) : value.real();
    return fmt::format("Their distance {} every {}.", rate > 0 ? "doubles" : "halves",
                       duration(model, std::numbers::ln2 / std::abs(rate)));
}

/// `lead` is the least stable mode, which is the one that shows in the end.
std::string motion(const Model& model, const Mode& lead) {
    const bool grows = lead.trend == Trend::Grows;
    if (lead.turns()) {
        return fmt::format("spiral {}, {}", grows ? "out" : "in", turning(model, lead));
    }
    const bool alternates = model.discrete && lead.pair.value.real() < -unseenShare;
    return fmt::format("{}{}", grows ? "move away" : "approach it",
                       alternates ? ", changing sides at each step" : "");
}

std::string explainLevel(const Model& model, Stability stability, const Mode& lead) {
    if (stability == Stability::Neutral) {
        return lead.turns()
                   ? fmt::format("Nearby solutions circle it, {}, and neither approach nor leave.",
                                 turning(model, lead))
                   : "Nearby solutions change sides at each step, and neither approach nor leave.";
    }
    if (lead.turns()) {
        return fmt::format(
            "Nearby solutions go round it, {}. Linearisation cannot decide whether they drift in "
            "or out.",
            turning(model, lead));
    }
    return fmt::format("An eigenvalue is {}, so linearisation cannot decide whether it is stable.",
                       lead.pair.value.real());
}

}  // namespace

std::string explain(const Model& model, const Equilibrium& equilibrium,
                    std::span<const Mode> modes) {
    const Mode& lead = modes.front();
    if (lead.trend == Trend::Level) {
        return explainLevel(model, equilibrium.stability, lead);
    }
    if (equilibrium.type == EquilibriumType::Saddle) {
        const auto inward = std::ranges::count(modes, Trend::Decays, &Mode::trend);
        return fmt::format("Solutions come in along {}, but almost all then {}. {}",
                           inward == 1 ? "one direction" : fmt::format("{} directions", inward),
                           motion(model, lead), describeGrowth(model, lead));
    }
    return fmt::format("Nearby solutions {}. {}", motion(model, lead), describeGrowth(model, lead));
}

}  // namespace meander

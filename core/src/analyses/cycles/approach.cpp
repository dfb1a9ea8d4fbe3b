#include "analyses/cycles/approach.h"

#include <fmt/format.h>

#include <numbers>

namespace meander {
namespace {

constexpr double arrivedDistance = 1e-8;  ///< In units: within the search's error of the sink.
constexpr double linearDistance = 1e-3;  ///< In units: the linearisation is trusted no further out.

double turnOf(const Sink& sink) {
    return 2 * std::numbers::pi / std::abs(sink.slowest.imag());
}

}  // namespace

std::optional<Sink> sinkNear(Flow& flow, const State& near, const Units& units,
                             std::span<const std::size_t> resting) {
    const auto linearise = [&](const State& state) {
        LinearisedRates at{units.measure(flow.rates(state)), units.measure(flow.jacobian(state))};
        for (const std::size_t variable : resting) {
            for (std::size_t other = 0; other < state.size(); ++other) {
                at.jacobian(variable, other) = at.jacobian(other, variable) = 0;
            }
        }
        at.rates[0] = flow.cancelled() ? NAN : at.rates[0];
        return at;
    };
    return findSink({.linearise = linearise, .units = units, .longestStep = 100}, near);
}

bool captures(const Sink& sink, Flow& flow, const State& state, const Units& units) {
    const State offset = units.between(sink.state, state);
    const double distance = lengthOf(offset);
    const State nonlinear =
        plusMultiple(units.measure(flow.rates(state)), -1, sink.jacobian * offset);
    const bool linear = lengthOf(nonlinear) < -0.1 * sink.slowest.real() * distance;
    return distance < arrivedDistance || (distance < linearDistance && linear && !sink.circled);
}

bool spiralsInto(const Sink& sink, const Lap& lap, const Units& units) {
    if (sink.circled || sink.slowest.imag() == 0) {
        return false;
    }
    const double loss = -std::expm1(sink.slowest.real() * turnOf(sink));
    const double distance = units.distance(sink.state, lap.start);
    const double observed = 1 - units.distance(sink.state, lap.end) / distance;
    const auto agree = [](double a, double b) { return std::abs(a / b - 1) < 0.05; };
    return agree(lap.period, turnOf(sink)) && agree(1 - lap.radius(), loss) &&
           agree(observed, loss);
}

std::string describeApproach(const Sink& sink) {
    const double loss = -100 * std::expm1(sink.slowest.real() * turnOf(sink));
    if (sink.slowest.imag() == 0 || loss >= 99.5) {
        return "The trajectory settles at an equilibrium.";
    }
    return fmt::format(
        "The trajectory spirals in to an equilibrium, losing {:.2g}% of its swing each turn.",
        loss);
}

}  // namespace meander

#include "analyses/equilibria/sink.h"

#include <utility>

#include "analyses/equilibria/modes.h"
#include "numerics/newton.h"
#include "numerics/tolerances.h"

namespace meander {
namespace {

/// A neutral mode that turns this many times faster than negligibleGrowth is an oscillation.
constexpr double leastTurning = 1e4;
/// In units, or for a state beyond `farState` units, in shares of that.
constexpr double lastCorrection = 1e-9;
constexpr double farState = 1e4;

std::optional<Sink> unlessUnstable(Sink sink, bool discrete) {
    const auto spectrum = spectrumOf(sink.jacobian);
    if (!spectrum) {
        return {};
    }
    const auto growth = [&](std::complex<double> value) {
        return growthOf(discrete ? value + 1.0 : value, discrete);
    };
    double zero = 0;
    for (const std::complex<double> value : spectrum->values) {
        zero = std::max(zero, negligibleGrowth * std::abs(value));
    }
    for (const std::complex<double> value : spectrum->values) {
        if (growth(value) > zero) {
            return {};
        }
        if (growth(value) >= -zero) {
            sink.neutral = true;
            sink.circled |= std::abs(value.imag()) > leastTurning * zero;
        } else if (sink.slowest == 0.0 || growth(value) > growth(sink.slowest)) {
            sink.slowest = value;
        }
    }
    return sink;
}

}  // namespace

std::optional<Sink> findSink(const SinkSearch& search, State near) {
    const Units& units = search.units;
    const NewtonControl newton{60, lastCorrection, search.longestStep};
    const bool converged = iterateNewton(newton, [&]() -> double {
        const auto [rates, jacobian] = search.linearise(near);
        // The shift copes with a curve of equilibria, and keeps conserved totals as they are.
        const double shift = negligibleGrowth * lengthOf(jacobian.entries());
        const auto step = lengthOf(rates) == 0 ? rates : solveShifted(jacobian, shift, rates);
        if (!step) {
            return NAN;
        }
        near = units.moved(std::move(near), *step);
        for (std::size_t i = 0; i < near.size(); ++i) {
            const bool residue = std::abs(near[i]) < fewRoundings * units.sizes[i];
            const bool stopped = near[i] < 0 && std::ranges::count(search.nonnegative, i) > 0;
            near[i] = residue || stopped ? 0 : near[i];
        }
        return lengthOf(*step) / std::max(1.0, lengthOf(units.measure(near)) / farState);
    });
    return converged ? unlessUnstable({near, search.linearise(near).jacobian}, search.discrete)
                     : std::nullopt;
}

}  // namespace meander

#include "cycles/sink.h"

#include <fmt/core.h>

#include <numbers>

namespace meander {
namespace {

/// Beside the greatest eigenvalue, a smaller real part than this counts as zero.
constexpr double negligible = 1e-10;

Matrix jacobianAt(Flow& flow, const State& state, const Units& units,
                  std::span<const std::size_t> resting) {
    Matrix jacobian = units.measure(flow.jacobian(state));
    for (const std::size_t variable : resting) {
        for (std::size_t other = 0; other < state.size(); ++other) {
            jacobian(variable, other) = 0;
            jacobian(other, variable) = 0;
        }
    }
    return jacobian;
}

std::optional<LongRunSink> judge(LongRunSink sink) {
    const auto spectrum = spectrumOf(sink.jacobian);
    if (!spectrum) {
        return {};
    }
    double zero = 0;
    for (const std::complex<double> value : spectrum->values) {
        zero = std::max(zero, negligible * std::abs(value));
    }
    for (const std::complex<double> value : spectrum->values) {
        if (value.real() > zero) {
            return {};
        }
        if (value.real() >= -zero) {
            sink.circled |= std::abs(value.imag()) > 1e4 * zero;
        } else if (sink.slowest == 0.0 || value.real() > sink.slowest.real()) {
            sink.slowest = value;
        }
    }
    return sink;
}

double turnOf(const LongRunSink& sink) {
    return 2 * std::numbers::pi / std::abs(sink.slowest.imag());
}

}  // namespace

std::optional<LongRunSink> findSink(Flow& flow, const State& near, const Units& units,
                                    std::span<const std::size_t> resting) {
    LongRunSink sink{.state = near};
    for (int iteration = 0; iteration < 50 && !flow.cancelled(); ++iteration) {
        sink.jacobian = jacobianAt(flow, sink.state, units, resting);
        const State rates = units.measure(flow.rates(sink.state));
        if (lengthOf(rates) == 0) {
            return judge(sink);
        }
        // The shift copes with a curve of equilibria, and keeps conserved totals as they are.
        const auto step =
            solveShifted(sink.jacobian, negligible * lengthOf(sink.jacobian.entries()), rates);
        if (!step || !(lengthOf(*step) < 100)) {
            return {};
        }
        sink.state = units.moved(sink.state, *step);
        if (lengthOf(*step) < 1e-9) {
            return judge(sink);
        }
    }
    return {};
}

bool captures(const LongRunSink& sink, Flow& flow, const State& state, const Units& units) {
    const State offset = units.between(sink.state, state);
    const double distance = lengthOf(offset);
    const State nonlinear =
        plusMultiple(units.measure(flow.rates(state)), -1, applied(sink.jacobian, offset));
    const bool linear = lengthOf(nonlinear) < -0.1 * sink.slowest.real() * distance;
    return distance < 1e-8 || (distance < 1e-3 && linear && !sink.circled);
}

bool spiralsInto(const LongRunSink& sink, const Lap& lap, const Units& units) {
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

std::string describeApproach(const LongRunSink& sink) {
    const double loss = -100 * std::expm1(sink.slowest.real() * turnOf(sink));
    if (sink.slowest.imag() == 0 || loss >= 99.5) {
        return "The trajectory settles at an equilibrium.";
    }
    return fmt::format(
        "The trajectory spirals in to an equilibrium, losing {:.2g}% of its swing each turn.",
        loss);
}

}  // namespace meander

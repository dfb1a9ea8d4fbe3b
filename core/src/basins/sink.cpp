#include "basins/sink.h"

#include <algorithm>
#include <utility>

#include "basins/scatter.h"

namespace meander {
namespace {

// In widths of the view.
constexpr double converged = 1e-11;
constexpr double leastRadius = 1e-7;
constexpr int radiusDoublings = 20;

double greatestOf(std::span<const double> values) {
    double greatest = 0;
    for (const double value : values) {
        greatest = apply(Op::Max, greatest, std::abs(value));
    }
    return greatest;
}

/// The P for which x'Px falls at the rate x'x: J'P + PJ = -I, and for a map, whose step is Jx,
/// J'P + PJ + J'PJ = -I.
std::optional<std::vector<double>> solveLyapunov(const Matrix& jacobian, bool discrete) {
    const std::size_t size = jacobian.rows();
    Matrix equations(size * size, size * size);
    std::vector<double> rightSide(size * size);
    for (std::size_t row = 0; row < size * size; ++row) {
        const std::size_t i = row / size;
        const std::size_t j = row % size;
        rightSide[row] = i == j ? -1 : 0;
        for (std::size_t column = 0; column < size * size; ++column) {
            const std::size_t k = column / size;
            const std::size_t l = column % size;
            equations(row, column) = (l == j ? jacobian(k, i) : 0) + (k == i ? jacobian(l, j) : 0) +
                                     (discrete ? jacobian(k, i) * jacobian(l, j) : 0);
        }
    }
    return solveLinear(equations, rightSide);
}

}  // namespace

SinkFinder::SinkFinder(const Subsystem& subsystem)
    : subsystem_(subsystem),
      rates_(subsystem.rates, subsystem.parameters, {}),
      linearisation_(subsystem.linearisation, subsystem.parameters, {}) {}

SinkFinder::Linearised SinkFinder::linearise(std::span<const double> place) {
    const std::size_t size = place.size();
    const double identity = subsystem_.discrete ? 1 : 0;
    linearisation_.moveTo(0, place.data());
    linearisation_.run();
    Linearised at{std::vector<double>(size), Matrix(size, size)};
    for (std::size_t i = 0; i < size; ++i) {
        const Subsystem::Axis& axis = subsystem_.axes[i];
        if (axis.nonnegative && place[i] <= 0 && linearisation_.result(i) < 0) {
            at.jacobian(i, i) = -1;  // It is pressed against zero.
            continue;
        }
        at.rates[i] = (linearisation_.result(i) - identity * place[i]) / axis.scale;
        for (std::size_t j = 0; j < size; ++j) {
            at.jacobian(i, j) =
                linearisation_.result(size + i * size + j) * subsystem_.axes[j].scale / axis.scale;
        }
        at.jacobian(i, i) -= identity;
    }
    return at;
}

std::optional<std::vector<double>> SinkFinder::converge(std::vector<double> place) {
    constexpr int mostIterations = 60;
    for (int iteration = 0; iteration < mostIterations; ++iteration) {
        const Linearised at = linearise(place);
        const double steepness = greatestOf(at.jacobian.entries());
        if (!std::isfinite(steepness + greatestOf(at.rates))) {
            return {};
        }
        auto step = solveLinear(at.jacobian, at.rates);
        if (!step) {
            step = solveLeastSquares(at.jacobian, at.rates, 1e-12);
        }
        bool settled = true;
        for (std::size_t i = 0; i < place.size(); ++i) {
            const Subsystem::Axis& axis = subsystem_.axes[i];
            const double change = (*step)[i] * axis.scale;
            settled &= std::abs(change) <= converged * std::max(axis.scale, std::abs(place[i]));
            place[i] -= change;
            const bool vanishes = axis.nonnegative && place[i] < 0;
            place[i] = vanishes || std::abs(place[i]) < 1e-15 * axis.scale ? 0 : place[i];
        }
        if (settled) {
            return greatestOf(at.rates) <= 1e-6 * steepness ? std::optional(place) : std::nullopt;
        }
    }
    return {};
}

bool SinkFinder::isStable(const Matrix& jacobian) {
    const auto spectrum = spectrumOf(jacobian);
    if (!spectrum) {
        return false;
    }
    const double neutral = 1e-9 * greatestOf(jacobian.entries());
    const auto growth = [&](std::complex<double> value) {
        return subsystem_.discrete ? std::abs(value + 1.0) - 1 : value.real();
    };
    const std::complex<double> slowest = std::ranges::max(spectrum->values, {}, growth);
    if (std::abs(growth(slowest)) <= neutral) {
        (std::abs(slowest.imag()) > neutral ? metCentre_ : metDegenerate_) = true;
    }
    return growth(slowest) < -neutral;
}

/// Whether the function falls, at a fair share of the linearised pace, at samples of one level.
bool SinkFinder::closesIn(const Sink& sink, double level) {
    const std::size_t size = sink.place.size();
    std::vector<double> sample(size);
    std::vector<double> rates(size);
    Scatter scatter;
    for (std::size_t count = 0; count < 24 * size; ++count) {
        for (std::size_t i = 0; i < size; ++i) {
            sample[i] = sink.place[i] + scatter() * subsystem_.axes[i].scale;
        }
        const double shrinking = std::sqrt(level / sink.heightOf(sample));
        double linearFall = 0;
        for (std::size_t i = 0; i < size; ++i) {
            sample[i] = sink.place[i] + shrinking * (sample[i] - sink.place[i]);
            sample[i] = subsystem_.axes[i].nonnegative ? std::max(sample[i], 0.0) : sample[i];
            const double offset = (sample[i] - sink.place[i]) / subsystem_.axes[i].scale;
            linearFall += offset * offset;
        }
        rates_(0, sample.data(), rates.data());
        double rise = subsystem_.discrete ? sink.heightOf(rates) - sink.heightOf(sample) : 0;
        for (std::size_t i = 0; i < size && !subsystem_.discrete; ++i) {
            for (std::size_t j = 0; j < size; ++j) {
                rise += 2 * (sample[i] - sink.place[i]) * sink.form(i, j) * rates[j];
            }
        }
        if (!(rise <= -linearFall / 4)) {
            return false;
        }
    }
    return true;
}

std::optional<Sink> SinkFinder::searchFrom(std::span<const double> place) {
    const auto root = converge({place.begin(), place.end()});
    const auto same = [&](const auto& met) {
        return subsystem_.distance(met, *root) < leastRadius;
    };
    if (!root || std::ranges::any_of(met_, same)) {
        return {};
    }
    met_.push_back(*root);
    const Matrix jacobian = linearise(*root).jacobian;
    const auto form =
        isStable(jacobian) ? solveLyapunov(jacobian, subsystem_.discrete) : std::nullopt;
    if (!form) {
        return {};
    }
    const std::size_t size = place.size();
    Sink sink{*root, Matrix(size, size)};
    double flattest = HUGE_VAL;
    for (std::size_t i = 0; i < size; ++i) {
        flattest = std::min(flattest, (*form)[i * size + i]);
        for (std::size_t j = 0; j < size; ++j) {
            sink.form(i, j) =
                (*form)[i * size + j] / subsystem_.axes[i].scale / subsystem_.axes[j].scale;
        }
    }
    double level = flattest * leastRadius * leastRadius;
    for (int doubling = 0; doubling <= radiusDoublings && closesIn(sink, level); ++doubling) {
        sink.level = level / 2;  // A margin for what lies between the samples.
        level *= 4;
    }
    return sink.level > 0 ? std::optional(std::move(sink)) : std::nullopt;
}

}  // namespace meander

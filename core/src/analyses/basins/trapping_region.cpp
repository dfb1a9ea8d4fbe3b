#include "analyses/basins/trapping_region.h"

#include <algorithm>
#include <utility>

#include "numerics/random.h"

namespace meander {
namespace {

// In widths of the view.
constexpr double leastRadius = 1e-7;
constexpr int radiusDoublings = 20;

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

LinearisedRates SinkFinder::linearise(std::span<const double> place) {
    const std::size_t size = place.size();
    const double identity = subsystem_.discrete ? 1 : 0;
    linearisation_.runAt(0, place.data());
    LinearisedRates at{std::vector<double>(size), Matrix(size, size)};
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

/// Whether the function falls, at a fair share of the linearised rate, at samples of one level.
bool SinkFinder::closesIn(const TrappingRegion& region, double level) {
    const std::size_t size = region.place.size();
    std::vector<double> sample(size);
    std::vector<double> rates(size);
    Random random;
    for (std::size_t count = 0; count < 24 * size; ++count) {
        for (std::size_t i = 0; i < size; ++i) {
            sample[i] = region.place[i] + random.offset() * subsystem_.axes[i].scale;
        }
        const double shrinking = std::sqrt(level / region.heightOf(sample));
        double linearFall = 0;
        for (std::size_t i = 0; i < size; ++i) {
            sample[i] = region.place[i] + shrinking * (sample[i] - region.place[i]);
            sample[i] = subsystem_.axes[i].nonnegative ? std::max(sample[i], 0.0) : sample[i];
            const double offset = (sample[i] - region.place[i]) / subsystem_.axes[i].scale;
            linearFall += offset * offset;
        }
        rates_(0, sample.data(), rates.data());
        double rise = subsystem_.discrete ? region.heightOf(rates) - region.heightOf(sample) : 0;
        for (std::size_t i = 0; i < size && !subsystem_.discrete; ++i) {
            for (std::size_t j = 0; j < size; ++j) {
                rise += 2 * (sample[i] - region.place[i]) * region.form(i, j) * rates[j];
            }
        }
        if (!(rise <= -linearFall / 4)) {
            return false;
        }
    }
    return true;
}

std::optional<TrappingRegion> SinkFinder::searchFrom(std::span<const double> place) {
    SinkSearch search{.linearise = [this](const State& state) { return linearise(state); },
                      .discrete = subsystem_.discrete};
    for (const Subsystem::Axis& axis : subsystem_.axes) {
        if (axis.nonnegative) {
            search.nonnegative.push_back(search.units.sizes.size());
        }
        search.units.sizes.push_back(axis.scale);
    }
    const std::optional<Sink> found = findSink(search, {place.begin(), place.end()});
    const auto same = [&](const auto& met) {
        return subsystem_.distance(met, found->state) < leastRadius;
    };
    if (!found || std::ranges::any_of(met_, same)) {
        return {};
    }
    met_.push_back(found->state);
    metCentre_ |= found->circled;
    metDegenerate_ |= found->neutral && !found->circled;
    const auto form =
        found->neutral ? std::nullopt : solveLyapunov(found->jacobian, subsystem_.discrete);
    if (!form) {
        return {};
    }
    const std::size_t size = place.size();
    TrappingRegion region{found->state, Matrix(size, size)};
    double flattest = HUGE_VAL;
    for (std::size_t i = 0; i < size; ++i) {
        flattest = std::min(flattest, (*form)[i * size + i]);
        for (std::size_t j = 0; j < size; ++j) {
            region.form(i, j) =
                (*form)[i * size + j] / subsystem_.axes[i].scale / subsystem_.axes[j].scale;
        }
    }
    double level = flattest * leastRadius * leastRadius;
    for (int doubling = 0; doubling <= radiusDoublings && closesIn(region, level); ++doubling) {
        region.level = level / 2;  // A margin for what lies between the samples.
        level *= 4;
    }
    return region.level > 0 ? std::optional(std::move(region)) : std::nullopt;
}

}  // namespace meander

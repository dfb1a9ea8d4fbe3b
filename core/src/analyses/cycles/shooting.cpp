#include "analyses/cycles/shooting.h"

#include <utility>

#include "analyses/cycles/section.h"
#include "numerics/newton.h"

namespace meander {
namespace {

constexpr double independentShare = 1e-7;  ///< Of a direction: a smaller remainder is only error.
constexpr double roughTolerance = 1e-9;    ///< The solver's, for a lap whose gap is far above it.
constexpr double roughTangents = 1e-7;     ///< For the variational equations, in a rough lap,
constexpr double largeTangents = 1e-8;  ///< in a fine lap of a large model, where they are costly,
constexpr double fineTangents = 1e-11;  ///< and in any other fine lap.
constexpr double monodromyError = 1e-10;  ///< Of the matrix's norm: ten times that tolerance.
constexpr double mostError = 1e-3;        ///< A cap on that, however large the norm.
constexpr double convergedStep = 1e-9;    ///< Of the orbit's size and period: Newton is done.
constexpr double stalledStep = 1e-5;    ///< Of the size: good enough once the steps stop shrinking,
constexpr double stalledPeriod = 1e-7;  ///< if the period changes by less than this share.
constexpr double staleMove = 1e-4;  ///< Of the size: a move after which the Jacobian is renewed.
constexpr double staleFinalMove = 1e-8;  ///< The same at the end, for accurate multipliers.

/// Adds a direction to an orthonormal set, unless the set spans it.
void extendBasis(std::vector<State>& basis, State direction) {
    const double whole = lengthOf(direction);
    for (const State& known : basis) {
        const double overlap = dot(known, direction);
        direction = plusMultiple(std::move(direction), -overlap, known);
    }
    const double rest = lengthOf(direction);
    if (rest > independentShare * whole) {
        basis.push_back(plusMultiple(State(direction.size()), 1 / rest, direction));
    }
}

/// Slides vectors along `along` until they are square to `normal`.
Matrix projector(const State& along, const State& normal) {
    Matrix matrix = Matrix::identity(along.size());
    const double overlap = dot(along, normal);
    for (std::size_t row = 0; row < along.size(); ++row) {
        for (std::size_t column = 0; column < along.size(); ++column) {
            matrix(row, column) -= along[row] * normal[column] / overlap;
        }
    }
    return matrix;
}

void sortLargestFirst(std::vector<std::complex<double>>& values) {
    std::ranges::sort(values, std::greater{}, [](std::complex<double> value) {
        return std::pair(std::abs(value), value.imag());
    });
}

}  // namespace

Shooting::Shooting(Flow& flow, Setting setting) : flow_(&flow), setting_(std::move(setting)) {}

std::optional<Lap> Shooting::run(const State& start, double period, Precision precision) {
    const double tolerance = precision == Precision::Fine ? shootingTolerance : roughTolerance;
    const Path path = flow_->follow(start, fixedPeriod() ? period : 1.25 * period, tolerance);
    Lap lap{.start = start, .end = path.last(), .period = period};
    if (fixedPeriod()) {
        lap.gap = units().between(start, lap.end);
        return path.outcome.completed() ? std::optional(lap) : std::nullopt;
    }
    const std::vector<Passage> passages = Section(*flow_, start, units()).passages(path);
    const auto nearest = std::ranges::min_element(
        passages, {}, [&](const Passage& passage) { return std::abs(passage.time - period); });
    if (nearest == passages.end() || nearest->time < period / 2) {
        return {};
    }
    const double remainder = nearest->time - path.times[nearest->row];
    lap.end = flow_->follow(path.state(nearest->row), remainder, tolerance).last();
    // Interpolation leaves the end a little off the section.
    const State normal = units().measure(flow_->rates(start));
    const State arrival = flow_->rates(lap.end);
    const double late =
        dot(normal, units().between(start, lap.end)) / dot(normal, units().measure(arrival));
    lap.end = plusMultiple(lap.end, -late, arrival);
    lap.period = nearest->time - late;
    lap.gap = units().between(start, lap.end);
    lap.extent = units().extent(path.ranges());
    return std::isfinite(late) ? std::optional(lap) : std::nullopt;
}

// Taking the known multipliers out beforehand matters round a centre. There 1 is a double
// eigenvalue with one eigenvector, and an error of 1e-10 in the matrix would move it by 1e-5.
bool Shooting::deflate(Lap& lap, std::span<const std::size_t> resting) const {
    const std::size_t count = lap.start.size();
    std::vector<State> basis;
    lap.returnMap = lap.monodromy;
    for (const std::size_t variable : resting) {
        basis.emplace_back(count)[variable] = 1;
    }
    for (const State& weights : setting_.totals) {
        extendBasis(basis, units().moved(State(count), weights));
    }
    if (!fixedPeriod()) {
        const State normal = units().measure(flow_->rates(lap.start));
        extendBasis(basis, normal);
        lap.returnMap = projector(lap.arrival, normal) * lap.returnMap;
    }
    for (const State& direction : basis) {
        const Matrix across = projector(direction, direction);
        lap.returnMap = across * lap.returnMap * across;
    }
    auto spectrum = spectrumOf(lap.returnMap);
    if (!spectrum) {
        return false;
    }
    lap.multipliers = std::move(spectrum->values);
    // Where the period is very sensitive, as near a separatrix, the matrix is huge and so is its
    // error.
    const double error = std::min(mostError, monodromyError * lengthOf(lap.monodromy.entries()));
    std::ranges::replace_if(
        lap.multipliers, [&](auto value) { return std::abs(value - 1.0) < error; }, 1.0);
    sortLargestFirst(lap.multipliers);
    lap.multipliers.resize(count - basis.size());
    return true;
}

bool Shooting::linearise(Lap& lap, Precision precision) {
    const double fine = lap.start.size() > 12 ? largeTangents : fineTangents;
    const double tolerance = precision == Precision::Rough ? roughTangents : fine;
    const auto monodromy = flow_->monodromy(lap.start, lap.period, tolerance, units());
    if (monodromy) {
        lap.monodromy = units().measure(monodromy->matrix);
        lap.arrival = units().measure(flow_->rates(monodromy->end));
    }
    return monodromy && deflate(lap, setting_.resting);
}

std::optional<Lap> Shooting::lap(const State& start, double period, Precision precision) {
    auto lap = run(start, period, precision);
    return lap && linearise(*lap, precision) ? lap : std::nullopt;
}

std::optional<State> Shooting::extrapolate(const Lap& lap, double laps) {
    return solveShifted(lap.returnMap, 1 + 1 / laps, lap.gap);
}

std::optional<Lap> Shooting::correct(Lap guess) {
    const double firstExtent = guess.extent;
    double lastLength = HUGE_VAL;
    double sinceLinearised = 0;
    const auto correction = [&]() -> double {
        const auto step = extrapolate(guess);
        const double length = step ? lengthOf(*step) / guess.extent : HUGE_VAL;
        if (!(length < (fixedPeriod() ? 1e4 : 0.3))) {
            return NAN;
        }
        auto next = run(units().moved(guess.start, *step), guess.period, Precision::Fine);
        if (!next || next->extent < firstExtent / 2) {
            return NAN;
        }
        // Once the steps stop shrinking, they are the solver's error.
        const bool stalled = length > std::exchange(lastLength, length) / 2;
        const double periodChange = std::abs(next->period / guess.period - 1);
        const bool converged = stalled ? length < stalledStep && periodChange < stalledPeriod
                                       : length < convergedStep && periodChange < convergedStep;
        sinceLinearised += length;
        if (sinceLinearised < (converged ? staleFinalMove : staleMove)) {
            next->monodromy = std::move(guess.monodromy);
            next->arrival = std::move(guess.arrival);
            next->returnMap = std::move(guess.returnMap);
            next->multipliers = std::move(guess.multipliers);
        } else if (linearise(*next, Precision::Fine)) {
            sinceLinearised = 0;
        } else {
            return NAN;
        }
        guess = std::move(*next);
        return converged ? 0 : (stalled ? NAN : std::max(length, periodChange));
    };
    return iterateNewton({.mostIterations = 12}, correction) ? std::optional(guess) : std::nullopt;
}

std::vector<std::complex<double>> Shooting::allMultipliers(Lap lap) const {
    if (!setting_.resting.empty() && !deflate(lap, {})) {
        return {};
    }
    lap.multipliers.resize(lap.start.size(), 1);
    sortLargestFirst(lap.multipliers);
    return lap.multipliers;
}

}  // namespace meander

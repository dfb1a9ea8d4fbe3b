#include "analyses/convergence/reference.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analyses/support/support.h"
#include "run/methods/fault.h"
#include "run/methods/time_grid.h"
#include "run/solve/driver.h"

namespace meander {
namespace {

constexpr double referenceTolerance = 2e-14;
constexpr double checkTolerance = 10 * referenceTolerance;
constexpr double checkpoints = 200;

/// The Euclidean length of `component(i)`, safe from overflow and underflow.
template <class Component>
double lengthOf(std::size_t count, const Component& component) {
    double length = 0;
    for (std::size_t i = 0; i < count; ++i) {
        length = i == 0 ? std::abs(component(i)) : std::hypot(length, component(i));
    }
    return length;
}

double sizeInRow(const Trajectory& run, std::size_t row) {
    return lengthOf(run.variables.size(), [&](std::size_t i) { return run.variables[i][row]; });
}

}  // namespace

double gapInRow(const Trajectory& a, const Trajectory& b, std::size_t row) {
    return lengthOf(a.variables.size(),
                    [&](std::size_t i) { return a.variables[i][row] - b.variables[i][row]; });
}

Reference::Reference(const System& system, Conditions given, Reach reach, std::stop_token stop)
    : conditions(std::move(given)), system_(&system), reach_(reach), stop_(std::move(stop)) {
    const double end = conditions.span.high;
    solvePair();
    wholeSpan = outcome;
    if (!outcome.completed()) {
        const Range reached{conditions.span.low, outcome.time};
        if (outcome.reason == Termination::Cancelled ||
            reached.width() < std::max(1e6 * TimeGrid::rounding(reached), 1e-90)) {
            return;
        }
        addRemark(remark, outcome.message);
        endBefore(std::lerp(reached.low, reached.high, 0.75));
        if (!solvePair()) {
            return;
        }
    }
    avoidStiffness();
    tryClosedForm();
    if (!exact) {
        avoidSensitivity();
    }
    if (conditions.span.high < end) {
        addRemark(remark, fmt::format("So the errors are measured at {}.",
                                      instantText(system.model(), conditions.span.high)));
    }
    if (outcome.completed()) {
        measureFloor();
    }
}

Trajectory Reference::sample(double every) const {
    if (!exact) {
        return solveTo(referenceTolerance, every);
    }
    Trajectory truth;
    const TimeGrid grid(conditions.span, every);
    for (std::int64_t i = 0; i <= grid.intervals(); ++i) {
        truth.times.push_back(grid.at(i));
    }
    truth.variables = exactSolution(*system_, conditions, truth.times);
    return truth;
}

Trajectory Reference::solveTo(double tolerance, double every,
                              std::optional<std::uint64_t> mostSteps) const {
    const SolveOptions options{
        .relativeTolerance = tolerance, .every = every, .mostSteps = mostSteps};
    // The study's own steps are chosen from the mean length of these.
    return solveInShortSteps(*system_, conditions, options, {stop_, {}});
}

bool Reference::solvePair() {
    const double every = conditions.span.width() / checkpoints;
    check_ = solveTo(checkTolerance, every, reach_.mostSteps);
    outcome = check_.summary.outcome;
    if (outcome.completed()) {
        fine_ = solveTo(referenceTolerance, every);
        outcome = fine_.summary.outcome;
    }
    return outcome.completed();
}

/// Ends the span at a round time.
void Reference::endBefore(double time) {
    const double width = time - conditions.span.low;
    const double unit = roundDown(width / 4);
    conditions.span.high = conditions.span.low + std::floor(width / unit) * unit;
}

/// The reference's long implicit steps say nothing of the steps that explicit methods need.
void Reference::avoidStiffness() {
    constexpr std::uint64_t affordableSteps = 2000;
    if (!fine_.summary.stiffFrom) {
        return;
    }
    const Trajectory stable = solve(*system_, conditions,
                                    {.method = Method::Rk45,
                                     .relativeTolerance = 1e-6,
                                     .leastRows = 0,
                                     .mostRows = {},
                                     .mostSteps = affordableSteps},
                                    {stop_, {}});
    if (stable.summary.outcome.reason != Termination::StepLimit ||
        stable.times.size() < affordableSteps) {
        return;
    }
    stiff = true;
    addRemark(remark,
              "The model is stiff: these methods are unstable unless the step is tiny. The "
              "automatic method has no such limit.");
    if (reach_.onlyStableStart) {
        // By then the steps are as long as is stable, and the fastest mode lasts about one.
        endBefore(conditions.span.low + (stable.times[300] - stable.times[200]) / 100);
        solvePair();
    }
}

/// The two runs part by about checkTolerance times the growth of errors.
void Reference::avoidSensitivity() {
    const auto partingRow = [&](double growth) {
        double size = 0;
        std::size_t row = 0;
        for (; row < fine_.times.size(); ++row) {
            size = std::max(size, sizeInRow(fine_, row));
            if (gapInRow(fine_, check_, row) > growth * checkTolerance * size) {
                break;
            }
        }
        return row;
    };
    if (partingRow(reach_.mostGrowth) == fine_.times.size()) {
        return;
    }
    addRemark(remark,
              "The solution is so sensitive that even the finest runs part before "
              "the end.");
    // Euler's method shows its order only while errors have grown by little.
    constexpr double mildGrowth = 30;
    endBefore(fine_.times[std::max<std::size_t>(partingRow(mildGrowth), 2) - 1]);
    solvePair();
}

void Reference::tryClosedForm() {
    const Model& model = system_->model();
    const auto forms = exactSolution(*system_, conditions, fine_.times);
    if (std::ranges::any_of(forms, &std::vector<double>::empty)) {
        return;
    }
    for (std::size_t i = 0; i < forms.size(); ++i) {
        const auto [low, high] = std::ranges::minmax(fine_.variables[i]);
        for (std::size_t row = 0; row < fine_.times.size(); ++row) {
            const double value = fine_.variables[i][row];
            const double allowed =
                1e-9 * std::max(-low, high) + 100 * std::abs(value - check_.variables[i][row]);
            if (!(std::abs(forms[i][row] - value) <= allowed)) {
                addRemark(remark,
                          fmt::format("The exact solution given for {} {} at {} = {:.7g}, so a "
                                      "numerical reference is used instead.",
                                      model.variables[i].name,
                                      std::isnan(forms[i][row]) ? "is undefined"
                                                                : "does not solve the model",
                                      model.timeName, fine_.times[row]));
                return;
            }
        }
    }
    exact = true;
}

/// From the last few rows, since the state or the gap may pass through zero at the very end.
void Reference::measureFloor() {
    constexpr double rounding = 1e-13;
    const std::size_t rows = fine_.times.size();
    for (std::size_t row = 0; row < rows; ++row) {
        const double size = sizeInRow(fine_, row);
        greatestSize = std::max(greatestSize, size);
        if (row + 5 >= rows) {
            const double ownError = exact ? 0 : gapInRow(fine_, check_, row);
            errorFloor = std::max({errorFloor, rounding * size, 2 * ownError});
        }
    }
    meanStep = conditions.span.width() / static_cast<double>(fine_.summary.steps);
}

}  // namespace meander

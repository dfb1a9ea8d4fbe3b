#include "analyses/cycles/flow.h"

#include <utility>

#include "model/expression/dynamics.h"
#include "run/evaluate/compiled_system.h"
#include "run/solve/driver.h"

namespace meander {
namespace {

/// In tape instructions: a few seconds, which only a large model comes near.
constexpr std::uint64_t mostWork = 2'000'000'000;
/// Of one Path: 32 MB.
constexpr std::uint64_t mostValues = 4'000'000;
constexpr double shortestDuration = 1e-99;  ///< Far enough from underflow to be cut into steps.
constexpr double resolvedShare = 1e-11;     ///< Of the start time: less is mostly its rounding.
constexpr double differenceStep = 2e-5;     ///< In units: about the cube root of the runs' error.

bool hasJumps(const Dynamics& dynamics) {
    return std::ranges::any_of(dynamics.graph.reachableFrom(dynamics.rates), [&](NodeId id) {
        const Node& node = dynamics.graph[id];
        return node.dependence.variables && jumpsAtLevel(node.op) && node.op != Op::Equal &&
               node.op != Op::NotEqual;
    });
}

bool returnsFromUnderflow(const Path& path) {
    for (std::size_t i = 0; i < path.width; ++i) {
        int stage = 0;  // Even while the variable is awaited above, and odd while below.
        for (std::size_t row = 0; row < path.rows() && stage < 3; ++row) {
            const double size = std::abs(path.row(row)[i]);
            const bool fell =
                size < leastCarried && row > 0 && std::abs(path.row(row - 1)[i]) < 1e-50;
            stage += (stage == 1 ? fell : size > 1e-50) ? 1 : 0;
        }
        if (stage == 3) {
            return true;
        }
    }
    return false;
}

}  // namespace

std::vector<Range> Path::ranges(std::size_t firstRow) const {
    std::vector<Range> found(width, {HUGE_VAL, -HUGE_VAL});
    for (std::size_t index = firstRow; index < rows(); ++index) {
        for (std::size_t i = 0; i < width; ++i) {
            const double value = values[index * width + i];
            found[i] = {std::min(found[i].low, value), std::max(found[i].high, value)};
        }
    }
    return found;
}

Flow::Flow(const System& system, Conditions conditions, std::stop_token stop)
    : system_(&system),
      conditions_(std::move(conditions)),
      stop_(std::move(stop)),
      rates_(system.compiled().evaluator(system.compiled().rates, conditions_)),
      jumps_(hasJumps(*system.model().dynamics)) {}

bool Flow::spent() const {
    return cancelled() || work_ >= mostWork;
}

State Flow::rates(std::span<const double> state, double time) {
    State found(state.size());
    rates_(conditions_.timeOfStart() + time, state.data(), found.data());
    return found;
}

Matrix Flow::jacobian(std::span<const double> state) {
    const Jacobian& exact = system_->compiled().jacobian();
    State values(exact.entries.size());
    Evaluator(exact.tape, conditions_.parameters, conditions_.start)(conditions_.timeOfStart(),
                                                                     state.data(), values.data());
    Matrix matrix(state.size(), state.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
        matrix(exact.entries[i].row, exact.entries[i].column) = values[i];
    }
    return matrix;
}

Outcome Flow::run(const System& system, const State& from, double duration, SolveOptions options,
                  const RowSink& sink) {
    // Where time does not matter, starting from zero resolves it best.
    const double origin = model().timeDependent ? conditions_.timeOfStart() : 0;
    if (spent() ||
        !(duration > shortestDuration + resolvedShare * std::abs(origin) && duration < 1e99)) {
        sink(0, from, {});
        return {.reason = Termination::StepLimit};
    }
    const std::uint64_t workPerStep = 6 * (system.compiled().rates.work() + 4 * from.size());
    options.mostSteps = std::min({options.mostSteps.value_or(UINT64_MAX), mostValues / from.size(),
                                  1 + (mostWork - work_) / workPerStep});
    // The tangents know nothing of stopping at zero, so no run here does.
    const Conditions conditions{
        conditions_.parameters, from, {origin, origin + duration}, std::vector<bool>(from.size())};
    RunPlan plan = planRun(system, conditions, options);
    // The rows of a Path are read as a curve. Of the tangents, only the end is wanted.
    plan.shortSteps = &system == system_;
    const auto handOver = [&](Rows rows) {
        for (std::size_t row = 0; row < rows.count; ++row) {
            sink(rows.times[row] - origin, rows.state(row), {});
        }
    };
    const RunSummary summary =
        drive(system, conditions, plan, handOver, from.size(), {.stop = stop_});
    steps_ += summary.steps;
    work_ += (1 + std::max(summary.steps, summary.evaluations / 6)) * workPerStep;
    return summary.outcome;
}

Outcome Flow::iterate(State state, std::uint64_t count, const RowSink& sink) {
    State next = state;
    sink(0, state, {});
    for (std::uint64_t step = 1; step <= count; ++step) {
        if (spent() || step * state.size() > mostValues) {
            return {.reason = Termination::StepLimit};
        }
        rates_(conditions_.timeOfStart(), state.data(), next.data());
        ++steps_;
        work_ += rates_.tape().work();
        const auto bad =
            std::ranges::find_if_not(next, [](double x) { return std::abs(x) < 1e150; });
        if (bad != next.end()) {
            return {.reason = std::isnan(*bad) ? Termination::NotANumber : Termination::Runaway,
                    .variable = model().variables[bad - next.begin()].name};
        }
        state.swap(next);
        sink(static_cast<double>(step), state, {});
    }
    return {};
}

Path Flow::follow(const State& from, double duration, SolveOptions options) {
    Path path{.width = from.size()};
    const RowSink keep = [&](double time, std::span<const double> state, auto) {
        path.add(time, state);
    };
    path.outcome = model().discrete ? iterate(from, std::llround(duration), keep)
                                    : run(*system_, from, duration, options, keep);
    if (path.times.empty()) {
        keep(0, from, {});
    }
    underflows_ = underflows_ || returnsFromUnderflow(path);
    return path;
}

Path Flow::follow(const State& from, double duration, double tolerance, std::uint64_t mostSteps) {
    return follow(from, duration,
                  {.relativeTolerance = tolerance, .leastRows = 0, .mostSteps = mostSteps});
}

std::optional<Monodromy> Flow::monodromy(const State& from, double duration, double tolerance,
                                         const Units& units) {
    if (model().discrete) {
        return byTangents(from, duration, tolerance);
    }
    // The variational equations also fail where a slope is infinite, as a square root's is at zero.
    const auto exact = jumps_ || underflows_ ? std::nullopt : byTangents(from, duration, tolerance);
    return exact ? exact : byDifferences(from, duration, units);
}

std::optional<double> Flow::contraction(const Path& path) {
    if (jumps_ || model().discrete) {
        return {};
    }
    double logarithm = 0;
    for (std::size_t row = 0; row < path.rows(); ++row) {
        const Matrix matrix = jacobian(path.row(row));
        const double before = path.times[row > 0 ? row - 1 : row];
        const double after = path.times[std::min(row + 1, path.rows() - 1)];
        for (std::size_t i = 0; i < path.width; ++i) {
            logarithm += matrix(i, i) * (after - before) / 2;
        }
    }
    return std::exp(logarithm);
}

std::optional<Monodromy> Flow::byTangents(const State& from, double duration, double tolerance) {
    const System& extended = system_->compiled().withTangents();
    const std::size_t count = from.size();
    const std::size_t tangents = extended.model().variables.size() / count - 1;
    Matrix matrix(count, count);
    State end;
    for (std::size_t first = 0; first < count; first += tangents) {
        State start = from;
        start.resize(count * (1 + tangents));
        for (std::size_t k = 0; k < tangents; ++k) {
            start[count * (1 + k) + first + k] = 1;
        }
        const Outcome outcome =
            run(extended, start, duration, {.relativeTolerance = tolerance, .leastRows = 0},
                [&](double, auto state, auto) { end.assign(state.begin(), state.end()); });
        if (!outcome.completed()) {
            return {};
        }
        for (std::size_t i = 0; i < count * tangents; ++i) {
            matrix(i % count, first + i / count) = end[count + i];
        }
    }
    end.resize(count);
    return Monodromy{end, matrix};
}

std::optional<Monodromy> Flow::byDifferences(const State& from, double duration,
                                             const Units& units) {
    Matrix matrix(from.size(), from.size());
    for (std::size_t column = 0; column < from.size(); ++column) {
        // After a long trough, a nudge shifts the next spike by much of its own length.
        const double nudge = (underflows_ ? 0.01 : 1) * differenceStep * units.sizes[column];
        for (const double side : {-1.0, 1.0}) {
            State start = from;
            start[column] += side * nudge;
            const Path path = follow(start, duration, shootingTolerance);
            if (!path.outcome.completed()) {
                return {};
            }
            for (std::size_t row = 0; row < from.size(); ++row) {
                matrix(row, column) += side * path.row(path.rows() - 1)[row] / (2 * nudge);
            }
        }
    }
    return Monodromy{follow(from, duration, shootingTolerance).last(), matrix};
}

}  // namespace meander

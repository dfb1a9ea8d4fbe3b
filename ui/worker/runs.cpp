#include "worker/runs.h"

#include <algorithm>
#include <cmath>
#include <future>

#include "charts/view_fit.h"
#include "document/document.h"
#include "worker/pin.h"

namespace meander::ui {
namespace {

std::vector<std::optional<Range>> extentsOf(const Trajectory& trajectory) {
    const std::vector<double>& times = trajectory.times;
    std::size_t rows = times.size();
    const Termination reason = trajectory.summary.outcome.reason;
    if (rows > 0 && (reason == Termination::Runaway || reason == Termination::StepTooSmall)) {
        const double beforeRush = std::lerp(times.front(), times.back(), 0.9);
        rows = std::ranges::upper_bound(times, beforeRush) - times.begin();
    }
    std::vector<std::optional<Range>> extents;
    for (const auto* columns : {&trajectory.variables, &trajectory.quantities}) {
        for (const std::vector<double>& column : *columns) {
            extents.push_back(boundsOf(std::span(column).first(rows)));
        }
    }
    return extents;
}

void addExactSolution(Run& run, const Problem& problem) {
    constexpr int pieces = 2000;
    const Range span = problem.conditions.span;
    for (int i = 0; i <= pieces; ++i) {
        const double time = std::lerp(span.low, span.high, static_cast<double>(i) / pieces);
        run.exactTimes.push_back(problem.model().discrete ? std::round(time) : time);
    }
    run.exactTimes.erase(std::ranges::unique(run.exactTimes).begin(), run.exactTimes.end());
    run.exact = exactSolution(problem.system, problem.conditions, run.exactTimes);
}

/// Keeps what one request holds to about 40 MB.
std::size_t rowAllowance(const std::vector<Problem>& problems) {
    const Model& model = problems.front().model();
    const std::size_t columns = 1 + model.variables.size() + model.quantities.size();
    return std::clamp<std::size_t>(5'000'000 / (columns * problems.size()), 1000, 1'100'000);
}

}  // namespace

std::vector<Run> RunRequest::compute(const Supervision& supervision) const {
    SolveOptions forDrawing = options;
    forDrawing.leastRows = problems.size() > 8 ? 300 : 600;
    forDrawing.mostRows = rowAllowance(problems);

    // Two threads share the runs out. The lane's own tells the progress, by its half.
    std::vector<Run> runs(problems.size());
    const auto solveEveryOther = [&](std::size_t first) {
        for (std::size_t i = first; i < problems.size(); i += 2) {
            const auto progress = [&](double share) {
                if (supervision.progress && first == 0) {
                    const auto count = static_cast<double>(problems.size());
                    supervision.progress((static_cast<double>(i) + std::min(2.0, count) * share) /
                                         count);
                }
            };
            const Problem& problem = problems[i];
            runs[i].trajectory =
                solve(problem.system, problem.conditions, forDrawing, {supervision.stop, progress});
            runs[i].extents = extentsOf(runs[i].trajectory);
            if (withExact && problem.model().hasExactSolution) {
                addExactSolution(runs[i], problem);
            }
        }
    };
    std::future<void> odd = std::async(
        problems.size() > 1 ? std::launch::async : std::launch::deferred, solveEveryOther, 1);
    solveEveryOther(0);
    odd.get();
    return runs;
}

Problem problemOf(const Setup& setup) {
    return {setup.system(), setup.conditions()};
}

SolveOptions optionsFor(const Setup& setup, Method method) {
    if (setup.model().discrete) {
        return {};
    }
    if (hasFixedStep(method)) {
        return {.method = method, .dt = setup.step()};
    }
    return {.method = method,
            .relativeTolerance = setup.relativeTolerance,
            .absoluteTolerance = setup.absoluteTolerance};
}

Runs::Runs(Document& document)
    : main(document), comparison(document), further(document), pins(document) {
    connect(&document, &Document::changed, this, [this, &document] { follow(document); });
    connect(&document, &Document::dragEnded, this, [this, &document] { follow(document); });
    follow(document);
}

void Runs::follow(const Document& document) {
    const Setup& setup = document.setup();
    const Problem problem = problemOf(setup);
    const SolveOptions options = optionsFor(setup, setup.method);
    main.request({.problems = {problem}, .options = options, .withExact = true});

    if (setup.comparison && !setup.model().discrete) {
        comparison.request({{problem}, optionsFor(setup, *setup.comparison)});
    } else {
        comparison.clear();
    }

    PinRequest unsolved{setup.pins};
    std::erase_if(unsolved.pins, [](const auto& pin) { return pin->trace.run != nullptr; });
    unsolved.pins.empty() ? pins.clear() : pins.request(std::move(unsolved));

    std::vector<Problem> problems;
    problems.reserve(setup.furtherStarts.size());
    for (std::size_t i = 0; i < setup.furtherStarts.size(); ++i) {
        problems.push_back({setup.system(), setup.furtherConditions(i)});
    }
    if (problems.empty()) {
        further.clear();
    } else {
        // While many curves are on the move, they need only be right to the eye.
        SolveOptions forMany = options;
        if (document.isDragging() && problems.size() > 8 && !options.dt &&
            !setup.model().discrete) {
            forMany.relativeTolerance = std::max(1e-5, options.relativeTolerance.value_or(0));
        }
        further.request({std::move(problems), forMany});
    }
}

}  // namespace meander::ui

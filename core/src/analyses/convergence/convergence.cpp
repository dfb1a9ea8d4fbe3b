#include "meander/convergence.h"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>
#include <cmath>

#include "analyses/convergence/reference.h"
#include "analyses/support/support.h"
#include "numerics/tolerances.h"
#include "run/methods/fault.h"
#include "run/methods/time_grid.h"
#include "run/solve/legs.h"

namespace meander {
namespace {

using Standing = ConvergenceRun::Standing;

/// A longer run is compared with the reference at some of its steps, evenly spaced.
constexpr double mostComparisons = 1000;
constexpr int usualLevels = 7;
constexpr int mostLevels = 11;
/// A step size that the study chooses itself takes no more steps than this.
constexpr double mostStepsInLevel = 1e6;

void requireUsable(const System& system, const Conditions& conditions,
                   const ConvergenceOptions& options) {
    requireSupport(Analysis::ErrorStudy, system.model(), conditions);
    checkSolveOptions(system, conditions, {});
    if (options.methods.empty()) {
        throw InputError("The error study needs at least one method.");
    }
    for (const Method method : options.methods) {
        if (!hasFixedStep(method)) {
            throw InputError(fmt::format(
                "The method {} chooses its own steps; the error study needs euler, heun or rk4.",
                methodName(method)));
        }
        for (const double dt : options.steps) {
            checkSolveOptions(system, conditions, {.method = method, .dt = dt});
        }
    }
}

/// The slopes of log error against log step between neighbouring sound runs, finest first.
std::vector<double> localOrders(std::vector<ConvergenceRun> runs, Range span) {
    std::erase_if(runs, [&](const ConvergenceRun& run) {
        return run.standing != Standing::Sound || run.dt > span.width();
    });
    std::ranges::sort(runs, {}, &ConvergenceRun::dt);
    std::vector<double> orders;
    for (std::size_t i = 1; i < runs.size(); ++i) {
        if (runs[i].dt > runs[i - 1].dt) {
            orders.push_back(std::log(runs[i].error / runs[i - 1].error) /
                             std::log(runs[i].dt / runs[i - 1].dt));
        }
    }
    return orders;
}

bool isSteady(const std::vector<double>& orders, double within) {
    return orders.size() >= 2 && std::abs(orders[0] - orders[1]) <= within;
}

/// Runs every method at one step after another, against one reference.
class StepRefinement {
public:
    StepRefinement(const System& system, const Reference& reference,
                   const ConvergenceOptions& options, const Supervision& supervision)
        : system_(&system), reference_(&reference), supervision_(&supervision) {
        study_.againstExactSolution = reference.exact;
        study_.endTime = span().high;
        study_.errorFloor = reference.errorFloor;
        study_.remark = reference.remark;
        study_.outcome = reference.outcome;
        study_.wholeSpan = reference.wholeSpan;
        for (const Method method : options.methods) {
            study_.methods.push_back({method, {}, {}});
        }
    }

    ConvergenceStudy refine(std::vector<double> steps) {
        const bool chosen = steps.empty();
        if (chosen && study_.outcome.completed()) {
            steps = usualSteps();
        }
        for (const double dt : steps) {
            planned_ += static_cast<double>(study_.methods.size()) / dt;
        }
        for (const double dt : steps) {
            addLevel(dt, false);
        }
        while (chosen && wantsFinerLevel(steps)) {
            steps.push_back(roundDown(0.9 * steps.back()));
            addLevel(steps.back(), true);
        }
        for (MethodConvergence& method : study_.methods) {
            const std::vector<double> orders = localOrders(method.runs, span());
            if (!orders.empty()) {
                method.order = isSteady(orders, 0.05) ? (orders[0] + orders[1]) / 2 : orders[0];
            }
            if (chosen && orders.size() >= 2 && !isSteady(orders, 0.3)) {
                addRemark(study_.remark,
                          fmt::format("The order of {} had not settled at the finest sound step.",
                                      methodTitle(method.method)));
            }
        }
        return study_;
    }

    /// When the error was greatest in the finest run that stayed stable.
    [[nodiscard]] double worstTime() const { return worstTime_; }

private:
    [[nodiscard]] Range span() const { return reference_->conditions.span; }

    /// At the reference's own step, RK4's error nears the floor.
    [[nodiscard]] std::vector<double> usualSteps() const {
        const double width = span().width();
        const double finest = std::clamp(reference_->meanStep, width / 1e5, width / 500);
        std::vector<double> steps{roundDown(100 * finest)};
        while (steps.size() < usualLevels) {
            steps.push_back(roundDown(0.9 * steps.back()));
        }
        return steps;
    }

    [[nodiscard]] bool isSettled(const MethodConvergence& method) const {
        return method.runs.back().standing == Standing::AtFloor ||
               isSteady(localOrders(method.runs, span()), 0.1);
    }

    [[nodiscard]] bool wantsFinerLevel(const std::vector<double>& steps) const {
        return study_.outcome.completed() && steps.size() < mostLevels &&
               span().width() / steps.back() < mostStepsInLevel / 2.5 &&
               !std::ranges::all_of(study_.methods, [&](const MethodConvergence& method) {
                   return isSettled(method);
               });
    }

    /// A whole number of steps; if possible a power of ten, so that levels share a reference.
    [[nodiscard]] double comparisonSpacing(double dt) const {
        const double decade = std::pow(10, std::ceil(std::log10(span().width() / mostComparisons)));
        const double steps = std::round(decade / dt);
        if (std::abs(steps * dt - decade) <= 2 * machineEpsilon * decade) {
            return decade;
        }
        return dt * std::ceil(TimeGrid::countIntervals(span(), dt) / mostComparisons);
    }

    void addLevel(double dt, bool onlyUnsettled) {
        if (!study_.outcome.completed()) {
            return;
        }
        const double every = comparisonSpacing(dt);
        if (every != truthSpacing_) {
            truth_ = reference_->sample(every);
            truthSpacing_ = every;
        }
        for (MethodConvergence& method : study_.methods) {
            if (onlyUnsettled && isSettled(method)) {
                continue;
            }
            const ConvergenceRun run = measure({.method = method.method, .dt = dt, .every = every});
            if (supervision_->stop.stop_requested()) {
                study_.outcome = cancelledAt(system_->model(), span().low);
                return;
            }
            method.runs.push_back(run);
            done_ += 1 / dt;
        }
    }

    ConvergenceRun measure(const SolveOptions& options) {
        const auto report = [&](double share) {
            if (supervision_->progress) {
                supervision_->progress(std::min(1.0, (done_ + share / *options.dt) / planned_));
            }
        };
        const auto began = std::chrono::steady_clock::now();
        const Trajectory run =
            solve(*system_, reference_->conditions, options, {supervision_->stop, report});
        const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;
        ConvergenceRun result{*options.dt,   HUGE_VAL,          HUGE_VAL, run.summary.evaluations,
                              taken.count(), Standing::Unstable};
        if (!run.summary.outcome.completed() || run.times.size() != truth_.times.size()) {
            return result;
        }
        result.maxError = 0;
        double worstTime = span().high;
        for (std::size_t row = 0; row < run.times.size(); ++row) {
            result.error = gapInRow(run, truth_, row);
            if (result.error > result.maxError) {
                result.maxError = result.error;
                worstTime = run.times[row];
            }
        }
        if (result.maxError <= reference_->greatestSize) {
            result.standing =
                result.error > study_.errorFloor ? Standing::Sound : Standing::AtFloor;
            worstTime_ = worstTime;
        }
        return result;
    }

    const System* system_;
    const Reference* reference_;
    const Supervision* supervision_;
    ConvergenceStudy study_;
    Trajectory truth_;
    double truthSpacing_ = 0;
    double planned_ = 0;
    double done_ = 0;
    double worstTime_ = 0;
};

/// True if errors that were plain along the way have died out by the end.
bool hasForgottenErrors(const ConvergenceStudy& study, Range span) {
    return std::ranges::any_of(study.methods, [&](const MethodConvergence& method) {
        const auto forgotten = [&](const ConvergenceRun& run) {
            return run.standing == Standing::AtFloor && run.maxError > 1e3 * study.errorFloor;
        };
        return !isSteady(localOrders(method.runs, span), 0.2) &&
               std::ranges::any_of(method.runs, forgotten);
    });
}

}  // namespace

std::string_view standingName(ConvergenceRun::Standing standing) {
    constexpr std::array<std::string_view, 3> names{"sound", "unstable", "at floor"};
    return names.at(static_cast<std::size_t>(standing));
}

namespace {

ConvergenceStudy studyLeg(const System& system, const Conditions& conditions,
                          const ConvergenceOptions& options, const Supervision& supervision) {
    // Someone who gives the steps wants the errors at the end, for as long as they mean anything.
    const bool chosen = options.steps.empty();
    const auto reach =
        chosen ? Reference::Reach{1e4, 100'000, true} : Reference::Reach{1e7, 10'000'000};
    const Reference reference(system, conditions, reach, supervision.stop);
    StepRefinement refinement(system, reference, options, supervision);
    ConvergenceStudy study = refinement.refine(options.steps);
    const Range span = reference.conditions.span;
    if (!chosen || reference.stiff || !study.outcome.completed() ||
        !hasForgottenErrors(study, span)) {
        return study;
    }

    Conditions shorter = conditions;
    shorter.span.high =
        span.low + roundDown(std::max(2 * (refinement.worstTime() - span.low), span.width() / 400));
    if (shorter.span.high >= span.high) {
        return study;
    }
    const Reference earlier(system, shorter, reach, supervision.stop);
    ConvergenceStudy second = StepRefinement(system, earlier, options, supervision).refine({});
    second.wholeSpan = study.wholeSpan;
    addRemark(second.remark,
              fmt::format("The solution settles, and errors die out before the end. So they are "
                          "measured at {}.",
                          instantText(system.model(), second.endTime)));
    return second;
}

}  // namespace

ConvergenceStudy studyConvergence(const System& system, const Conditions& conditions,
                                  const ConvergenceOptions& options,
                                  const Supervision& supervision) {
    requireUsable(system, conditions, options);
    const std::vector<Leg> legs = legsOf(system, conditions);
    const Leg& leg = system.model().backwards ? legs.front() : legs.back();
    ConvergenceStudy study = studyLeg(leg.system, leg.conditions, options, supervision);
    for (double* time : {&study.endTime, &study.outcome.time, &study.wholeSpan.time}) {
        *time = leg.direction * *time + 0.0;
    }
    if (legs.size() > 1) {
        addRemark(study.remark, fmt::format("Only the part {} the start values is studied.",
                                            leg.direction > 0 ? "after" : "before"));
    }
    return study;
}

}  // namespace meander

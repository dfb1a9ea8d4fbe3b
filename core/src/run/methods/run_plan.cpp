#include "run/methods/run_plan.h"

#include <fmt/format.h>

#include "run/evaluate/compiled_system.h"
#include "run/methods/time_grid.h"

namespace meander {
namespace {

constexpr double defaultRelativeTolerance = 1e-10;
constexpr double finestRelativeTolerance = 1e-15;
constexpr double greatestMagnitude = 1e100;
constexpr double rowLimit = 1e9;

void requireUsableSpan(Range span) {
    const auto refuse = [&](std::string_view why) {
        throw InputError(fmt::format("The span from {} until {} {}.", span.low, span.high, why));
    };
    if (!(std::abs(span.low) <= greatestMagnitude && std::abs(span.high) <= greatestMagnitude)) {
        refuse("must have ends that are numbers within the limit of 1e100");
    }
    if (span.width() <= 0) {
        refuse("is empty: it must end after it starts");
    }
    if (span.width() < std::max(1024 * TimeGrid::rounding(span), 1 / greatestMagnitude)) {
        refuse("is too short to divide into steps");
    }
}

void requirePositive(std::string_view name, double value) {
    if (!(value > 0 && std::isfinite(value))) {
        throw InputError(fmt::format("{} must be a positive number, not {}.", name, value));
    }
}

void requireUsableSpacing(std::string_view name, double spacing, Range span, double limit,
                          std::string_view limitText) {
    requirePositive(name, spacing);
    if (TimeGrid::countIntervals(span, spacing) > limit) {
        throw InputError(fmt::format("{} = {} is too small for a span of {}: the limit is {}.",
                                     name, spacing, span.width(), limitText));
    }
    if (spacing < 4 * TimeGrid::rounding(span)) {
        throw InputError(fmt::format("{} = {} is too small to change a time as large as {}.", name,
                                     spacing, std::max(-span.low, span.high)));
    }
    if (spacing > 1e9 * span.width()) {
        throw InputError(
            fmt::format("{} = {} is far too large for a span of {}.", name, spacing, span.width()));
    }
}

Tolerances checkedTolerances(const SolveOptions& options) {
    const double relative = options.relativeTolerance.value_or(defaultRelativeTolerance);
    if (!(relative >= finestRelativeTolerance && relative < 1)) {
        throw InputError(fmt::format(
            "The relative tolerance rtol must be at least 1e-15 and less than 1, not {}.",
            relative));
    }
    const std::optional<double> absolute = options.absoluteTolerance;
    if (absolute && !(*absolute > 0 && *absolute <= greatestMagnitude)) {
        throw InputError(fmt::format(
            "The absolute tolerance atol must be positive and at most 1e100, not {}.", *absolute));
    }
    return {relative, absolute};
}

void requireWholeSteps(const Model& model, Range span, const SolveOptions& options) {
    if (options.method != Method::Auto || options.dt.value_or(1) != 1) {
        throw InputError(
            fmt::format("A difference equation is worked out exactly, term by term, so there is no "
                        "{} to choose.",
                        options.method != Method::Auto ? "method" : "step dt"));
    }
    const auto whole = [](double value) { return value == std::floor(value); };
    if (!whole(span.low) || !whole(span.high)) {
        throw InputError(
            fmt::format("The index {} counts in whole numbers, so it cannot run from {} until {}.",
                        model.timeName, span.low, span.high));
    }
    if (!whole(options.every.value_or(1))) {
        throw InputError(fmt::format("The index {} counts in whole numbers, so every cannot be {}.",
                                     model.timeName, *options.every));
    }
    if (span.width() > stepLimit) {
        throw InputError(fmt::format("A span of {} is too long: the limit is {} steps.",
                                     span.width(), stepLimitText));
    }
}

}  // namespace

double defaultStep(Range span) {
    const double width = span.width();
    return width > 1e-300 && std::isfinite(width) ? roundDown(width / 200) : 1;
}

RunPlan planRun(const System& system, const Conditions& conditions, const SolveOptions& options) {
    system.compiled().requireFit(conditions);
    const Range span = conditions.span;
    requireUsableSpan(span);
    const bool discrete = system.model().discrete;
    if (const double start = conditions.timeOfStart();
        !span.contains(start) || (discrete && start != span.low)) {
        throw InputError(
            fmt::format("The start values are given at {} = {}, so the span must {} that time.",
                        system.model().timeName, start, discrete ? "begin at" : "hold"));
    }
    if (discrete) {
        requireWholeSteps(system.model(), span, options);
    }
    const RunPlan plan{
        .method = options.method,
        .named = options.method == Method::Auto && !discrete ? Method::Rk45 : options.method,
        .span = span,
        .dt = hasFixedStep(options.method)
                  ? options.dt.value_or(system.model().dt.value_or(defaultStep(span)))
                  : 0,
        .tolerances = checkedTolerances(options),
        // An index has one row, the one after its events.
        .every = discrete && system.model().hasEvents ? options.every.value_or(1) : options.every,
        .leastRows = discrete ? 0 : options.leastRows,
        .logarithmicTime = system.model().logarithmicTime,
        .mostSteps = options.mostSteps.value_or(UINT64_MAX)};
    if (hasFixedStep(plan.method)) {
        requireUsableSpacing("dt", plan.dt, span, stepLimit,
                             fmt::format("{} steps", stepLimitText));
    } else if (options.dt) {
        requirePositive("dt", *options.dt);
    }
    if (plan.every) {
        requireUsableSpacing("every", *plan.every, span, rowLimit, "1e9 rows");
    }
    if (plan.leastRows > 1'000'000) {
        throw InputError("leastRows must be at most a million; use every for more rows.");
    }
    if (options.mostRows && *options.mostRows < 2) {
        throw InputError("mostRows must be at least 2, for the first row and the last.");
    }
    return plan;
}

}  // namespace meander

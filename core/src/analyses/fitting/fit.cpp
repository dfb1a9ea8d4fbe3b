#include "meander/fit.h"

#include <ranges>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "analyses/fitting/search.h"
#include "analyses/fitting/starts.h"
#include "analyses/fitting/uncertainty.h"
#include "analyses/support/support.h"
#include "numerics/tolerances.h"

namespace meander {
namespace {

using namespace fitting;

/// Of each series: the search needs no more to find the right valley.
constexpr std::size_t mostSamplesSearched = 400;

/// With no standard errors yet.
Fit bareFit(const Unknowns& unknowns, const Point& values, std::size_t seriesCount) {
    Fit result{.identifiable = false};
    for (std::size_t j = 0; j < values.size(); ++j) {
        result.estimates.push_back({unknowns[j].name, values[j]});
    }
    result.correlations.assign(values.size(), std::vector<double>(values.size(), NAN));
    result.bands.resize(seriesCount);
    return result;
}

Fit cancelledFit(const Unknowns& unknowns, const Point& values, const Observations& observations) {
    Fit result = bareFit(unknowns, values, observations.series.size());
    result.outcome = {.reason = Termination::Cancelled, .message = "The fit was cancelled."};
    result.misfit = {.rss = NAN, .outcome = result.outcome};
    for (const Observations::Series& series : observations.series) {
        result.misfit.residuals.emplace_back(series.times.size(), NAN);
    }
    return result;
}

/// Refines a rough fit, and keeps it as an alternative if it is still distinct and as good.
void addIfEqual(Fit& result, const Descent& polish, const Trial& rough) {
    const Unknowns& unknowns = polish.problem->unknowns;
    const Trial other = polish.measure(polish.improve(rough.coordinates));
    const double noise = 1e-7 * sizeOf(polish.samples, polish.problem->logarithmic);
    Assignments values;
    Assignments best;
    std::vector<std::string> settings;
    for (std::size_t j = 0; j < unknowns.size(); ++j) {
        const double value = values[unknowns[j].name] = unknowns[j].valueAt(other.coordinates[j]);
        best[unknowns[j].name] = result.estimates[j].value;
        settings.push_back(fmt::format("{} = {:.4g}", unknowns[j].name, value));
    }
    const auto isSame = [&](const Assignments& known) {
        return std::ranges::all_of(std::views::iota(std::size_t{0}, unknowns.size()), [&](auto j) {
            const double value = known.at(unknowns[j].name);
            // Values that press on a bound of zero differ in all their digits.
            return std::abs(value - values.at(unknowns[j].name)) <=
                   distinctFits * std::abs(value) + negligibleShare * std::abs(unknowns[j].guess);
        });
    };
    if (other.rss <= 1.0001 * result.misfit.rss + noise * noise && !isSame(best) &&
        std::ranges::none_of(result.alternatives, isSame)) {
        result.alternatives.push_back(std::move(values));
        addRemark(result.remark,
                  fmt::format("The data fit as well with {}.", fmt::join(settings, ", ")));
    }
}

}  // namespace

Fit fit(const System& system, const Conditions& conditions, const Observations& observations,
        const FitOptions& options, const Supervision& supervision) {
    requireSupport(Analysis::Fit, system.model(), conditions);
    const Problem problem(system, conditions, observations, options);
    const std::vector<Sample> samples =
        samplesOf(system.model(), conditions.span.low, observations, options.logarithmic);
    if (samples.empty()) {
        throw InputError("There are no observations to fit.");
    }
    const std::vector<Sample> few = thin(samples, observations, mostSamplesSearched);
    Incumbent incumbent(problem.unknowns, options);
    const std::vector<Trial> equals =
        search(problem, few, informedStarts(problem, few, observations, supervision.stop),
               incumbent, supervision);
    const Trial& rough = equals.front();

    const RunControl control{.mostSteps = 1'000'000 + 100 * rough.steps,
                             .supervision = {supervision.stop}};
    Point best = incumbent.best().coordinates;
    if (std::isfinite(rough.rss) && !supervision.stop.stop_requested()) {
        // The weak regularisation only keeps a value that the data cannot see from wandering.
        Descent polish{&problem, samples, control, 1e-14, 200, 1e-9};
        incumbent.resetTo({rough.coordinates});
        polish.incumbent = &incumbent;
        best = polish.improve(rough.coordinates);
    }

    const Point values = problem.unknowns.valuesAt(best);
    if (supervision.stop.stop_requested()) {
        return cancelledFit(problem.unknowns, values, observations);
    }
    Fit result = bareFit(problem.unknowns, values, observations.series.size());
    result.misfit = measureMisfit(system, problem.unknowns.conditionsFor(values), observations,
                                  options.logarithmic, control.supervision);
    result.outcome = result.misfit.outcome;
    if (result.outcome.completed() && !std::isfinite(rough.rss)) {
        result.outcome = {
            .reason = Termination::StepLimit,
            .message = "Every trial took too many steps or lay too far from the data."};
    }
    if (result.outcome.completed()) {
        addUncertainty(result, problem, values, samples, control);
        // Along a ridge there is no end of equal fits, and the remark says so already.
        for (std::size_t k = 1; result.identifiable && k < equals.size(); ++k) {
            addIfEqual(result, Descent{&problem, samples, control, 1e-14, 200, 1e-9}, equals[k]);
        }
    }
    if (supervision.stop.stop_requested()) {
        return cancelledFit(problem.unknowns, values, observations);
    }
    if (supervision.progress) {
        supervision.progress(1);
    }
    return result;
}

}  // namespace meander

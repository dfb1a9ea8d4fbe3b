#include "document/requests/sweep.h"

#include "document/requests/variation.h"

namespace meander::inline document {
namespace {

// One more than a round number of intervals gives round values.
constexpr std::size_t familySize = 11;
constexpr std::size_t mapSide = 61;

std::vector<Variation> chosenSweep(const Setup& setup) {
    const VariationChoice choice = filledIn(setup.sweep, setup, true);
    return variationsOf(setup, choice, choice.second.empty() ? familySize : mapSide);
}

}  // namespace

SweepRequest::SweepRequest(const Setup& setup) : SweepRequest(setup, chosenSweep(setup)) {}

SweepRequest::SweepRequest(const Setup& setup, std::vector<Variation> variations)
    : problem(setup.problem()), options{std::move(variations), {}, setup.solver()} {
    Setup apart = setup;
    for (const Variation& variation : options.variations) {
        if (setup.model().parameterIndex(variation.name) ||
            setup.model().variableIndex(variation.name)) {
            apart.values[variation.name] = variation.range.high;
        }
    }
    problem = apart.problem();
    options.heldStarts = apart.heldStarts();
}

SweepRequest::Result SweepRequest::compute(const Supervision& supervision) const {
    if (isMap()) {
        return {.summaries = sweep(problem.system, problem.conditions, options, supervision)};
    }
    Result result{.summaries = {.values = {valuesOf(options.variations.front())}}};
    RunRequest members{.options = options.solver};
    for (const double value : result.summaries.values.front()) {
        members.problems.push_back(
            {problem.system,
             variedConditions(problem.model(), problem.conditions, options, {&value, 1})});
    }
    for (Run& run : members.compute(supervision)) {
        result.family.push_back({members.problems[result.family.size()], options.solver,
                                 std::make_shared<const Run>(std::move(run))});
    }
    return result;
}

Outcome SweepRequest::writeCsv(std::ostream& out, const Supervision& supervision) const {
    const Sweep result = sweep(problem.system, problem.conditions, options, supervision);
    writeSweepCsv(out, problem.model(), options, result);
    return result.outcome;
}

}  // namespace meander::inline document

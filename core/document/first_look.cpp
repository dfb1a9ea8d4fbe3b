#include "document/first_look.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "document/lessons.h"
#include "document/ranges.h"
#include "document/telling_span.h"
#include "meander/catalogue.h"
#include "numerics/vectors.h"
#include "run/evaluate/compiled_system.h"

namespace meander::inline document {
namespace {

constexpr std::size_t mostGlanced = 200;
constexpr std::size_t mostCandidates = 16;
constexpr std::uint64_t glanceWork = 4'000'000;  ///< In instructions of the rates, for each choice.

Trajectory glanceAt(const System& system, const Conditions& conditions, std::uint64_t mostSteps) {
    const bool discrete = system.model().discrete;
    return solve(system, conditions,
                 {.relativeTolerance = discrete ? std::nullopt : std::optional(glanceTolerance),
                  .mostSteps = mostSteps});
}

/// 1 for curves of one shape, even upside down, and 0 for unrelated ones.
double likeness(std::vector<double> a, std::vector<double> b) {
    for (std::vector<double>* values : {&a, &b}) {
        const double mean =
            std::reduce(values->begin(), values->end()) / static_cast<double>(values->size());
        std::ranges::for_each(*values, [&](double& value) { value -= mean; });
    }
    return std::abs(dot(a, b)) / lengthOf(a) / lengthOf(b);
}

/// The first of the variables that change by a good part of their size, or else at all.
std::vector<std::size_t> livelyVariables(const Model& model, const Trajectory& run) {
    std::vector<std::size_t> lively;
    for (const double share : {0.3, 0.0}) {
        for (std::size_t i = 0; i < run.variables.size() && lively.size() < mostCandidates; ++i) {
            const Range range = boundsOf(run.variables[i]).value_or(Range{});
            if (!model.variables[i].auxiliary && moves(run.variables[i]) &&
                range.width() > share * std::max(-range.low, range.high) &&
                std::ranges::count(lively, i) == 0) {
                lively.push_back(i);
            }
        }
    }
    return lively;
}

/// The first two whose curves differ enough to open out a picture. An epidemic has its custom.
std::optional<std::array<std::size_t, 2>> tellingAxes(const Model& model, const Trajectory& run,
                                                      const std::vector<std::size_t>& lively) {
    const auto named = [&](char initial) {
        return std::ranges::find_if(lively, [&](std::size_t i) {
            return model.variables[i].name[0] == initial && model.variables[i].name.size() <= 3;
        });
    };
    if (named('S') != lively.end() && named('I') != lively.end() &&
        likeness(run.variables[*named('S')], run.variables[*named('I')]) < 0.9999) {
        return std::array{*named('S'), *named('I')};
    }
    std::optional<std::array<std::size_t, 2>> best;
    double least = HUGE_VAL;
    for (std::size_t k = 1; k < lively.size(); ++k) {
        for (std::size_t j = 0; j < k; ++j) {
            if (const double alike =
                    std::max(0.75, likeness(run.variables[lively[j]], run.variables[lively[k]]));
                alike < least) {
                least = alike;
                best = {lively[j], lively[k]};
            }
        }
    }
    return best;
}

std::vector<std::string> tellingCurves(const Model& model, const Trajectory& run,
                                       const std::vector<std::size_t>& lively) {
    constexpr std::size_t few = 4;
    std::vector<std::size_t> chosen;
    std::vector<std::string> names;
    for (const double mostAlike : {0.98, 2.0}) {
        for (const std::size_t i : lively) {
            if (chosen.size() < few && std::ranges::none_of(chosen, [&](std::size_t other) {
                    return other == i ||
                           likeness(run.variables[i], run.variables[other]) > mostAlike;
                })) {
                chosen.push_back(i);
                names.push_back(model.variables[i].name);
            }
        }
    }
    return names;
}

/// Where each variable ends up and how much it still swings, against its own greatest size.
std::vector<double> fateOf(const Trajectory& run) {
    std::vector<double> fate;
    const std::size_t late =
        std::ranges::lower_bound(run.times, std::lerp(run.times.front(), run.times.back(), 0.7)) -
        run.times.begin();
    for (const std::vector<double>& values : run.variables) {
        const Range whole = boundsOf(values).value_or(Range{});
        const Range end = boundsOf(std::span(values).subspan(late)).value_or(Range{});
        const double size = std::max({-whole.low, whole.high, 1e-300});
        fate.insert(fate.end(), {end.low / size, end.high / size});
    }
    return fate;
}

/// Whether a run keeps to the signs and, roughly, the sizes of the model's own.
bool isSensible(const Trajectory& run, const Trajectory& base) {
    constexpr double mostGrowth = 300;
    return !run.times.empty() &&
           std::ranges::equal(
               run.variables, base.variables, [](const auto& values, const auto& usual) {
                   const Range now = boundsOf(values).value_or(Range{});
                   const Range own = boundsOf(usual).value_or(Range{});
                   const double size = std::max(-own.low, own.high);
                   return size == 0 || (std::max(-now.low, now.high) <= mostGrowth * size &&
                                        (own.low < 0 || now.low > -1e-3 * size));
               });
}

/// The parameter that most changes the run's fate, and not just its size or its pace.
std::string tellingParameter(const System& system, const Conditions& given,
                             std::uint64_t mostSteps) {
    const Model& model = system.model();
    const auto runWith = [&](const Assignments& changes) {
        Conditions conditions = model.conditions(changes);
        conditions.span = {given.span.low, given.span.low + 4 * given.span.width()};
        conditions.startTime = given.startTime;
        return glanceAt(system, conditions, mostSteps);
    };
    const Trajectory base = runWith({});
    const double population = std::reduce(given.start.begin(), given.start.end());
    std::uint64_t stepsLeft = 8 * mostSteps;
    std::string best;
    double greatest = 0.05;
    for (std::size_t i = 0; i < model.parameters.size() && stepsLeft > 0 && !base.times.empty();
         ++i) {
        const Parameter& parameter = model.parameters[i];
        if (parameter.value == 0 || (given.start.size() > 1 && parameter.value > 10 &&
                                     std::abs(parameter.value / population - 1) < 0.01)) {
            continue;
        }
        double change = 0;
        for (const double factor : {0.15, 2.0}) {
            const Trajectory run = runWith({{parameter.name, factor * parameter.value}});
            stepsLeft -= std::min(stepsLeft, run.summary.steps + 50);
            change += isSensible(run, base) ? lengthOf(plusMultiple(fateOf(run), -1, fateOf(base)))
                                            : -HUGE_VAL;
        }
        // One that comes later must be clearly more telling.
        if (change > 1.2 * greatest) {
            greatest = change;
            best = parameter.name;
        }
    }
    return best;
}

void chooseFromRuns(FirstLook& look, const System& system) {
    const Model& model = system.model();
    const std::uint64_t mostSteps =
        std::clamp<std::uint64_t>(glanceWork / 7 / (1 + system.compiled().rates.work()), 300, 4000);
    Conditions conditions = model.conditions();
    if (const auto span =
            model.spanIsGiven ? std::nullopt : findTellingSpan(system, conditions, mostSteps);
        span && (span->until - model.span.low) / model.dt.value_or(HUGE_VAL) <= 1e5) {
        look.until = conditions.span.high = span->until;
        look.behaviour = span->behaviour;
    }
    const Trajectory run = glanceAt(system, conditions, mostSteps);
    const std::vector<std::size_t> lively = livelyVariables(model, run);
    if (const auto axes = model.variables.size() > 2 && !model.axes
                              ? tellingAxes(model, run, lively)
                              : std::nullopt) {
        look.axes = {model.variables[(*axes)[0]].name, model.variables[(*axes)[1]].name};
        look.shown = (*look.axes)[(*look.axes)[1][0] == 'I' ? 1 : 0];
    }
    if (model.variables.size() > mostCurvesTogether && model.plotted.empty()) {
        look.curves = tellingCurves(model, run, lively);
    }
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        const std::optional<Range> range = boundsOf(run.variables[i]);
        if (conditions.start[i] == 0 && !model.variables[i].region && range && range->high > 0) {
            const double reach = roundedUp(std::max(range->high, -range->low));
            look.sliderRanges[model.variables[i].name] = {range->low < -1e-6 * reach ? -reach : 0,
                                                          reach};
        }
    }
    if (model.presets.empty() && model.parameters.size() > 1) {
        look.varied = tellingParameter(system, conditions, mostSteps);
    }
}

}  // namespace

FirstLook chooseFirstLook(const System& system, std::string_view text) {
    FirstLook look;
    if (const auto builtIn = std::ranges::find(builtInModels(), text, &BuiltInModel::text);
        builtIn != builtInModels().end()) {
        look.furtherStarts = lessonOf(builtIn->id).furtherStarts;
    } else if (system.model().variables.size() <= mostGlanced) {
        try {
            chooseFromRuns(look, system);
        } catch (const InputError&) {
            return {};  // The run itself will say what is wrong.
        }
    }
    return look;
}

}  // namespace meander::inline document

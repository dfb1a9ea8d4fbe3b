#include "analyses/sweep/run_table.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>

#include "model/language/start_values.h"
#include "numerics/tolerances.h"

namespace meander {
namespace {

constexpr std::size_t mostRuns = 10'000'000;
/// Runs times variables.
constexpr std::size_t mostCells = 50'000'000;

void requireUsable(const Variation& variation) {
    const auto [low, high] = variation.range;
    const auto refuse = [&](std::string_view why) {
        throw InputError(fmt::format("Cannot vary {} from {} to {} in {} values: {}.",
                                     variation.name, low, high, variation.count, why));
    };
    if (variation.count == 0) {
        refuse("the count must be at least 1");
    }
    if (variation.count > mostRuns) {
        refuse("the limit is 10 million runs");
    }
    if (!std::isfinite(high - low)) {
        refuse("the ends and their difference must be finite");
    }
    if (low > high) {
        refuse("the low end must come first");
    }
    if (low == high && variation.count > 1) {
        refuse("the range is empty, so the count must be 1");
    }
    if (variation.logarithmic && low <= 0) {
        refuse("a logarithmic range must be positive");
    }
}

/// Makes 0.3 of 0.30000000000000004, so that the value is the one that a person would type.
double tidied(double value, double rounding) {
    if (std::abs(value) <= rounding) {
        return 0;
    }
    const std::string text = fmt::format("{:.12e}", value);
    double round = value;
    std::from_chars(text.data(), text.data() + text.size(), round);
    return std::abs(round - value) <= rounding ? round : value;
}

}  // namespace

std::vector<double> valuesOf(const Variation& variation) {
    requireUsable(variation);
    const auto [low, high] = variation.range;
    std::vector<double> values(variation.count, high);
    values.front() = low;
    for (std::size_t i = 1; i + 1 < values.size(); ++i) {
        const double share = static_cast<double>(i) / static_cast<double>(values.size() - 1);
        if (variation.logarithmic) {
            const double value =
                std::pow(10.0, std::lerp(std::log10(low), std::log10(high), share));
            values[i] = tidied(value, 64 * machineEpsilon * value);
        } else {
            values[i] =
                tidied(std::lerp(low, high, share), 2 * machineEpsilon * std::max(-low, high));
        }
        values[i] = std::clamp(values[i], values[i - 1], high);
    }
    return values;
}

Conditions variedConditions(const Model& model, const Conditions& conditions,
                            const SweepOptions& options, std::span<const double> values) {
    const VariedConditions varied(model, conditions, options);
    if (values.size() != options.variations.size()) {
        throw InputError("A run of a sweep needs one value for each variation.");
    }
    return varied.with(values);
}

VariedConditions::VariedConditions(const Model& model, const Conditions& conditions,
                                   const SweepOptions& options)
    : model_(&model), base_(conditions) {
    if (options.variations.empty() || options.variations.size() > 2) {
        throw InputError(
            fmt::format("A sweep varies one or two parameters or start values, not {}.",
                        options.variations.size()));
    }
    if (base_.parameters.size() != model.parameters.size() ||
        base_.start.size() != model.variables.size()) {
        throw InputError("The conditions of the sweep do not fit the model.");
    }
    for (const Variation& variation : options.variations) {
        static_cast<void>(model.conditions({{variation.name, 0}}));  // It refuses a wrong name.
        const auto parameter = model.parameterIndex(variation.name);
        const Target target{parameter.has_value(),
                            parameter ? *parameter : model.variableIndex(variation.name).value()};
        if (std::ranges::count(targets_, target) > 0) {
            throw InputError(fmt::format("{} is varied twice; name it once.", variation.name));
        }
        targets_.push_back(target);
    }
    heldStarts_.resize(base_.start.size());
    for (const std::string& name : options.heldStarts) {
        if (const auto index = model.variableIndex(name)) {
            heldStarts_[*index] = base_.start[*index];
        }
    }
    // A start value that is a plain number in the text follows nothing, so the conditions give it.
    const Graph& graph = model.dynamics->graph;
    for (std::size_t i = 0; i < heldStarts_.size(); ++i) {
        if (!graph[model.dynamics->startValues[i]].dependence.settings) {
            heldStarts_[i] = base_.start[i];
        }
    }
}

Conditions VariedConditions::with(std::span<const double> values) const {
    Conditions varied = base_;
    std::vector<std::optional<double>> starts = heldStarts_;
    for (std::size_t i = 0; i < targets_.size(); ++i) {
        if (targets_[i].parameter) {
            varied.parameters[targets_[i].index] = values[i];
        } else {
            starts[targets_[i].index] = values[i];
        }
    }
    language::ValuesAtStart formulas(*model_->dynamics, base_.timeOfStart(), varied.parameters,
                                     std::move(starts));
    for (std::size_t i = 0; i < varied.start.size(); ++i) {
        varied.start[i] = formulas.ofVariable(i);
    }
    return varied;
}

RunTable::RunTable(const Model& model, const Conditions& conditions, const SweepOptions& options)
    : varied_(model, conditions, options) {
    std::size_t runs = 1;
    for (const Variation& variation : options.variations) {
        requireUsable(variation);
        runs *= variation.count;
    }
    const std::size_t limit = std::min(mostRuns, mostCells / model.variables.size());
    if (runs > limit) {
        throw InputError(fmt::format(
            "A sweep of {} runs is too large: the limit for this model is {} runs.", runs, limit));
    }
    for (const Variation& variation : options.variations) {
        result_.values.push_back(valuesOf(variation));
    }
    result_.final.assign(model.variables.size(), std::vector<double>(runs, NAN));
    result_.least = result_.final;
    result_.greatest = result_.final;
    result_.endTimes.assign(runs, conditions.span.low);
    result_.endings.assign(runs, Termination::Cancelled);
}

Conditions RunTable::conditions(std::size_t run) const {
    return varied_.with(valuesInRun(result_, run));
}

void RunTable::record(std::size_t run, std::size_t variable, double final, Range bounds) {
    result_.final[variable][run] = final;
    result_.least[variable][run] = bounds.low;
    result_.greatest[variable][run] = bounds.high;
}

void RunTable::end(std::size_t run, double time, Termination reason) {
    result_.endTimes[run] = time;
    result_.endings[run] = reason;
}

std::vector<double> valuesInRun(const Sweep& sweep, std::size_t run) {
    std::vector<double> values(sweep.values.size());
    for (std::size_t i = values.size(); i-- > 0; run /= sweep.values[i].size()) {
        values[i] = sweep.values[i][run % sweep.values[i].size()];
    }
    return values;
}

}  // namespace meander

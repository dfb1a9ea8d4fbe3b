#include "analyses/fitting/unknowns.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "model/expression/dynamics.h"
#include "model/language/start_values.h"
#include "run/evaluate/compiled_system.h"

namespace meander::fitting {
namespace {

/// Keeps every value finite.
constexpr double farthestCoordinate = 300;
/// How far inside its bounds a value is put, as a share of their size.
constexpr double inset = 0.01;

std::optional<std::size_t> startIndex(const Model& model, const std::string& name) {
    const auto found = std::ranges::find_if(model.variables, [&](const Variable& variable) {
        return variable.name == name || (!name.empty() && variable.startTerm == name);
    });
    if (found == model.variables.end()) {
        return {};
    }
    return found - model.variables.begin();
}

double valueIn(const Conditions& conditions, const Unknown& unknown) {
    return (unknown.isParameter ? conditions.parameters : conditions.start)[unknown.index];
}

Unknown locate(const Model& model, const std::string& name) {
    const auto parameter = model.parameterIndex(name);
    const auto index = parameter ? parameter : startIndex(model, name);
    if (!index) {
        throw InputError(fmt::format(
            "'{}' is no parameter or variable of the model, so it cannot be fitted.", name));
    }
    return {name, parameter.has_value(), *index};
}

Unknown resolve(const Model& model, const Conditions& conditions, const FreeValue& free) {
    Unknown unknown = locate(model, free.name);
    unknown.bounds = {free.low.value_or(-HUGE_VAL), free.high.value_or(HUGE_VAL)};
    unknown.separate = free.separate;
    unknown.guess = valueIn(conditions, unknown);
    if (!std::isfinite(unknown.guess)) {
        throw InputError(fmt::format("The first guess of {} must be a finite number.", free.name));
    }
    if (!(unknown.bounds.low < unknown.bounds.high)) {
        throw InputError(
            fmt::format("The lower bound of {} must lie below its upper bound.", free.name));
    }
    if (!free.low && !free.high && unknown.guess != 0) {
        (unknown.guess > 0 ? unknown.bounds.low : unknown.bounds.high) = 0;
    }
    return unknown;
}

}  // namespace

double Unknown::valueAt(double coordinate) const {
    coordinate = std::clamp(coordinate, -farthestCoordinate, farthestCoordinate);
    const auto [low, high] = bounds;
    if (std::isfinite(low) && std::isfinite(high)) {
        return std::lerp(low, high, 1 / (1 + std::exp(-coordinate)));
    }
    if (std::isfinite(low)) {
        return low + std::exp(coordinate);
    }
    return std::isfinite(high) ? high - std::exp(coordinate) : std::sinh(coordinate);
}

double Unknown::slopeAt(double coordinate) const {
    coordinate = std::clamp(coordinate, -farthestCoordinate, farthestCoordinate);
    const auto [low, high] = bounds;
    if (std::isfinite(low) && std::isfinite(high)) {
        return bounds.width() / (2 + 2 * std::cosh(coordinate));
    }
    if (std::isfinite(low)) {
        return std::exp(coordinate);
    }
    return std::isfinite(high) ? -std::exp(coordinate) : std::cosh(coordinate);
}

double Unknown::coordinateOf(double value) const {
    const auto logarithmOfGap = [&](double gap, double bound) {
        const double size = std::max(std::abs(bound), std::abs(guess));
        return std::log(gap > 0 ? gap : inset * std::min(size > 0 ? size : 1, bounds.width()));
    };
    const double above = logarithmOfGap(value - bounds.low, bounds.low);
    const double below = logarithmOfGap(bounds.high - value, bounds.high);
    if (std::isfinite(bounds.low)) {
        return std::isfinite(bounds.high) ? above - below : above;
    }
    return std::isfinite(bounds.high) ? below : std::asinh(value);
}

Unknowns::Unknowns(const System& system, Conditions conditions, const FitOptions& options,
                   const Assignments& settings)
    : dynamics_(system.model().dynamics),
      given_(std::move(conditions)),
      follows_(given_.start.size()) {
    const Model& model = system.model();
    system.compiled().requireFit(given_);
    std::vector<Unknown> set;
    for (const auto& [name, value] : settings) {
        const Unknown& unknown = set.emplace_back(locate(model, name));
        (unknown.isParameter ? given_.parameters : given_.start)[unknown.index] = value;
    }
    findFollowers(model, options.heldStarts, set);
    given_ = conditionsFor({});
    for (const FreeValue& free : options.free) {
        const Unknown unknown = resolve(model, given_, free);
        const auto isSame = [&](const Unknown& other) {
            return other.isParameter == unknown.isParameter && other.index == unknown.index;
        };
        if (std::ranges::any_of(list_, isSame)) {
            throw InputError(fmt::format("{} is freed twice.", free.name));
        }
        if (std::ranges::any_of(set, isSame)) {
            throw InputError(
                fmt::format("A column of the table sets {} for each group, so it cannot be fitted.",
                            free.name));
        }
        list_.push_back(unknown);
    }
    set.insert(set.end(), list_.begin(), list_.end());
    findFollowers(model, options.heldStarts, set);
}

Unknowns Unknowns::only(std::span<const std::size_t> kept, const Point& values) const {
    Unknowns some = *this;
    some.given_ = conditionsFor(values);
    some.list_ = mapped(kept, [&](std::size_t j) { return list_[j]; });
    return some;
}

void Unknowns::findFollowers(const Model& model, const std::vector<std::string>& held,
                             const std::vector<Unknown>& set) {
    std::vector<bool> freeParameters(given_.parameters.size());
    std::vector<bool> movingStarts(given_.start.size());
    for (const Unknown& unknown : set) {
        (unknown.isParameter ? freeParameters : movingStarts)[unknown.index] = true;
    }
    follows_.assign(follows_.size(), false);
    // A start value may be that of an input, which differs between groups.
    const Dynamics& bare = dynamics_->unsupplied ? *dynamics_->unsupplied : *dynamics_;
    const auto moves = [&](NodeId id) {
        const Node& node = bare.graph[id];
        const bool isStart = node.op == Op::StartValue || node.op == Op::Variable;
        return inputOf(bare.graph, id) || (isStart && movingStarts[node.index]) ||
               (node.op == Op::Parameter && freeParameters[node.index]);
    };
    for (bool grown = true; std::exchange(grown, false);) {
        for (std::size_t i = 0; i < follows_.size(); ++i) {
            const auto namesIt = [&](const std::string& name) {
                return startIndex(model, name) == i;
            };
            if (!movingStarts[i] && std::ranges::none_of(held, namesIt) &&
                std::ranges::any_of(bare.graph.reachableFrom({&bare.startValues[i], 1}), moves)) {
                movingStarts[i] = true;
                follows_[i] = true;
                grown = true;
            }
        }
    }
}

Point Unknowns::valuesAt(std::span<const double> coordinates) const {
    Point values(size());
    std::ranges::transform(list_, coordinates, values.begin(), &Unknown::valueAt);
    return values;
}

Point Unknowns::coordinatesOf(const Conditions& conditions) const {
    Point coordinates;
    for (const Unknown& unknown : list_) {
        const double value = valueIn(conditions, unknown);
        coordinates.push_back(unknown.coordinateOf(std::isfinite(value) ? value : unknown.guess));
    }
    return coordinates;
}

Conditions Unknowns::conditionsFor(const Point& values) const {
    Conditions conditions = given_;
    for (std::size_t i = 0; i < size(); ++i) {
        (list_[i].isParameter ? conditions.parameters : conditions.start)[list_[i].index] =
            values[i];
    }
    if (std::ranges::count(follows_, true) == 0) {
        return conditions;
    }
    std::vector<std::optional<double>> known(follows_.size());
    for (std::size_t i = 0; i < known.size(); ++i) {
        known[i] = follows_[i] ? std::nullopt : std::optional(conditions.start[i]);
    }
    language::ValuesAtStart start(*dynamics_, given_.timeOfStart(), conditions.parameters,
                                  std::move(known));
    for (std::size_t i = 0; i < follows_.size(); ++i) {
        conditions.start[i] = start.ofVariable(i);
    }
    return conditions;
}

}  // namespace meander::fitting

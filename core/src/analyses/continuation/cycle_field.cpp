#include "analyses/continuation/cycle_field.h"

#include <array>

#include "model/transforms/transform.h"
#include "numerics/random.h"
#include "numerics/tolerances.h"
#include "numerics/vectors.h"
#include "run/evaluate/compiled_system.h"
#include "run/methods/dwindling.h"

namespace meander {
namespace {

/// The change of a logarithm that counts as much as the region's width.
constexpr double logarithmUnit = 3;

}  // namespace

CycleProblem::CycleProblem(const System& source, const Conditions& given,
                           const ParameterRange& parameter, std::span<const Range> ranges,
                           std::stop_token token)
    : axis(source.model(), parameter),
      freed(withFreedParameters(source.model(), std::array{axis.index})),
      conditions(withFreedParameters(given, std::array{axis.index})),
      region(ranges.begin(), ranges.end()),
      units(Units::of(ranges)),
      proportional(source.compiled().proportionalRates),
      stop(std::move(token)) {
    // A total that holds at one round value of the parameter only is of no use.
    Conditions typical = given;
    typical.parameters[axis.index] = axis.valueAt(goldenShare(1));
    const CompiledSystem& compiled = source.compiled();
    grouped = dwindlingGroup(compiled.evaluator(compiled.rates, typical),
                             mapped(region, [](Range range) { return range.low == 0; }));
    const Supervision supervision{.stop = stop};
    WorkCounter counter(supervision, 1);
    conservations = findConservations(source.model(), typical, counter);
}

CycleField::CycleField(CycleProblem& problem, State anchor, double share)
    : problem_(&problem),
      anchor_(std::move(anchor)),
      rateEvaluator_(problem.freed.compiled().rates, problem.conditions.parameters,
                     problem.conditions.start),
      jacobianEvaluator_(problem.freed.compiled().jacobian().tape, problem.conditions.parameters,
                         problem.conditions.start),
      state_(anchor_),
      wholeRates_(anchor_.size() + 1),
      entries_(problem.freed.compiled().jacobian().entries.size()),
      wholeJacobian_(anchor_.size() + 1, anchor_.size() + 1) {
    state_.push_back(problem.axis.valueAt(share));
    const auto& entries = problem.freed.compiled().jacobian().entries;
    for (std::size_t i = 0; i < anchor_.size(); ++i) {
        if (std::ranges::count(problem.conservations, i, &Conservation::dependent) == 0 &&
            std::ranges::any_of(entries, [&](const auto& entry) { return entry.row == i; })) {
            free_.push_back(i);
            logarithmic_.push_back((problem.proportional[i] || problem.grouped[i]) &&
                                   anchor_[i] > negligibleShare * problem.units.sizes[i]);
        }
    }
    rates_.resize(size());
    jacobian_ = Matrix(size(), size() + 1);
}

State CycleField::coordinatesOf(std::span<const double> state) const {
    State coordinates(size());
    for (std::size_t k = 0; k < size(); ++k) {
        const double value = state[free_[k]];
        coordinates[k] = logarithmic_[k]
                             ? std::max(lowestLogarithm, std::log(value)) / logarithmUnit
                             : (value - anchor_[free_[k]]) / problem_->units.sizes[free_[k]];
    }
    return coordinates;
}

std::span<const double> CycleField::stateAt(std::span<const double> coordinates) {
    for (std::size_t k = 0; k < size(); ++k) {
        const std::size_t i = free_[k];
        state_[i] = logarithmic_[k]
                        ? std::exp(std::max(lowestLogarithm, logarithmUnit * coordinates[k]))
                        : anchor_[i] + coordinates[k] * problem_->units.sizes[i];
    }
    for (const auto& [total, dependent] : problem_->conservations) {
        state_[dependent] = anchor_[dependent];
        for (const std::size_t i : free_) {
            state_[dependent] -= total.weights[i] * (state_[i] - anchor_[i]);
        }
    }
    return std::span(state_).first(anchor_.size());
}

double CycleField::stretch(std::size_t coordinate) const {
    const std::size_t i = free_[coordinate];
    return logarithmic_[coordinate] ? logarithmUnit * state_[i] : problem_->units.sizes[i];
}

bool CycleField::evaluate(std::span<const double> coordinates, double share) {
    stateAt(coordinates);
    state_.back() = problem_->axis.valueAt(share);
    rateEvaluator_(0, state_.data(), wholeRates_.data());
    jacobianEvaluator_(0, state_.data(), entries_.data());
    const auto& places = problem_->freed.compiled().jacobian().entries;
    for (std::size_t i = 0; i < places.size(); ++i) {
        wholeJacobian_(places[i].row, places[i].column) = entries_[i];
    }
    problem_->work += 200 + 8 * (rateEvaluator_.tape().work() + jacobianEvaluator_.tape().work());
    for (std::size_t row = 0; row < size(); ++row) {
        const std::size_t i = free_[row];
        const double shrink = 1 / stretch(row);
        rates_[row] = wholeRates_[i] * shrink;
        for (std::size_t column = 0; column < size(); ++column) {
            double slope = wholeJacobian_(i, free_[column]);
            for (const auto& [total, dependent] : problem_->conservations) {
                slope -= wholeJacobian_(i, dependent) * total.weights[free_[column]];
            }
            jacobian_(row, column) = slope * shrink * stretch(column);
        }
        jacobian_(row, row) -= logarithmic_[row] ? logarithmUnit * rates_[row] : 0;
        jacobian_(row, size()) =
            wholeJacobian_(i, anchor_.size()) * shrink * problem_->axis.slopeAt(share);
    }
    for (std::size_t k = 0; k < size(); ++k) {
        // In a group the rates per head depend on ratios, which the lowest logarithm would falsify.
        if (logarithmic_[k] && !problem_->proportional[free_[k]] &&
            logarithmUnit * coordinates[k] < lowestLogarithm) {
            return false;
        }
    }
    return allFinite(rates_) && allFinite(jacobian_.entries());
}

double CycleField::distanceToRest(const Units& units) const {
    Matrix square(anchor_.size(), anchor_.size());
    for (std::size_t i = 0; i < square.rows(); ++i) {
        std::ranges::copy(wholeJacobian_.row(i).first(square.columns()), square.row(i).begin());
    }
    square = units.measure(square);
    // The shift copes with conserved totals.
    const auto step =
        solveShifted(square, formulaRounding * lengthOf(square.entries()),
                     units.measure(State(wholeRates_.begin(), wholeRates_.end() - 1)));
    return step ? lengthOf(*step) : HUGE_VAL;
}

double CycleField::speed() const {
    return lengthOf(problem_->units.measure(State(wholeRates_.begin(), wholeRates_.end() - 1)));
}

}  // namespace meander

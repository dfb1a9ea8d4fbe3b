#include "analyses/continuation/cycle_field.h"

#include <array>

#include "model/expression/dynamics.h"
#include "model/transforms/transform.h"
#include "numerics/random.h"
#include "numerics/tolerances.h"
#include "numerics/vectors.h"
#include "run/evaluate/compiled_system.h"
#include "run/lanes/step_tape.h"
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

CycleField::CycleField(CycleProblem& problem, State anchor)
    : problem_(&problem),
      anchor_(std::move(anchor)),
      coordinates_(chooseCoordinates()),
      tape_(compile()),
      evaluator_(tape_, problem.conditions.parameters, problem.conditions.start),
      lanes_(tape_, problem.conditions.parameters, problem.conditions.start, Functions::Quick),
      wholeEvaluator_(problem.freed.compiled().rates, problem.conditions.parameters,
                      problem.conditions.start),
      workPerPoint_(200 + 8 * (wholeEvaluator_.tape().work() +
                               problem.freed.compiled().jacobian().tape.work())),
      point_(tape_.variableCount),
      results_(resultCount()),
      state_(anchor_),
      wholeRates_(anchor_.size() + 1) {
    state_.push_back(0);
    evaluator_.useMachineCode();
    lanes_.useMachineCode();
    wholeEvaluator_.useMachineCode();
}

std::vector<CycleField::Coordinate> CycleField::chooseCoordinates() const {
    const auto& entries = problem_->freed.compiled().jacobian().entries;
    std::vector<Coordinate> chosen;
    for (std::size_t i = 0; i < anchor_.size(); ++i) {
        if (std::ranges::count(problem_->conservations, i, &Conservation::dependent) == 0 &&
            std::ranges::any_of(entries, [&](const auto& entry) { return entry.row == i; })) {
            chosen.push_back({i, (problem_->proportional[i] || problem_->grouped[i]) &&
                                     anchor_[i] > negligibleShare * problem_->units.sizes[i]});
        }
    }
    return chosen;
}

State CycleField::coordinatesOf(std::span<const double> state) const {
    return mapped(coordinates_, [&](Coordinate coordinate) {
        const std::size_t i = coordinate.variable;
        return coordinate.logarithmic
                   ? std::max(lowestLogarithm, std::log(state[i])) / logarithmUnit
                   : (state[i] - anchor_[i]) / problem_->units.sizes[i];
    });
}

template <class Number, class Constant>
void CycleField::findState(std::span<const Number> coordinates, const Constant& constant,
                           std::span<Number> state) const {
    for (std::size_t k = 0; k < size(); ++k) {
        const auto [i, logarithmic] = coordinates_[k];
        state[i] = logarithmic ? apply(Op::Exp, apply(Op::Max, logarithmUnit * coordinates[k],
                                                      constant(lowestLogarithm)))
                               : constant(anchor_[i]) + problem_->units.sizes[i] * coordinates[k];
    }
    for (const auto& [total, dependent] : problem_->conservations) {
        state[dependent] = constant(anchor_[dependent]);
        for (const auto& [i, logarithmic] : coordinates_) {
            state[dependent] =
                state[dependent] - total.weights[i] * (state[i] - constant(anchor_[i]));
        }
    }
}

std::span<const double> CycleField::stateAt(std::span<const double> coordinates) {
    findState(coordinates, std::identity(), std::span(state_));
    return std::span(state_).first(anchor_.size());
}

Tape CycleField::compile() const {
    using machine::Value;
    const CompiledSystem& freed = problem_->freed.compiled();
    const std::size_t count = anchor_.size();
    // One tape, since the rates and their derivatives share most of their terms.
    Graph graph = freed.model.dynamics->graph;
    std::vector<NodeId> roots = freed.model.dynamics->rates;
    const std::vector<PartialDerivative> entries = partialDerivatives(graph, roots);
    std::ranges::transform(entries, std::back_inserter(roots), &PartialDerivative::node);
    const Tape whole = compileTape(graph, roots, count + 1);

    return compileStep(whole, count + 2, [&](Value time, std::span<const Value> point) {
        const auto constant = [&](double number) { return time.program->constant(number); };
        std::vector<Value> state = mapped(anchor_, constant);
        findState(point, constant, std::span(state));
        state.push_back(point[size()]);
        std::vector<Value> values(roots.size());
        time.program->evaluate(whole, constant(0), state.data(), values.data());
        std::vector slopes(count + 1, std::vector(count + 1, constant(0)));
        for (std::size_t k = 0; k < entries.size(); ++k) {
            slopes[entries[k].row][entries[k].column] = values[count + 1 + k];
        }
        // Of each variable by its coordinate.
        const std::vector<Value> stretches = mapped(coordinates_, [&](Coordinate coordinate) {
            return coordinate.logarithmic ? logarithmUnit * state[coordinate.variable]
                                          : constant(problem_->units.sizes[coordinate.variable]);
        });
        std::vector<Value> results(resultCount());
        for (std::size_t row = 0; row < size(); ++row) {
            const auto [i, logarithmic] = coordinates_[row];
            const Value shrink = constant(1) / stretches[row];
            Value& rate = results[firstRate() + row] = values[i] * shrink;
            for (std::size_t column = 0; column < size(); ++column) {
                const std::size_t j = coordinates_[column].variable;
                Value slope = slopes[i][j];
                for (const auto& [total, dependent] : problem_->conservations) {
                    slope = slope - total.weights[j] * slopes[i][dependent];
                }
                slope = slope * shrink * stretches[column];
                results[row * size() + column] =
                    logarithmic && column == row ? slope - logarithmUnit * rate : slope;
            }
            results[firstSensitivity() + row] = slopes[i][count] * shrink * point[size() + 1];
            // In a group the rates per head depend on ratios, which the lowest logarithm would
            // falsify.
            if (logarithmic && !problem_->proportional[i]) {
                const Value tooLow =
                    apply(Op::Less, logarithmUnit * point[row], constant(lowestLogarithm));
                rate = apply(Op::Select, tooLow, constant(NAN), rate);
            }
        }
        return results;
    });
}

std::span<const double> CycleField::evaluate(std::span<const double> coordinates, double share) {
    std::ranges::copy(coordinates, point_.begin());
    point_[size()] = problem_->axis.valueAt(share);
    point_[size() + 1] = problem_->axis.slopeAt(share);
    problem_->work += workPerPoint_;
    evaluator_(0, point_.data(), results_.data());
    return results_;
}

void CycleField::evaluatePoints(std::size_t count, double share, Lanes* results) {
    lanes_.variables()[size()].fill(problem_->axis.valueAt(share));
    lanes_.variables()[size() + 1].fill(problem_->axis.slopeAt(share));
    problem_->work += count * workPerPoint_;
    lanes_.run(results);
}

void CycleField::moveTo(std::span<const double> coordinates, double share) {
    stateAt(coordinates);
    state_.back() = problem_->axis.valueAt(share);
    problem_->work += workPerPoint_;
    wholeEvaluator_(0, state_.data(), wholeRates_.data());
}

double CycleField::distanceToRest(std::span<const double> coordinates, double share,
                                  const Units& units) {
    moveTo(coordinates, share);
    const Jacobian& exact = problem_->freed.compiled().jacobian();
    Evaluator slopes(exact.tape, problem_->conditions.parameters, problem_->conditions.start);
    slopes.runAt(0, state_.data());
    Matrix square(anchor_.size(), anchor_.size());
    for (std::size_t k = 0; k < exact.entries.size(); ++k) {
        if (exact.entries[k].column < square.columns()) {
            square(exact.entries[k].row, exact.entries[k].column) = slopes.result(k);
        }
    }
    square = units.measure(square);
    // The shift copes with conserved totals.
    const auto step =
        solveShifted(square, formulaRounding * lengthOf(square.entries()),
                     units.measure(State(wholeRates_.begin(), wholeRates_.end() - 1)));
    return step ? lengthOf(*step) : HUGE_VAL;
}

double CycleField::speedAt(std::span<const double> coordinates, double share) {
    moveTo(coordinates, share);
    for (std::size_t i = 0; i < anchor_.size(); ++i) {
        wholeRates_[i] /= problem_->units.sizes[i];
    }
    return lengthOf(std::span(wholeRates_).first(anchor_.size()));
}

}  // namespace meander

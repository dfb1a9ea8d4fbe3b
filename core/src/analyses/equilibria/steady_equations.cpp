#include "analyses/equilibria/steady_equations.h"

#include "numerics/tolerances.h"

namespace meander {
namespace {

// In instructions on plain numbers.
constexpr std::size_t workPerCall = 20;
constexpr std::size_t workPerIntervalInstruction = 8;

/// A weight that is not a whole number was rounded when it was found.
Interval aroundWeight(double weight) {
    return Interval(weight).widened(
        weight == std::round(weight) ? 0 : 8 * machineEpsilon * std::abs(weight));
}

}  // namespace

SteadyEquations::SteadyEquations(const CompiledSystem& system, const Conditions& conditions,
                                 std::vector<double> scales, WorkCounter& work)
    : system_(&system),
      conditions_(&conditions),
      work_(&work),
      scales_(std::move(scales)),
      rates_(system.evaluator(system.rates, conditions)),
      rateJacobian_(system.evaluator(system.jacobian().tape, conditions)),
      ratesOver_(system.rates, conditions.parameters, conditions.start),
      rateJacobianOver_(system.jacobian().tape, conditions.parameters, conditions.start),
      factors_(size()),
      conservations_(findConservations(system.model, conditions, work)),
      replaced_(size()) {
    for (const Conservation& conservation : conservations_) {
        replaced_[conservation.dependent] = true;
    }
}

bool SteadyEquations::linear() const {
    const Tape& tape = rateJacobian_.tape();
    return tape.body.empty() && std::ranges::all_of(tape.results, [&](Register result) {
               return result >= Tape::firstVariableRegister + size();
           });
}

std::vector<double> SteadyEquations::rates(const State& state) {
    work_->spend(workPerCall + rates_.tape().work());
    std::vector<double> values(size());
    rates_(conditions_->span.low, state.data(), values.data());
    return values;
}

std::vector<double> SteadyEquations::residuals(const State& state) {
    std::vector<double> values = rates(state);
    for (std::size_t i = 0; model().discrete && i < size(); ++i) {
        values[i] -= state[i];
    }
    for (const auto& [total, row] : conservations_) {
        values[row] = dot(total.weights, state) - total.value;
    }
    return values;
}

std::vector<double> SteadyEquations::roundings(const State& state) {
    work_->spend(workPerCall + 4 * rates_.tape().work());
    std::vector<double> errors(size());
    rates_.estimateRounding(conditions_->span.low, state.data(), errors.data());
    for (const auto& [total, row] : conservations_) {
        errors[row] = 0;
        for (std::size_t j = 0; j < size(); ++j) {
            errors[row] += machineEpsilon * std::abs(total.weights[j] * state[j]);
        }
    }
    return errors;
}

Matrix SteadyEquations::rateJacobian(const State& state) {
    work_->spend(workPerCall + rateJacobian_.tape().work() + 4 * size() * size());
    rateJacobian_.runAt(conditions_->span.low, state.data());
    Matrix matrix(size(), size());
    std::size_t index = 0;
    for (const PartialDerivative& entry : system_->jacobian().entries) {
        matrix(entry.row, entry.column) = rateJacobian_.result(index++) + 0.0;
    }
    return matrix;
}

Matrix SteadyEquations::jacobian(const State& state) {
    Matrix matrix = rateJacobian(state);
    for (std::size_t i = 0; model().discrete && i < size(); ++i) {
        matrix(i, i) -= 1;
    }
    for (const auto& [total, row] : conservations_) {
        std::ranges::copy(total.weights, &matrix(row, 0));
    }
    return matrix;
}

void SteadyEquations::runOver(IntervalEvaluator& evaluator, const Box& box) {
    work_->spend(workPerCall + workPerIntervalInstruction * evaluator.tape().work());
    evaluator.run(conditions_->span.low, box);
}

std::vector<Enclosure> SteadyEquations::residualsOver(const Box& box) {
    runOver(ratesOver_, box);
    std::vector<Enclosure> values(size());
    for (std::size_t i = 0; i < size(); ++i) {
        const Enclosure& rate = ratesOver_.result(i);
        values[i] = model().discrete ? enclose(Op::Subtract, rate, {box[i]}) : rate;
    }
    for (const auto& [total, row] : conservations_) {
        Interval change = 0;
        for (std::size_t j = 0; j < size(); ++j) {
            if (total.weights[j] != 0) {
                change = change + aroundWeight(total.weights[j]) * (box[j] - conditions_->start[j]);
            }
        }
        // Where the rate that this replaces is undefined throughout, there is no equilibrium.
        values[row] = values[row].values.empty() ? values[row] : Enclosure{change};
    }
    return values;
}

std::vector<Enclosure> SteadyEquations::residualsAt(const State& state) {
    return residualsOver(Box(state.begin(), state.end()));
}

std::vector<JacobianEntry> SteadyEquations::rateJacobianOver(const Box& box) {
    runOver(rateJacobianOver_, box);
    std::vector<JacobianEntry> entries;
    entries.reserve(system_->jacobian().entries.size() + size());
    for (const PartialDerivative& entry : system_->jacobian().entries) {
        entries.push_back({entry.row, entry.column, rateJacobianOver_.result(entries.size())});
    }
    return entries;
}

std::vector<JacobianEntry> SteadyEquations::jacobianOver(const Box& box) {
    std::vector<JacobianEntry> entries = rateJacobianOver(box);
    if (model().discrete) {
        std::vector<bool> hasDiagonal(size());
        for (auto& [row, column, slope] : entries) {
            if (row == column) {
                slope = enclose(Op::Subtract, slope, {1});
                hasDiagonal[row] = true;
            }
        }
        for (std::size_t i = 0; i < size(); ++i) {
            if (!hasDiagonal[i]) {
                entries.push_back({i, i, {-1}});
            }
        }
    }
    std::erase_if(entries, [&](const JacobianEntry& entry) { return replaced_[entry.row]; });
    for (const auto& [total, row] : conservations_) {
        for (std::size_t j = 0; j < size(); ++j) {
            if (total.weights[j] != 0) {
                entries.push_back({row, j, {aroundWeight(total.weights[j])}});
            }
        }
    }
    return entries;
}

bool SteadyEquations::factorsExclude(std::size_t row, const Box& box) {
    if (model().discrete || replaced_[row]) {
        return false;
    }
    if (!factors_[row]) {
        factors_[row].emplace();
        for (const Tape& factor : system_->factoredRate(row).factors) {
            factors_[row]->emplace_back(factor, conditions_->parameters, conditions_->start);
        }
    }
    return std::ranges::none_of(*factors_[row], [&](IntervalEvaluator& factor) {
        runOver(factor, box);
        return factor.result(0).values.contains(0);
    });
}

}  // namespace meander

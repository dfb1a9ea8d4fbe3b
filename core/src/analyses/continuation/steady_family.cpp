#include "analyses/continuation/steady_family.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analyses/support/support.h"
#include "model/transforms/transform.h"
#include "numerics/mapped.h"
#include "numerics/vectors.h"
#include "run/evaluate/compiled_system.h"

namespace meander {
namespace {

constexpr std::size_t mostVariables = 200;
constexpr std::size_t workPerCall = 400;

System checked(const System& system, const Conditions& conditions) {
    const Model& model = system.model();
    const std::size_t count = model.variables.size();
    requireSupport(Analysis::Bifurcation, model, conditions);
    if (count > mostVariables) {
        throw InputError(fmt::format(
            "A bifurcation diagram takes at most {} variables, and the model has {}; try a sweep.",
            mostVariables, count));
    }
    system.compiled().requireFit(conditions);
    return system;
}

std::vector<std::size_t> indicesOf(std::span<const ParameterAxis> axes) {
    return mapped(axes, &ParameterAxis::index);
}

}  // namespace

SteadyFamily::SteadyFamily(const System& system, const Conditions& conditions,
                           std::vector<ParameterAxis> axes, const StateSpace& space,
                           WorkCounter& work)
    : system_(checked(system, conditions)),
      conditions_(conditions),
      axes_(std::move(axes)),
      variables_(space.axes),
      work_(&work),
      freed_(withFreedParameters(system.model(), indicesOf(axes_))),
      rates_(freed_.compiled().evaluator(freed_.compiled().rates,
                                         withFreedParameters(conditions, indicesOf(axes_)))),
      jacobian_(freed_.compiled().evaluator(freed_.compiled().jacobian().tape,
                                            withFreedParameters(conditions, indicesOf(axes_)))) {
    // At irregular values, so that a total which holds only by coincidence is not taken.
    const auto totalsFrom = [&](double share) {
        std::vector<double> shares;
        while (shares.size() < axes_.size()) {
            shares.push_back(share);
            share *= 0.7713;
        }
        return totalsAt(shares);
    };
    totals_ = totalsFrom(0.4142);
    weightsVary_ = !std::ranges::equal(
        totals_, totalsFrom(0.7321),
        [](const auto& a, const auto& b) { return a.total.weights == b.total.weights; });
    for (std::size_t i = 0; i < variables_.size(); ++i) {
        if (std::ranges::find(totals_, i, &Conservation::dependent) == totals_.end()) {
            free_.push_back(i);
        }
    }
}

Conditions SteadyFamily::conditionsAt(std::span<const double> shares) const {
    Conditions conditions = conditions_;
    for (std::size_t k = 0; k < axes_.size(); ++k) {
        conditions.parameters[axes_[k].index] = axes_[k].valueAt(shares[k]);
    }
    return conditions;
}

std::vector<Conservation> SteadyFamily::totalsAt(std::span<const double> shares) const {
    work_->spend(20 * workPerCall);
    return findConservations(system_.model(), conditionsAt(shares), *work_);
}

State SteadyFamily::stateAt(std::span<const double> point) {
    State state(variables_.size());
    for (std::size_t j = 0; j < size(); ++j) {
        state[free_[j]] = variables_[free_[j]].valueAt(point[j]);
    }
    if (weightsVary_) {
        std::vector<Conservation> here = totalsAt(point.subspan(size()));
        if (!std::ranges::equal(here, totals_, {}, &Conservation::dependent,
                                &Conservation::dependent)) {
            std::ranges::fill(state, NAN);
            return state;
        }
        totals_ = std::move(here);
    }
    for (const auto& [total, dependent] : totals_) {
        state[dependent] = total.value - dot(total.weights, state);
    }
    return state;
}

std::vector<double> SteadyFamily::pointOf(std::span<const double> state,
                                          std::span<const double> shares) const {
    std::vector<double> point;
    point.reserve(size() + shares.size());
    for (const std::size_t i : free_) {
        point.push_back(variables_[i].coordinateOf(state[i]));
    }
    point.insert(point.end(), shares.begin(), shares.end());
    return point;
}

double SteadyFamily::excessAt(std::span<const double> point) {
    const State state = stateAt(point);
    double excess = -HUGE_VAL;
    for (std::size_t i = 0; i < state.size(); ++i) {
        excess = std::max(excess, variables_[i].excessOf(state[i]));
    }
    for (const double share : point.subspan(size(), axes_.size())) {
        excess = std::max({excess, -share, share - 1});
    }
    return excess;
}

Matrix SteadyFamily::motionAt(std::span<const double> point) {
    Matrix motion(variables_.size() + axes_.size(), size() + axes_.size());
    for (std::size_t j = 0; j < size(); ++j) {
        const VariableAxis& axis = variables_[free_[j]];
        const double width = axis.slopeAt(axis.valueAt(point[j]));
        motion(free_[j], j) = width;
        for (const auto& [total, dependent] : totals_) {
            motion(dependent, j) = -total.weights[free_[j]] * width;
        }
    }
    for (std::size_t k = 0; k < axes_.size(); ++k) {
        const std::size_t column = size() + k;
        motion(variables_.size() + k, column) = axes_[k].slopeAt(point[column]);
        if (weightsVary_) {
            // The weights are known only as numbers. Their slope steers Newton, and no more.
            constexpr double nudge = 1e-6;
            std::vector<double> moved(point.begin(), point.end());
            moved[column] = point[column] + nudge;
            const State above = stateAt(moved);
            moved[column] = point[column] - nudge;
            const State below = stateAt(moved);
            for (std::size_t i = 0; i < above.size(); ++i) {
                motion(i, column) = (above[i] - below[i]) / (2 * nudge);
            }
        }
    }
    return motion;
}

bool SteadyFamily::evaluate(std::span<const double> point, std::span<double> residuals,
                            Matrix& jacobian) {
    // This also pays for the elimination that follows.
    work_->spend(workPerCall + rates_.tape().work() + jacobian_.tape().work() +
                 size() * size() * (8 + size() / 8));
    State state = stateAt(point);
    // Each row is measured as its variable is, so the matrix keeps the eigenvalues.
    const State scales = scalesAt(state);
    for (std::size_t k = 0; k < axes_.size(); ++k) {
        state.push_back(axes_[k].valueAt(point[size() + k]));
    }
    for (Evaluator* evaluator : {&rates_, &jacobian_}) {
        evaluator->runAt(conditions_.span.low, state.data());
    }
    const Matrix motion = motionAt(point);
    std::size_t index = 0;
    for (const PartialDerivative& entry : freed_.compiled().jacobian().entries) {
        const double slope = jacobian_.result(index++);
        const auto row = std::ranges::lower_bound(free_, entry.row);
        for (std::size_t j = 0; row != free_.end() && *row == entry.row && j < motion.columns();
             ++j) {
            jacobian(row - free_.begin(), j) += slope * motion(entry.column, j) / scales[entry.row];
        }
    }
    const bool discrete = system_.model().discrete;
    for (std::size_t i = 0; i < size(); ++i) {
        const std::size_t row = free_[i];
        residuals[i] = (rates_.result(row) - (discrete ? state[row] : 0)) / scales[row];
        jacobian(i, i) -= discrete ? 1 : 0;
    }
    return !work_->cancelled() && allFinite(residuals.first(size())) &&
           allFinite(jacobian.entries());
}

Matrix SteadyFamily::stateJacobianIn(const Matrix& jacobian) const {
    Matrix square(size(), size());
    for (std::size_t i = 0; i < size(); ++i) {
        for (std::size_t j = 0; j < size(); ++j) {
            square(i, j) = jacobian(i, j) + (i == j && system_.model().discrete ? 1 : 0);
        }
    }
    return square;
}

std::optional<Matrix> SteadyFamily::stateJacobianNear(std::span<const double> point,
                                                      std::span<const double> offset) {
    State moved(point.begin(), point.end());
    State stretches(size(), 1);
    for (std::size_t j = 0; j < offset.size(); ++j) {
        const VariableAxis& axis = variables_[free_[j]];
        const double from = axis.valueAt(point[j]);
        const double to = from + offset[j] * axis.slopeAt(from);
        moved[j] = axis.coordinateOf(to);
        stretches[j] = axis.slopeAt(to) / axis.slopeAt(from);
    }
    std::vector<double> residuals(size());
    Matrix whole(size(), size() + axes_.size());
    if (!evaluate(moved, residuals, whole)) {
        return std::nullopt;
    }
    Matrix square = stateJacobianIn(whole);
    for (std::size_t k = 0; k < square.entries().size(); ++k) {
        square.entries()[k] *= stretches[k / size()] / stretches[k % size()];
    }
    return square;
}

State SteadyFamily::scalesAt(std::span<const double> state) const {
    State scales(variables_.size());
    std::ranges::transform(variables_, state, scales.begin(), &VariableAxis::slopeAt);
    return scales;
}

}  // namespace meander

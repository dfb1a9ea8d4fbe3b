#include "analyses/continuation/steady_family.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "analyses/support/region_check.h"
#include "analyses/support/support.h"
#include "model/transforms/transform.h"
#include "numerics/mapped.h"
#include "numerics/vectors.h"
#include "run/evaluate/compiled_system.h"

namespace meander {
namespace {

constexpr std::size_t mostVariables = 200;
constexpr std::size_t workPerCall = 400;

System checked(const System& system, const Conditions& conditions, std::span<const Range> region) {
    const Model& model = system.model();
    const std::size_t count = model.variables.size();
    requireSupport(Analysis::Bifurcation, model, conditions);
    if (count > mostVariables) {
        throw InputError(fmt::format(
            "A bifurcation diagram takes at most {} variables, and the model has {}; try a sweep.",
            mostVariables, count));
    }
    requireUsableRegion(model, region);
    system.compiled().requireFit(conditions);
    return system;
}

std::vector<std::size_t> indicesOf(std::span<const ParameterAxis> axes) {
    return mapped(axes, &ParameterAxis::index);
}

}  // namespace

SteadyFamily::SteadyFamily(const System& system, const Conditions& conditions,
                           std::vector<ParameterAxis> axes, std::span<const Range> region,
                           WorkCounter& work)
    : system_(checked(system, conditions, region)),
      conditions_(conditions),
      axes_(std::move(axes)),
      region_(region.begin(), region.end()),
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
    for (std::size_t i = 0; i < region_.size(); ++i) {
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
    State state(region_.size());
    for (std::size_t j = 0; j < size(); ++j) {
        state[free_[j]] = point[j] * region_[free_[j]].width();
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
        point.push_back(state[i] / region_[i].width());
    }
    point.insert(point.end(), shares.begin(), shares.end());
    return point;
}

double SteadyFamily::excessAt(std::span<const double> point) {
    const State state = stateAt(point);
    double excess = -HUGE_VAL;
    for (std::size_t i = 0; i < state.size(); ++i) {
        const Range range = region_[i];
        excess =
            std::max(excess, std::max(range.low - state[i], state[i] - range.high) / range.width());
    }
    for (const double share : point.subspan(size(), axes_.size())) {
        excess = std::max({excess, -share, share - 1});
    }
    return excess;
}

Matrix SteadyFamily::motionAt(std::span<const double> point) {
    Matrix motion(region_.size() + axes_.size(), size() + axes_.size());
    for (std::size_t j = 0; j < size(); ++j) {
        const double width = region_[free_[j]].width();
        motion(free_[j], j) = width;
        for (const auto& [total, dependent] : totals_) {
            motion(dependent, j) = -total.weights[free_[j]] * width;
        }
    }
    for (std::size_t k = 0; k < axes_.size(); ++k) {
        const std::size_t column = size() + k;
        motion(region_.size() + k, column) = axes_[k].slopeAt(point[column]);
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
            jacobian(row - free_.begin(), j) +=
                slope * motion(entry.column, j) / region_[entry.row].width();
        }
    }
    const bool discrete = system_.model().discrete;
    for (std::size_t i = 0; i < size(); ++i) {
        const std::size_t row = free_[i];
        residuals[i] = (rates_.result(row) - (discrete ? state[row] : 0)) / region_[row].width();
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

std::optional<Matrix> SteadyFamily::stateJacobianAt(std::span<const double> point) {
    std::vector<double> residuals(size());
    Matrix whole(size(), size() + axes_.size());
    return evaluate(point, residuals, whole) ? std::optional(stateJacobianIn(whole)) : std::nullopt;
}

}  // namespace meander

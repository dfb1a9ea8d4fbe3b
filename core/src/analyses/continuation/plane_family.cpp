#include "analyses/continuation/plane_family.h"

#include <cmath>

#include "model/expression/derivative.h"
#include "model/expression/dynamics.h"
#include "numerics/mapped.h"

namespace meander {

PlaneFamily::PlaneFamily(SteadyFamily& steady)
    : steady_(&steady),
      tape_(compile()),
      evaluator_(tape_, steady.conditionsAt(std::array{0.0, 0.0}).parameters,
                 steady.conditionsAt(std::array{0.0, 0.0}).start) {}

Tape PlaneFamily::compile() {
    const Dynamics& dynamics = *steady_->freed().model().dynamics;
    Graph graph = dynamics.graph;
    std::vector<NodeId> roots =
        mapped(steady_->freeVariables(), [&](std::size_t i) { return dynamics.rates[i]; });
    const std::vector<PartialDerivative> jacobian = partialDerivatives(graph, roots);
    roots = mapped(jacobian, &PartialDerivative::node);
    const std::vector<PartialDerivative> secondDerivatives = partialDerivatives(graph, roots);
    roots.clear();
    for (const PartialDerivative& second : secondDerivatives) {
        places_.push_back({jacobian[second.row].row, jacobian[second.row].column, second.column});
        roots.push_back(second.node);
    }
    return compileTape(graph, roots, dynamics.rates.size());
}

std::vector<double> PlaneFamily::marginsAt(std::span<const double> unknowns) const {
    std::vector<double> margins = steady_->stateAt(unknowns);
    for (std::size_t i = 0; i < margins.size(); ++i) {
        margins[i] = -steady_->variables()[i].excessOf(margins[i]);
    }
    for (const double share : unknowns.last(2)) {
        margins.push_back(std::min(share, 1 - share));
    }
    return margins;
}

std::optional<Expansion> PlaneFamily::firstOrderAt(std::span<const double> unknowns) {
    const std::size_t size = steady_->size();
    Expansion made{std::vector<double>(size), Matrix(size, size + 2), {}};
    if (!steady_->evaluate(unknowns, made.residuals, made.jacobian)) {
        return std::nullopt;
    }
    return made;
}

/// The curvature of a logarithmic axis is left out: it multiplies a slope that is zero at a branch
/// point, the only place where a second derivative by a parameter is used.
bool PlaneFamily::addSecondDerivatives(Expansion& made, std::span<const double> unknowns) {
    const std::size_t size = steady_->size();
    const std::size_t count = size + 2;
    work().spend(2000 + tape_.work() + (places_.size() + size * count) * count);
    State state = steady_->stateAt(unknowns);
    const State scales = steady_->scalesAt(state);
    for (std::size_t k = 0; k < 2; ++k) {
        state.push_back(steady_->axes()[k].valueAt(unknowns[size + k]));
    }
    evaluator_.runAt(0, state.data());
    const Matrix motion = steady_->motionAt(unknowns);
    made.secondDerivatives.assign(count, Matrix(size, count));
    for (std::size_t root = 0; root < places_.size(); ++root) {
        const auto [row, by, thenBy] = places_[root];
        const double second = evaluator_.result(root) / scales[steady_->freeVariables()[row]];
        if (!std::isfinite(second)) {
            return false;
        }
        for (std::size_t j = 0; j < count; ++j) {
            for (std::size_t k = 0; motion(by, j) != 0 && k < count; ++k) {
                made.secondDerivatives[k](row, j) += second * motion(by, j) * motion(thenBy, k);
            }
        }
    }
    return true;
}

/// A conserved total's weights are known only as numbers, so where a parameter changes them its
/// second derivatives are found by differences.
bool PlaneFamily::differenceBy(std::size_t parameter, Expansion& made,
                               std::span<const double> unknowns) {
    constexpr double nudge = 1e-4;
    std::vector<double> moved(unknowns.begin(), unknowns.end());
    moved[parameter] += nudge;
    const std::optional<Expansion> above = firstOrderAt(moved);
    moved[parameter] -= 2 * nudge;
    const std::optional<Expansion> below = firstOrderAt(moved);
    if (!above || !below) {
        return false;
    }
    for (std::size_t row = 0; row < steady_->size(); ++row) {
        for (std::size_t j = 0; j < moved.size(); ++j) {
            made.secondDerivatives[parameter](row, j) = made.secondDerivatives[j](row, parameter) =
                (above->jacobian(row, j) - below->jacobian(row, j)) / (2 * nudge);
        }
    }
    return true;
}

std::optional<Expansion> PlaneFamily::expandAt(std::span<const double> unknowns) {
    std::optional<Expansion> made = firstOrderAt(unknowns);
    if (!made || !addSecondDerivatives(*made, unknowns)) {
        return std::nullopt;
    }
    for (std::size_t k = steady_->size(); steady_->weightsVary() && k < unknowns.size(); ++k) {
        if (!differenceBy(k, *made, unknowns)) {
            return std::nullopt;
        }
    }
    return made;
}

}  // namespace meander

#include "continuation/plane_family.h"

#include <algorithm>
#include <cmath>

#include "expression/derivative.h"
#include "expression/dynamics.h"

namespace meander {
namespace {

std::vector<std::size_t> freeVariables(std::size_t count, std::span<const Conservation> totals) {
    std::vector<std::size_t> free;
    for (std::size_t i = 0; i < count; ++i) {
        if (std::ranges::count(totals, i, &Conservation::dependent) == 0) {
            free.push_back(i);
        }
    }
    return free;
}

}  // namespace

PlaneFamily::PlaneFamily(const System& system, const Conditions& conditions,
                         const std::array<ParameterAxis, 2>& axes, std::span<const Range> region,
                         Effort& effort)
    : axes_(axes),
      region_(region.begin(), region.end()),
      effort_(&effort),
      discrete_(system.model().discrete),
      conservations_(findConservations(system.model(), conditions, effort)),
      free_(freeVariables(region.size(), conservations_)),
      tape_(compile(system)),
      evaluator_(tape_, conditions.parameters, conditions.start) {}

Tape PlaneFamily::compile(const System& system) {
    const System freed = withFreedParameters(system, std::array{axes_[0].index, axes_[1].index});
    Graph graph = freed.model().dynamics->graph;
    std::vector<NodeId> roots;
    for (const std::size_t i : free_) {
        const NodeId rate = freed.model().dynamics->rates[i];
        places_.push_back({.equation = roots.size()});
        roots.push_back(discrete_ ? graph.make(Op::Subtract, rate, graph.variable(i)) : rate);
    }
    for (const PartialDerivative& slope : partialDerivatives(graph, roots)) {
        places_.push_back({.equation = slope.row, .by = slope.column});
        roots.push_back(slope.node);
    }
    for (const auto& bend : partialDerivatives(graph, std::span(roots).subspan(size()))) {
        const Place slope = places_[size() + bend.row];
        places_.push_back({slope.equation, slope.by, bend.column});
        roots.push_back(bend.node);
    }
    return compileTape(graph, roots, region_.size() + 2);
}

std::vector<double> PlaneFamily::unknownsAt(std::span<const double> state, Point shares) const {
    std::vector<double> unknowns;
    unknowns.reserve(size() + 2);
    for (const std::size_t i : free_) {
        unknowns.push_back((state[i] - region_[i].low) / region_[i].width());
    }
    unknowns.insert(unknowns.end(), {shares.x, shares.y});
    return unknowns;
}

std::vector<double> PlaneFamily::stateAt(std::span<const double> unknowns) const {
    std::vector<double> state(region_.size());
    for (std::size_t k = 0; k < size(); ++k) {
        state[free_[k]] = region_[free_[k]].low + unknowns[k] * region_[free_[k]].width();
    }
    for (const auto& [total, dependent] : conservations_) {
        state[dependent] = total.value;
        for (const std::size_t i : free_) {
            state[dependent] -= total.weights[i] * state[i];
        }
    }
    return state;
}

std::vector<double> PlaneFamily::sharesAt(std::span<const double> unknowns) const {
    std::vector<double> shares = stateAt(unknowns);
    for (std::size_t i = 0; i < shares.size(); ++i) {
        shares[i] = (shares[i] - region_[i].low) / region_[i].width();
    }
    shares.insert(shares.end(), unknowns.end() - 2, unknowns.end());
    return shares;
}

Matrix PlaneFamily::chainAt(std::span<const double> unknowns) const {
    Matrix chain(region_.size() + 2, size() + 2);
    for (std::size_t k = 0; k < size(); ++k) {
        const double width = region_[free_[k]].width();
        chain(free_[k], k) = width;
        for (const auto& [total, dependent] : conservations_) {
            chain(dependent, k) = -total.weights[free_[k]] * width;
        }
    }
    for (std::size_t k = 0; k < 2; ++k) {
        chain(region_.size() + k, size() + k) = axes_[k].slopeAt(unknowns[size() + k]);
    }
    return chain;
}

std::optional<Expansion> PlaneFamily::expandAt(std::span<const double> unknowns) {
    const std::size_t count = unknowns.size();
    effort_->spend(2000 + tape_.work() + places_.size() * count + size() * count * count);
    const Point shares = sharesInPlane(unknowns);
    std::vector<double> point = stateAt(unknowns);
    point.insert(point.end(), {axes_[0].valueAt(shares.x), axes_[1].valueAt(shares.y)});
    evaluator_.moveTo(0, point.data());
    evaluator_.run();

    // The bend of a logarithmic axis is left out: it multiplies a slope that is zero wherever the
    // second derivative by that parameter matters, which is at a branch point.
    const Matrix chain = chainAt(unknowns);
    Expansion made{std::vector<double>(size()), Matrix(size(), count),
                   std::vector(count, Matrix(size(), count))};
    for (std::size_t root = 0; root < places_.size(); ++root) {
        const auto& [row, by, thenBy] = places_[root];
        const double value = evaluator_.result(root) / region_[free_[row]].width();
        if (!std::isfinite(value)) {
            return std::nullopt;
        }
        if (!by) {
            made.residuals[row] = value;
        }
        for (std::size_t j = 0; by && j < count; ++j) {
            const double slope = value * chain(*by, j);
            made.slopes(row, j) += thenBy ? 0 : slope;
            for (std::size_t k = 0; thenBy && slope != 0 && k < count; ++k) {
                made.bends[k](row, j) += slope * chain(*thenBy, k);
            }
        }
    }
    return made;
}

}  // namespace meander

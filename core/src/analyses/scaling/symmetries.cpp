#include "analyses/scaling/symmetries.h"

#include <algorithm>

#include "model/expression/dynamics.h"

namespace meander::scaling {
namespace {

void require(Echelon& echelon, const NodeDimension& node) {
    for (const Exponents& condition : node.conditions) {
        echelon.requireZero(condition);
    }
}

void requireUnit(Echelon& echelon, const NodeDimension& node, const Exponents& unit) {
    NodeDimension balance{Dimension{{plainExponent, unit}}};
    balance.match(node.dimension);
    require(echelon, balance);
}

std::vector<NodeId> rootsOfMotion(const Dynamics& dynamics) {
    std::vector<NodeId> roots = dynamics.rates;
    for (const EventRule& event : dynamics.events) {
        roots.push_back(event.condition);
        for (const EventRule::Assignment& assignment : event.assignments) {
            roots.push_back(assignment.value);
        }
    }
    return roots;
}

void balanceAssignments(const Dynamics& dynamics, Echelon& echelon, Symmetries& found) {
    for (const EventRule& event : dynamics.events) {
        for (const auto& [toParameter, index, value] : event.assignments) {
            const std::size_t target = toParameter ? index : found.unknowns.variable(index);
            requireUnit(echelon, found.nodes[value], {{target, 1}});
            if (toParameter) {
                found.active[index] = true;
                found.assigned[index] = true;
            }
        }
    }
}

/// After x(0) = x0, x0 has the unit of x. As nothing else binds it, no symmetry is lost.
void adoptStartParameters(const Model& model, const Conditions& conditions, Echelon& echelon,
                          Symmetries& found) {
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        const Node& start = model.dynamics->graph[model.dynamics->startValues[i]];
        if (start.op == Op::Parameter && !found.active[start.index] &&
            conditions.parameters[start.index] == conditions.start[i]) {
            found.active[start.index] = true;
            found.startParameters[i] = start.index;
            echelon.requireZero({{start.index, 1}, {found.unknowns.variable(i), -1}});
        }
    }
}

Exponents scaleOf(const Exponents& form, const Scales& scales) {
    Exponents scale;
    for (const auto& [unknown, power] : form) {
        addMultiple(scale, scales[unknown], power);
    }
    return scale;
}

}  // namespace

Symmetries findSymmetries(const Model& model, const Conditions& conditions) {
    const Dynamics& dynamics = *model.dynamics;
    const Unknowns unknowns{model.parameters.size(), model.variables.size()};
    const std::vector<NodeId> motion = rootsOfMotion(dynamics);
    std::vector<NodeId> roots = motion;
    roots.insert(roots.end(), dynamics.quantities.begin(), dynamics.quantities.end());
    Symmetries found{.unknowns = unknowns,
                     .active = std::vector<bool>(unknowns.parameters),
                     .assigned = std::vector<bool>(unknowns.parameters),
                     .nodes = dimensionsOf(dynamics.graph, roots, unknowns)};
    found.startParameters.resize(unknowns.variables);

    Echelon echelon;
    for (const NodeId id : dynamics.graph.reachableFrom(motion)) {
        require(echelon, found.nodes[id]);
        if (dynamics.graph[id].op == Op::Parameter) {
            found.active[dynamics.graph[id].index] = true;
        }
    }
    for (std::size_t i = 0; i < unknowns.variables; ++i) {
        requireUnit(echelon, found.nodes[dynamics.rates[i]],
                    {{unknowns.variable(i), 1}, {unknowns.time(), -1}});
    }
    if (model.discrete) {
        // The index only counts, and so a next value has its variable's unit.
        echelon.requireZero({{unknowns.time(), 1}});
    }
    balanceAssignments(dynamics, echelon, found);
    adoptStartParameters(model, conditions, echelon, found);
    for (std::size_t unknown = 0; unknown < unknowns.count(); ++unknown) {
        found.units.push_back(echelon.reduced({{unknown, 1}}));
    }
    return found;
}

std::vector<std::optional<Dimension>> quantityScales(const Model& model,
                                                     const Symmetries& symmetries,
                                                     const Scales& scales) {
    const Dynamics& dynamics = *model.dynamics;
    std::vector<bool> balanced(dynamics.graph.size());
    for (const NodeId id : dynamics.graph.reachableFrom(dynamics.quantities)) {
        balanced[id] =
            std::ranges::all_of(dynamics.graph[id].usedOperands(),
                                [&](NodeId operand) -> bool { return balanced[operand]; }) &&
            std::ranges::all_of(symmetries.nodes[id].conditions, [&](const Exponents& condition) {
                return scaleOf(condition, scales).empty();
            });
    }
    std::vector<std::optional<Dimension>> result;
    for (const NodeId id : dynamics.quantities) {
        Dimension scale;
        for (const auto& [exponent, part] : symmetries.nodes[id].dimension.value_or(Dimension())) {
            scale[exponent] = scaleOf(part, scales);
        }
        std::erase_if(scale, [](const auto& entry) { return entry.second.empty(); });
        result.push_back(balanced[id] ? std::optional(scale) : std::nullopt);
    }
    return result;
}

}  // namespace meander::scaling

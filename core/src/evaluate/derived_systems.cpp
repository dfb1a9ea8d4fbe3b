#include "evaluate/derived_systems.h"

#include <utility>

#include "expression/derivative.h"
#include "expression/dynamics.h"

namespace meander {

System withRates(const Model& source, Graph graph, std::vector<NodeId> rates,
                 std::size_t furtherParameters) {
    Model model;
    model.timeName = source.timeName;
    model.parameters = source.parameters;
    model.parameters.resize(source.parameters.size() + furtherParameters);
    model.timeDependent = source.timeDependent;
    for (std::size_t i = 0; i < rates.size(); ++i) {
        model.variables.push_back(source.variables[i % source.variables.size()]);
    }
    return systemOf(std::move(model), std::move(graph), std::move(rates));
}

System systemOf(Model model, Graph graph, std::vector<NodeId> rates) {
    for (Variable& variable : model.variables) {
        variable.nonnegative = false;
    }
    auto dynamics = std::make_shared<Dynamics>();
    dynamics->startValues.assign(rates.size(), graph.constant(0));
    dynamics->exactSolutions.resize(rates.size());
    dynamics->graph = std::move(graph);
    dynamics->rates = std::move(rates);
    model.dynamics = std::move(dynamics);
    return System(std::move(model));
}

System reverseTime(const Model& model) {
    Graph graph = model.dynamics->graph;
    std::vector<NodeId> rates = model.dynamics->rates;
    for (NodeId& rate : rates) {
        rate = graph.make(Op::Negate, rate);
    }
    return withRates(model, std::move(graph), std::move(rates));
}

System addTangents(const Model& model, std::size_t tangents) {
    Graph graph = model.dynamics->graph;
    std::vector<NodeId> rates = model.dynamics->rates;
    const std::size_t count = rates.size();
    const std::vector<PartialDerivative> entries = partialDerivatives(graph, rates);
    rates.resize(count * (1 + tangents), graph.constant(0));
    for (std::size_t first = count; first < rates.size(); first += count) {
        for (const PartialDerivative& entry : entries) {
            const NodeId term =
                graph.make(Op::Multiply, entry.node, graph.variable(first + entry.column));
            rates[first + entry.row] = graph.make(Op::Add, rates[first + entry.row], term);
        }
    }
    return withRates(model, std::move(graph), std::move(rates));
}

}  // namespace meander

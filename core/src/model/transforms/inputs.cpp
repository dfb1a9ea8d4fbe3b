#include <fmt/format.h>

#include <algorithm>

#include "meander/outcome.h"
#include "model/transforms/transform.h"
#include "numerics/vectors.h"

namespace meander {

Model withInputs(const Model& source, const InputTables& tables) {
    Model model = source;
    for (const auto& [name, table] : tables) {
        if (!model.inputIndex(name)) {
            throw InputError(fmt::format("The model has no input '{}'.", name));
        }
        if (table.times.empty() || table.times.size() != table.values.size() ||
            !allFinite(table.times) || !allFinite(table.values) ||
            std::ranges::adjacent_find(table.times, std::greater_equal()) != table.times.end()) {
            throw InputError(
                fmt::format("The input {} needs rising times, and a finite value for each.", name));
        }
    }
    for (Input& input : model.inputs) {
        const auto found = tables.find(input.name);
        input.table =
            found == tables.end() ? nullptr : std::make_shared<const InputTable>(found->second);
    }
    const auto bare = model.dynamics->unsupplied ? model.dynamics->unsupplied : model.dynamics;
    const auto dynamics = std::make_shared<Dynamics>(*bare);
    dynamics->unsupplied = bare;
    Graph& graph = dynamics->graph;
    substituteEverywhere(*dynamics, [&](NodeId id) -> std::optional<NodeId> {
        const std::optional<std::size_t> index = inputOf(graph, id);
        if (!index || !model.inputs[*index].table) {
            return {};
        }
        const Input& input = model.inputs[*index];
        return tabulated(graph, graph[id].operands[0], input.table->times, input.table->values,
                         input.stepwise);
    });
    model.timeDependent = std::ranges::any_of(
        dynamics->rates, [&](NodeId rate) { return graph[rate].dependence.time; });
    model.dynamics = dynamics;
    return model;
}

}  // namespace meander

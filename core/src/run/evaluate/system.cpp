#include "meander/system.h"

#include <fmt/format.h>

#include <utility>

#include "meander/outcome.h"
#include "model/expression/dynamics.h"
#include "model/expression/factors.h"
#include "model/expression/proportionality.h"
#include "model/transforms/transform.h"
#include "numerics/mapped.h"
#include "run/evaluate/compiled_system.h"

namespace meander {
namespace {

void requireSize(std::size_t given, std::size_t wanted, std::string_view what) {
    if (given != wanted) {
        throw InputError(fmt::format("The number of values in {} is {}, but the model needs {}.",
                                     what, given, wanted));
    }
}

std::vector<double> evaluateOnce(const CompiledSystem& system, const Tape& tape,
                                 const Conditions& conditions, double time,
                                 std::span<const double> state) {
    system.requireWholeState(state, "the state");
    std::vector<double> results(tape.results.size());
    system.evaluator(tape, conditions).takeLimits(time, state.data(), results.data());
    return results;
}

}  // namespace

CompiledSystem::CompiledSystem(Model source)
    : model(std::move(source)), factoredRates_(model.variables.size()) {
    if (!model.dynamics || model.variables.empty()) {
        throw InputError("The model has no equations: make it with parseModel.");
    }
    const Dynamics& dynamics = *model.dynamics;
    const std::size_t count = model.variables.size();
    requireSize(dynamics.rates.size(), count, "the rates");
    requireSize(dynamics.quantities.size(), model.quantities.size(), "the quantities");
    rates = compileTape(dynamics.graph, dynamics.rates, count);
    proportionalRates = findProportionalRates(dynamics.graph, dynamics.rates);
    quantities = compileTape(dynamics.graph, dynamics.quantities, count);
    std::vector<NodeId> closedForms;
    for (const std::optional<NodeId>& form : dynamics.exactSolutions) {
        if (form) {
            closedForms.push_back(*form);
        }
    }
    exactSolutions = compileTape(dynamics.graph, closedForms, count);
}

const Jacobian& CompiledSystem::jacobian() const {
    return jacobian_.get([&] {
        Graph graph = model.dynamics->graph;
        Jacobian made;
        made.entries = partialDerivatives(graph, model.dynamics->rates);
        made.tape = compileTape(graph, mapped(made.entries, &PartialDerivative::node),
                                model.variables.size());
        return made;
    });
}

const FactoredRate& CompiledSystem::factoredRate(std::size_t variable) const {
    return factoredRates_[variable].get([&] {
        Graph graph = model.dynamics->graph;
        const auto tapeOf = [&](NodeId root) {
            return compileTape(graph, {&root, 1}, model.variables.size());
        };
        const NodeId rate = model.dynamics->rates[variable];
        return FactoredRate{tapeOf(rate), mapped(vanishingFactors(graph, rate), tapeOf)};
    });
}

const System& CompiledSystem::withTangents() const {
    const std::size_t count = model.variables.size();
    return withTangents_.get(
        [&] { return System(meander::withTangents(model, count <= 8 ? count : 1)); });
}

const System& CompiledSystem::reversed() const {
    return reversed_.get([&] { return System(withTimeMirrored(model)); });
}

Evaluator CompiledSystem::evaluator(const Tape& tape, const Conditions& conditions) const {
    requireFit(conditions);
    return {tape, conditions.parameters, conditions.start};
}

void CompiledSystem::requireFit(const Conditions& conditions) const {
    requireSize(conditions.parameters.size(), model.parameters.size(), "the parameters");
    requireWholeState(conditions.start, "the start");
    for (const Input& input : model.inputs) {
        if (input.drivesRun && !input.table) {
            throw InputError(fmt::format(
                "The input {0} has no values. Give the model data with a column named {0}.",
                input.name));
        }
    }
    for (std::size_t i = 0; i < model.parameters.size(); ++i) {
        if (!std::isfinite(conditions.parameters[i])) {
            throw InputError(
                fmt::format("The parameter {} must be a finite number.", model.parameters[i].name));
        }
    }
}

void CompiledSystem::requireWholeState(std::span<const double> state, std::string_view what) const {
    requireSize(state.size(), model.variables.size(), what);
}

System::System(Model model) : compiled_(std::make_shared<CompiledSystem>(std::move(model))) {}

const Model& System::model() const {
    return compiled_->model;
}

std::vector<double> System::rates(const Conditions& conditions, double time,
                                  std::span<const double> state) const {
    return evaluateOnce(*compiled_, compiled_->rates, conditions, time, state);
}

std::vector<double> System::quantities(const Conditions& conditions, double time,
                                       std::span<const double> state) const {
    return evaluateOnce(*compiled_, compiled_->quantities, conditions, time, state);
}

}  // namespace meander

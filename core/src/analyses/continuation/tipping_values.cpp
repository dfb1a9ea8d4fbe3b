#include "analyses/continuation/parameter_axis.h"
#include "analyses/support/support.h"
#include "numerics/roots.h"
#include "run/evaluate/compiled_system.h"

namespace meander {

std::vector<double> findTippingValues(const System& system, const Conditions& conditions,
                                      const ParameterRange& parameter,
                                      const BifurcationDiagram& diagram) {
    const Model& model = system.model();
    const std::size_t index = ParameterAxis(model, parameter).index;
    const auto startAt = [&](double value) {
        return model.conditions({{parameter.name, value}}).start;
    };
    // A start that is written as a formula of the parameter is no level line on the diagram.
    if (model.variables.size() != 1 || !refusalOf(Analysis::Tipping, model, conditions).empty() ||
        startAt(parameter.range.low) != startAt(parameter.range.high)) {
        return {};
    }
    system.compiled().requireFit(conditions);
    Conditions varied = conditions;
    const auto risesAt = [&](double value) {
        varied.parameters[index] = value;
        return system.rates(varied, varied.span.low, varied.start)[0] > 0;
    };
    const double start = conditions.start[0];
    std::vector<double> values;
    for (const auto& [along, variables, stabilities] : diagram.branches) {
        const std::vector<double>& states = variables[0];
        for (std::size_t i = 0; i + 1 < states.size(); ++i) {
            if (stabilities[i] != Stability::Unstable ||
                (states[i] < start) == (states[i + 1] < start)) {
                continue;
            }
            if (const bool rises = risesAt(along[i]); rises != risesAt(along[i + 1])) {
                const auto asBefore = [&](double value) { return risesAt(value) == rises; };
                values.push_back(bisect(along[i], along[i + 1], 50, asBefore).first);
            }
        }
    }
    return values;
}

}  // namespace meander

#include "panels/varied_values.h"

#include "controls/slider_scale.h"
#include "document/setup.h"
#include "panels/captions.h"
#include "theme/number_text.h"
#include "worker/runs.h"

namespace meander::ui {

Variation variationOf(const Setup& setup, const std::string& name, std::size_t count) {
    const SliderScale scale(widenedToHold(chosenRange(setup, name), currentValue(setup, name)));
    return {name, scale.range(), count, scale.isLogarithmic() && scale.range().low > 0};
}

double currentValue(const Setup& setup, const std::string& name) {
    const Conditions conditions = setup.conditions();
    const auto parameter = setup.model().parameterIndex(name);
    return parameter ? conditions.parameters[*parameter]
                     : conditions.start[setup.model().variableIndex(name).value()];
}

QString valueSymbol(const Model& model, const std::string& name) {
    const auto variable = model.variableIndex(name);
    if (!variable) {
        return nameCaption(name);
    }
    const std::string& term = model.variables[*variable].startTerm;
    return term.empty() ? nameCaption(name) + "(0)" : QString::fromStdString(term);
}

QString assignmentCaption(const Setup& setup, const std::string& name) {
    return valueSymbol(setup.model(), name) + " = " + numberText(currentValue(setup, name), 6);
}

QString valueCaption(const Model& model, const std::string& name) {
    if (const auto parameter = model.parameterIndex(name)) {
        return axisCaption(model.parameters[*parameter]);
    }
    const Variable& variable = model.variables[model.variableIndex(name).value()];
    const QString caption =
        QString::fromStdString(variable.label) + "  " + valueSymbol(model, name);
    return withUnit(caption.trimmed(), variable.unit);
}

Problem problemApartFrom(const Setup& setup, const std::vector<Variation>& varied) {
    Setup apart = setup;
    for (const Variation& variation : varied) {
        apart.values[variation.name] = variation.range.high;
    }
    return problemOf(apart);
}

}  // namespace meander::ui

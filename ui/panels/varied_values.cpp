#include "panels/varied_values.h"

#include "panels/captions.h"
#include "theme/number_text.h"

namespace meander::ui {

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

}  // namespace meander::ui

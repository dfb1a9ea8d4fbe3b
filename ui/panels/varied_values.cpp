#include "panels/varied_values.h"

#include <QMenu>

#include "controls/slider_scale.h"
#include "document/setup.h"
#include "panels/captions.h"
#include "worker/runs.h"

namespace meander::ui {

std::vector<std::string> variableValues(const Model& model, bool withStarts) {
    std::vector<std::string> names;
    names.reserve(model.parameters.size() + model.variables.size());
    for (const Parameter& parameter : model.parameters) {
        names.push_back(parameter.name);
    }
    for (std::size_t i = 0; withStarts && i < model.variables.size(); ++i) {
        names.push_back(model.variables[i].name);
    }
    return names;
}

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

void addValueChoices(QMenu& menu, const Model& model, const std::vector<std::string>& names,
                     const std::string& current,
                     const std::function<void(const std::string&)>& choose) {
    for (const std::string& name : names) {
        QAction* choice = menu.addAction(valueCaption(model, name).replace(u'&', "&&"), &menu,
                                         [choose, name] { choose(name); });
        choice->setObjectName(QString::fromStdString(name));
        choice->setCheckable(true);
        choice->setChecked(name == current);
    }
}

}  // namespace meander::ui

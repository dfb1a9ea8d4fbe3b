#include "panels/captions.h"

#include <QCoreApplication>
#include <QRegularExpression>
#include <QStringList>

#include "analyses/equilibria/survey.h"
#include "document/requests/variation.h"
#include "theme/number_text.h"
#include "typeset/name_parts.h"

namespace meander::ui {

QString withUnit(const QString& caption, const std::string& unit) {
    return unit.empty() ? caption : caption + " (" + QString::fromStdString(unit) + u')';
}

QString nameCaption(const std::string& name) {
    const NameParts parts = splitName(QString::fromStdString(name));
    return parts.subscript.isEmpty() && parts.index.isEmpty()
               ? parts.stem + QString(parts.primes, u'′')
               : QString::fromStdString(name);
}

QString shortCaption(const Naming& naming) {
    return naming.label.empty() ? nameCaption(naming.name) : QString::fromStdString(naming.label);
}

QString axisCaption(const Naming& naming) {
    const bool saysName = naming.label.empty() || naming.label.ends_with(" " + naming.name);
    return withUnit(shortCaption(naming) + (saysName ? QString() : "  " + nameCaption(naming.name)),
                    naming.unit);
}

QString timeCaption(const Model& model) {
    const QString caption = model.timeName == "t" ? QCoreApplication::translate("Caption", "Time")
                                                  : QString::fromStdString(model.timeName);
    return withUnit(caption, model.timeUnit);
}

QString instantCaption(const Model& model, double time) {
    return QString("%1 = %2 %3")
        .arg(QString::fromStdString(model.timeName), numberText(time),
             QString::fromStdString(model.timeUnit))
        .trimmed();
}

QString rateCaption(const Model& model, std::size_t variable) {
    if (model.discrete) {
        return nameCaption(model.variables.at(variable).name) + u'[' + nameCaption(model.timeName) +
               "+1]";
    }
    return u'd' + nameCaption(model.variables.at(variable).name) + "/d" +
           nameCaption(model.timeName);
}

QString methodCaption(const SolveOptions& options) {
    const QString title = methodCaption(options.method);
    return options.dt ? title + ", dt = " + numberText(*options.dt, 4) : title;
}

QString methodCaption(Method method) {
    return QString::fromUtf8(methodTitle(method));
}

QString valueSymbol(const Model& model, const std::string& name) {
    const auto variable = model.variableIndex(name);
    if (!variable) {
        return nameCaption(name);
    }
    const std::string& term = model.variables[*variable].startTerm;
    return term.empty() ? nameCaption(name) + u'(' + numberText(model.startTime) + u')'
                        : QString::fromStdString(term);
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

QString measureCaption(VariationChoice::Measure measure) {
    return QStringList{QObject::tr("Final"), QObject::tr("Least"), QObject::tr("Greatest")}.at(
        static_cast<int>(measure));
}

QString rangesCaption(const Model& model, std::span<const Range> ranges) {
    return QString::fromStdString(describeRanges(model, ranges, [](double value) {
        return numberText(value, 3).replace(QRegularExpression("(?<![.\\d])1×"), "").toStdString();
    }));
}

}  // namespace meander::ui

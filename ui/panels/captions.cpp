#include "panels/captions.h"

#include <QCoreApplication>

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

}  // namespace meander::ui

#include "panels/captions.h"

#include <QCoreApplication>

#include "theme/number_text.h"

namespace meander::ui {
namespace {

QString withUnit(const QString& caption, const std::string& unit) {
    return unit.empty() ? caption : caption + " (" + QString::fromStdString(unit) + u')';
}

}  // namespace

QString shortCaption(const Naming& naming) {
    return QString::fromStdString(naming.label.empty() ? naming.name : naming.label);
}

QString axisCaption(const Naming& naming) {
    const std::string caption =
        naming.label.empty() ? naming.name : naming.label + "  " + naming.name;
    return withUnit(QString::fromStdString(caption), naming.unit);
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
    return QString::fromStdString("d" + model.variables.at(variable).name + "/d" + model.timeName);
}

QString methodCaption(const SolveOptions& options) {
    const QString title = methodCaption(options.method);
    return options.dt ? title + ", dt = " + numberText(*options.dt, 4) : title;
}

QString methodCaption(Method method) {
    return QString::fromUtf8(methodTitle(method));
}

}  // namespace meander::ui

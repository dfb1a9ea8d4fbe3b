#include "panels/pin_names.h"

#include <QObject>

#include "panels/captions.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

std::optional<double> valueIn(const Problem& problem, const std::string& name) {
    if (const auto index = problem.model().parameterIndex(name)) {
        return problem.conditions.parameters[*index];
    }
    const auto index = problem.model().variableIndex(name);
    return index ? std::optional(problem.conditions.start[*index]) : std::nullopt;
}

}  // namespace

QStringList pinNames(const Setup& setup) {
    constexpr qsizetype mostParts = 2;
    std::vector<Pin> all;
    all.reserve(setup.pins.size() + 1);
    for (const std::shared_ptr<const Pin>& pin : setup.pins) {
        all.push_back(*pin);
    }
    all.push_back({setup.source->goodText, {setup.problem(), setup.solver()}});
    std::vector<QStringList> parts(all.size());
    const auto addIfDifferent = [&](const auto& describe) {
        QStringList words;
        std::ranges::transform(all, std::back_inserter(words), describe);
        for (qsizetype i = 0; words.count(words.front()) < words.size() && i < words.size(); ++i) {
            parts[i] << words[i];
        }
    };
    const Model& model = setup.model();
    const auto compareValues = [&](const Naming& naming) {
        const auto own = valueIn(all.back().trace.problem, naming.name);
        if (parts[0].size() <= mostParts && std::ranges::any_of(all, [&](const Pin& pin) {
                return valueIn(pin.trace.problem, naming.name) != own;
            })) {
            addIfDifferent([&](const Pin& pin) {
                const auto value = valueIn(pin.trace.problem, naming.name);
                return value ? valueSymbol(model, naming.name) + " = " + numberText(*value)
                             : QObject::tr("no %1").arg(nameCaption(naming.name));
            });
        }
    };
    std::ranges::for_each(model.parameters, compareValues);
    std::ranges::for_each(model.variables, compareValues);
    addIfDifferent([](const Pin& pin) { return methodCaption(pin.trace.options); });
    addIfDifferent([&](const Pin& pin) {
        const auto& now = model.equations;
        return pin.trace.problem.model().equations == now ? QObject::tr("present equations")
                                                          : QObject::tr("earlier equations");
    });
    QStringList names;
    for (const QStringList& own : parts) {
        const QString plain = &own == &parts.back() ? QObject::tr("Now") : QObject::tr("Pinned");
        names << (own.isEmpty()
                      ? plain
                      : own.mid(0, mostParts).join(", ") + (own.size() > mostParts ? ", …" : ""));
    }
    return names;
}

}  // namespace meander::ui

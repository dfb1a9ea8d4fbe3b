#include "panels/varying_panel.h"

#include <QMenu>
#include <QToolButton>

#include "controls/choice_menu.h"
#include "document/requests/variation.h"
#include "panels/captions.h"
#include "panels/tool_menu.h"
#include "state/document.h"
#include "theme/plain_text.h"

namespace meander::ui {
namespace {

/// Three such buttons share a card's header, so a long name is elided.
void showName(QToolButton& button, const QString& verb, const QString& name) {
    constexpr int widest = 84;
    button.setText(verb + u' ' + button.fontMetrics().elidedText(name, Qt::ElideMiddle, widest));
    button.setToolTip(plainToolTip(verb + u' ' + name));
}

}  // namespace

VaryingPanel::VaryingPanel(const Workbench& bench, const QString& name, QString title, Kind kind)
    : ChartPanel(bench, name, std::move(title)),
      kind_(kind),
      firstButton_(
          addMenuTool("first", tr("What to vary"),
                      [this](QMenu& menu) { fillValueMenu(menu, &VariationChoice::first); })),
      secondButton_(
          addMenuTool("second", tr("A second value to vary"),
                      [this](QMenu& menu) { fillValueMenu(menu, &VariationChoice::second); })),
      shownButton_(
          addMenuTool("shown", tr("What to show"), [this](QMenu& menu) { fillShownMenu(menu); })) {
    keepInSight(*tools());
    trackPointer();
}

VariationChoice VaryingPanel::choice() const {
    return filledIn(setup().*kind_.stored, setup(), kind_.variesStarts);
}

QString VaryingPanel::choiceOccasion() const {
    const VariationChoice chosen = choice();
    return QString::fromStdString(chosen.first + " " + chosen.second + " " + chosen.shown);
}

void VaryingPanel::setValues(const Assignments& values) {
    document().edit(tr("setting values from a chart"), [&](Setup& edited) {
        for (const auto& [name, value] : values) {
            if (edited.model().parameterIndex(name) || edited.model().variableIndex(name)) {
                edited.values[name] = value;
            }
        }
    });
}

void VaryingPanel::redraw() {
    ChartPanel::redraw();
    const Model& model = setup().model();
    const VariationChoice chosen = choice();
    const bool two = !chosen.second.empty();
    showName(*firstButton_, tr("Vary"), valueSymbol(model, chosen.first));
    if (two) {
        showName(*secondButton_, tr("and"), valueSymbol(model, chosen.second));
    } else {
        secondButton_->setText(tr("Vary a second"));
        secondButton_->setToolTip(tr("A second value to vary"));
    }
    showName(*shownButton_, two ? measureCaption(chosen.measure) : tr("Show"),
             nameCaption(chosen.shown));
    shownButton_->setVisible(two ? kind_.measuresRuns : model.variables.size() > 1);
}

void VaryingPanel::choose(const std::function<void(VariationChoice&)>& change) {
    document().edit(tr("choosing what to vary or show"),
                    [&](Setup& edited) { change(edited.*kind_.stored); });
}

void VaryingPanel::fillValueMenu(QMenu& menu, std::string VariationChoice::*which) {
    const VariationChoice chosen = choice();
    std::vector<std::string> names = variedNames(setup().model(), kind_.variesStarts);
    if (which == &VariationChoice::second) {
        std::erase(names, chosen.first);
        names.emplace(names.begin());
    }
    std::vector<Choice> choices;
    choices.reserve(names.size());
    for (const std::string& name : names) {
        choices.push_back({QString::fromStdString(name),
                           name.empty() ? tr("Nothing else") : valueCaption(setup().model(), name),
                           name == chosen.*which, [this, which, name](bool) {
                               choose([&](VariationChoice& edited) { edited.*which = name; });
                           }});
    }
    addChoices(menu, std::move(choices), Choosing::One);
}

void VaryingPanel::fillShownMenu(QMenu& menu) {
    using Measure = VariationChoice::Measure;
    const VariationChoice chosen = choice();
    std::vector<Choice> measures;
    for (const Measure measure : {Measure::Final, Measure::Least, Measure::Greatest}) {
        if (!chosen.second.empty()) {
            measures.push_back(
                {{}, measureCaption(measure), measure == chosen.measure, [this, measure](bool) {
                     choose([&](VariationChoice& edited) { edited.measure = measure; });
                 }});
        }
    }
    addChoices(menu, std::move(measures), Choosing::One);
    menu.addSeparator();
    std::vector<Choice> variables;
    for (const Variable& variable : setup().model().variables) {
        variables.push_back({QString::fromStdString(variable.name), axisCaption(variable),
                             variable.name == chosen.shown, [this, name = variable.name](bool) {
                                 choose([&](VariationChoice& edited) { edited.shown = name; });
                             }});
    }
    addChoices(menu, std::move(variables), Choosing::One);
}

}  // namespace meander::ui

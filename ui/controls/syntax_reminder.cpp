#include "controls/syntax_reminder.h"

#include <QFormLayout>

#include "controls/model_text_edit.h"
#include "controls/small_widgets.h"

namespace meander::ui {

SyntaxReminder::SyntaxReminder() {
    const std::initializer_list<std::pair<const char*, QString>> statements{
        {"dx/dt = r*x", tr("A variable and its rate")},
        {"x'' = -x", tr("Second order")},
        {"x[n+1] = r*x[n]", tr("A difference equation")},
        {"x(0) = 10", tr("A start value")},
        {"r = 0.5 in [0, 2]", tr("A parameter and its slider")},
        {"total = x + y", tr("A quantity to plot")},
        {"F(u) = u/(1 + u)", tr("A function")},
        {"t in [0, 60]", tr("The span of time")},
        {"x in [0, 5]", tr("The region to show")},
        {"when x > 2: x = 1", tr("An event; or write stop")},
        {"exact x = exp(t)", tr("A known solution")},
        {"preset \"Fast\": r = 2", tr("Values to come back to")},
        {"# Stock [tonnes]", tr("A line's label and unit")},
    };
    auto* table = named("syntax", new QWidget);
    auto* form = new QFormLayout(table);
    form->setContentsMargins(6, 0, 0, 4);
    form->setHorizontalSpacing(14);
    form->setVerticalSpacing(3);
    for (const auto& [example, meaning] : statements) {
        QLabel* code = makeLabel(example);
        code->setFont(modelTextFont());
        auto* explanation = new ElidedLabel;
        explanation->setText(meaning);
        form->addRow(code, explanation);
    }
    QToolButton* fold =
        named("showSyntax", makeTextButton(tr("How to write a model"), Role::Quiet));
    fold->setCheckable(true);
    setLayout(makeColumn({fold, table}));
    table->hide();
    connect(fold, &QToolButton::toggled, table, &QWidget::setVisible);
}

}  // namespace meander::ui

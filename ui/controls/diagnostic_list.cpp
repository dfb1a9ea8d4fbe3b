#include "controls/diagnostic_list.h"

#include <QBoxLayout>
#include <QGridLayout>

#include <algorithm>

#include "controls/small_widgets.h"

namespace meander::ui {
namespace {

void offer(QToolButton* button, const QString& pattern, const std::string& subject) {
    const QString shown =
        button->fontMetrics().elidedText(QString::fromStdString(subject), Qt::ElideRight, 80);
    button->setText(pattern.arg(QString(shown).replace(u'&', "&&")));
    button->setHidden(subject.empty());
}

}  // namespace

DiagnosticList::DiagnosticList() : omitted_(makeParagraph(Role::Muted)) {
    setAccessibleName(tr("Mistakes"));
    setFrameShape(NoFrame);
    setFocusPolicy(Qt::NoFocus);
    setWidgetResizable(true);
    setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
    auto* panel = new QWidget;
    panel->setLayout(makeColumn({omitted_}, {.spacing = 2}));
    setWidget(panel);
}

void DiagnosticList::setDiagnostics(std::span<const Diagnostic> diagnostics) {
    constexpr std::size_t mostRows = 20;
    diagnostics_.clear();
    for (const auto severity : {Diagnostic::Severity::Error, Diagnostic::Severity::Notice}) {
        for (const Diagnostic& diagnostic : diagnostics) {
            if (diagnostic.severity == severity && diagnostics_.size() < mostRows) {
                diagnostics_.push_back(diagnostic);
            }
        }
    }
    while (rows_.size() < diagnostics_.size()) {
        addRow();
    }
    for (std::size_t index = 0; index < rows_.size(); ++index) {
        const Row& row = rows_[index];
        const bool used = index < diagnostics_.size();
        const Diagnostic diagnostic = used ? diagnostics_[index] : Diagnostic();
        row.place->setText(tr("Line %1").arg(diagnostic.place.line));
        row.message->setText(QString::fromStdString(diagnostic.message).left(600));
        row.place->setAccessibleDescription(row.message->text());
        const bool error = diagnostic.severity == Diagnostic::Severity::Error;
        setRole(row.message, error ? Role::Problem : Role::Muted);
        offer(row.replace, tr("Change to %1"), diagnostic.replacement);
        offer(row.addSlider, tr("Add a slider for %1"), diagnostic.unknownName);
        row.widget->setVisible(used);
    }
    omitted_->setText(tr("… and %1 more").arg(diagnostics.size() - diagnostics_.size()));
    omitted_->setHidden(diagnostics.size() == diagnostics_.size());
    setHidden(diagnostics.empty());
    fitHeight();
}

void DiagnosticList::resizeEvent(QResizeEvent* event) {
    QScrollArea::resizeEvent(event);
    fitHeight();
}

void DiagnosticList::addRow() {
    const Row row{new QWidget, named("place", makeTextButton({}, Role::Link)),
                  named("message", makeParagraph(Role::Problem)),
                  named("replace", makeTextButton({}, Role::Link)),
                  named("addSlider", makeTextButton({}, Role::Link))};
    row.place->setMinimumWidth(54);
    row.message->setContentsMargins(6, 3, 0, 0);
    row.message->setAlignment(Qt::AlignTop);
    auto* grid = new QGridLayout(row.widget);
    grid->setContentsMargins(0, 0, 0, 0);
    grid->setSpacing(0);
    grid->addWidget(row.place, 0, 0, Qt::AlignTop);
    grid->addWidget(row.message, 0, 1, 1, 3);
    grid->addWidget(row.replace, 1, 1);
    grid->addWidget(row.addSlider, 1, 2);
    grid->setColumnStretch(3, 1);

    // Each signal gets a copy, since whoever hears it may refill the list.
    const auto diagnostic = [this, index = rows_.size()] { return diagnostics_.at(index); };
    connect(row.place, &QToolButton::clicked, this,
            [=, this] { Q_EMIT placeChosen(diagnostic().place); });
    connect(row.replace, &QToolButton::clicked, this,
            [=, this] { Q_EMIT replacementChosen(diagnostic()); });
    connect(row.addSlider, &QToolButton::clicked, this,
            [=, this] { Q_EMIT sliderRequested(diagnostic()); });
    static_cast<QBoxLayout*>(widget()->layout())
        ->insertWidget(static_cast<int>(rows_.size()), row.widget);
    rows_.push_back(row);
}

void DiagnosticList::fitHeight() {
    constexpr int tallest = 150;
    settleLayout(this);
    setFixedHeight(std::clamp(widget()->layout()->totalHeightForWidth(width()), 0, tallest));
}

}  // namespace meander::ui

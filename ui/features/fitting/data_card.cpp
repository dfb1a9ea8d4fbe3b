#include "features/fitting/data_card.h"

#include <QCheckBox>
#include <QLineEdit>
#include <QMimeData>
#include <QPushButton>
#include <QScrollArea>
#include <QScrollBar>
#include <QUrl>

#include "controls/small_widgets.h"
#include "features/fitting/column_form.h"
#include "features/fitting/fit_report.h"
#include "features/fitting/free_value_form.h"
#include "features/fitting/observing_chooser.h"
#include "files/file_choice.h"
#include "state/document.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

bool hasLeastSquares(const Setup& setup) {
    return std::ranges::any_of(setup.data->matched->observations.series,
                               [&](const Observations::Series& series) {
                                   return setup.model().observationModelOf(series.name) == nullptr;
                               });
}

}  // namespace

DataCard::DataCard(Document& document)
    : document_(&document),
      loader_(document),
      fitter_(document),
      misfit_(document),
      area_(new QScrollArea),
      remove_(makeTextButton(tr("Remove"), Role::Link)),
      invitation_(makeParagraph(Role::Muted)),
      trouble_(named("data:trouble", makeParagraph(Role::Problem))),
      withData_(new QWidget),
      columns_(new ColumnForm(document, loader_)),
      free_(new FreeValueForm(document)),
      logarithmic_(new QCheckBox(tr("Fit the logarithms"))),
      profile_(named("fit:profile", new QCheckBox(tr("Profile the intervals")))),
      report_(new FitReport(document)),
      misfitText_(named("misfit", new ElidedLabel)),
      fit_(named("fit", new QPushButton)) {
    setRole(this, Role::Card);
    setAccessibleName(tr("Data"));
    setMinimumWidth(300);
    scrollVertically(*area_, makeContents());

    for (std::size_t i = 0; i < answers_.size(); ++i) {
        answers_.at(i) = makeTextButton({}, Role::Link);
        answers_.at(i)->setObjectName(QString("answer:%1").arg(i));
        connect(answers_.at(i), &QAbstractButton::clicked, this,
                [this, i] { loader_.settleDoubt(i == 0); });
    }
    QBoxLayout* footer = makeRow({{misfitText_, 1}, fit_}, {.margins = {0, 0, 12, 0}});
    setLayout(makeColumn({makeHeading(), trouble_, answers_[0], answers_[1], {area_, 1}, footer},
                         {.margins = {13, 7, 1, 11}}));

    connect(fit_, &QAbstractButton::clicked, this,
            [this] { fitter_.isBusy() ? fitter_.cancel() : fitter_.start(); });
    connect(logarithmic_, &QAbstractButton::clicked, this, [this](bool on) {
        editData(*document_, tr("choosing the residuals"),
                 [on](Dataset& dataset) { dataset.logarithmic = on; });
    });
    connect(profile_, &QAbstractButton::clicked, this, [this](bool on) {
        editData(*document_, tr("choosing the intervals"),
                 [on](Dataset& dataset) { dataset.profile = on; });
    });
    for (const char* name : {"column:search", "free:search"}) {
        connect(withData_->findChild<QLineEdit*>(name), &QLineEdit::textChanged, this,
                [this] { settleLayout(area_); });
    }
    connect(&document, &Document::changed, this, &DataCard::follow);
    connect(&loader_, &DataLoader::changed, this, &DataCard::follow);
    connect(&fitter_, &Fitter::changed, this, &DataCard::follow);
    connect(&misfit_, &Feed::updated, this, &DataCard::showMisfit);
}

QBoxLayout* DataCard::makeHeading() {
    QToolButton* open = makeTextButton(tr("Open…"), Role::Link);
    QToolButton* close = makeTextButton(tr("Close"), Role::Quiet);
    connect(open, &QToolButton::clicked, this, [this] {
        chooseFileToOpen(this, tr("Open data"),
                         tr("Tables (*.csv *.tsv *.txt *.dat *.xlsx *.xlsm);;All files (*)"),
                         [this](const QString& path) { loader_.loadFile(path); });
    });
    connect(remove_, &QAbstractButton::clicked, this, [this] {
        document_->edit(tr("removing the data"), [](Setup& setup) {
            setup.data.reset();
            supplyInputs(setup);
        });
    });
    connect(close, &QToolButton::clicked, this, &DataCard::closeRequested);
    return makeRow({{makeLabel(accessibleName(), Role::Heading), 1}, open, remove_, close},
                   {.margins = {0, 0, 6, 0}});
}

QWidget* DataCard::makeContents() {
    logarithmic_->setToolTip(tr("Weigh each error against the size of its value"));
    profile_->setToolTip(tr(
        "Refit with each value held in turn. It is slower, but right where errors are lopsided"));
    withData_->setLayout(makeColumn({columns_, makeLabel(tr("Values to fit"), Role::Heading), free_,
                                     logarithmic_, profile_, report_},
                                    {.spacing = 9}));
    auto* contents = new QWidget;
    contents->setLayout(makeColumn({invitation_, withData_, Stretch{}}));
    return contents;
}

bool DataCard::accepts(const QMimeData& offered) {
    return offered.hasUrls() ? offered.urls().value(0).isLocalFile() : offered.hasText();
}

void DataCard::take(const QMimeData& offered) {
    if (offered.hasUrls()) {
        loader_.loadFile(offered.urls().value(0).toLocalFile());
    } else {
        loader_.loadText(tr("Pasted cells"), offered.text().toStdString());
    }
}

void DataCard::offerSample() {
    if (auto [name, cells] = sampleTableOf(document_->setup().id);
        !cells.empty() && !document_->setup().data) {
        loader_.loadText(QString::fromStdString(name), std::move(cells));
    }
}

void DataCard::showEvent(QShowEvent* /*event*/) {
    follow();
}

void DataCard::hideEvent(QHideEvent* /*event*/) {
    misfit_.pause();
}

void DataCard::follow() {
    if (!isVisible()) {
        return;
    }
    const Setup& setup = document_->setup();
    showLoading();
    withData_->setVisible(setup.data != nullptr);
    for (QWidget* chooser : withData_->findChildren<ObservingChooser*>()) {
        chooser->setEnabled(setup.source->valid);
    }
    remove_->setVisible(setup.data != nullptr);
    if (setup.data) {
        columns_->showData();
        free_->showData(setup.system(), *setup.data);
        logarithmic_->setChecked(setup.data->logarithmic);
        logarithmic_->setVisible(setup.model().observed.empty() || hasLeastSquares(setup));
        profile_->setChecked(setup.data->profile);
    }
    const std::optional<MisfitRequest> request = MisfitRequest::of(setup);
    request ? misfit_.request(*request) : misfit_.clear();
    fit_->setText(fitter_.isBusy() ? tr("Cancel") : tr("Fit"));
    fit_->setEnabled(request && !setup.data->free.empty() && setup.source->valid);
    showMisfit();
    QWidget* fresh = setup.data ? report_->showData() : nullptr;
    if (!document_->isDragging() || fresh != nullptr) {
        settleLayout(area_);
    }
    if (fresh != nullptr) {
        // Its top must be in sight, and as much of the rest as there is room for.
        const int top = fresh->mapTo(area_->widget(), QPoint()).y();
        area_->verticalScrollBar()->setValue(
            std::min(top, top + fresh->height() - area_->viewport()->height()));
    }
}

void DataCard::showLoading() {
    const QString invitation = tr(
        "Drop a table or a workbook on the window, paste cells from a spreadsheet, or open a file. "
        "It needs a column of times or dates, and one for each thing that was counted.");
    setTextOrHide(*invitation_, loader_.isBusy() && !document_->setup().data
                                    ? tr("Reading…")
                                    : (document_->setup().data ? QString() : invitation));
    const bool ofNumbers = loader_.doubt() == AmbiguousData::Doubt::DecimalMark;
    answers_[0]->setText(ofNumbers ? tr("Decimal point: 1,234.5") : tr("Day first: 31/12/2020"));
    answers_[1]->setText(ofNumbers ? tr("Decimal comma: 1.234,5") : tr("Month first: 12/31/2020"));
    for (QAbstractButton* answer : answers_) {
        answer->setVisible(loader_.doubt().has_value());
    }
}

void DataCard::showMisfit() {
    QString trouble = loader_.trouble().isEmpty() ? fitter_.trouble() : loader_.trouble();
    setTextOrHide(*trouble_, trouble.isEmpty() ? misfit_.trouble() : trouble);
    const auto& answer = misfit_.answer();
    if (!answer || !misfit_.trouble().isEmpty()) {
        misfitText_->clear();
    } else if (answer->result.outcome.completed()) {
        misfitText_->setText(
            answer->request.problem.model().observed.empty()
                ? tr("Sum of squares %1").arg(numberText(answer->result.rss, 6))
                : tr("Log-likelihood %1").arg(numberText(answer->result.logLikelihood, 6)));
    } else {
        misfitText_->setText(answer->result.outcome.reason == Termination::NotANumber
                                 ? tr("These values cannot give the data")
                                 : tr("The run ends before the data do"));
    }
}

}  // namespace meander::ui

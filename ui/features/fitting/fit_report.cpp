#include "features/fitting/fit_report.h"

#include <QToolButton>

#include "controls/small_widgets.h"
#include "document/kept_fits.h"
#include "features/fitting/fit_tables.h"
#include "state/document.h"

namespace meander::ui {

FitReport::FitReport(Document& document)
    : document_(&document),
      result_(new QWidget),
      remark_(named("fit:remark", makeParagraph(Role::Problem))),
      estimates_(named("fit:estimates", new ValueTable(tr("Estimates"), 10))),
      method_(named("fit:method", makeParagraph(Role::Muted))),
      forecast_(named("fit:forecast", makeTextButton(tr("Forecast"), Role::Link))),
      keep_(named("fit:keep", makeTextButton(tr("Keep to compare"), Role::Link))),
      correlations_(new ValueTable(tr("Correlations"), 10)),
      kept_(named("fit:kept", new ValueTable(tr("Fits compared"), 8))),
      keptNote_(named("fit:kept-note", makeParagraph(Role::Muted))),
      comparison_(makeComparison()) {
    auto* pairs = new QWidget;
    pairs->setLayout(makeColumn({makeLabel(tr("Correlations"), Role::Muted), correlations_}));
    result_->setLayout(makeColumn({makeLabel(tr("Result"), Role::Heading), estimates_, remark_,
                                   method_, makeRow({forecast_, keep_, Stretch{1}})}));
    setLayout(makeColumn({result_, comparison_, pairs}, {.spacing = 9}));
    forecast_->setToolTip(tr("Carry the curves and their bands beyond the data"));
    keep_->setToolTip(tr("Keep this fit, to set its AIC beside those of other models"));
    connect(forecast_, &QToolButton::clicked, this, [this] {
        document_->edit(tr("forecasting"), [](Setup& setup) {
            setup.chosenSpan = {setup.span().low, forecastEnd(setup)};
        });
    });
    connect(keep_, &QToolButton::clicked, this,
            [this] { document_->edit(tr("keeping a fit"), keepFit); });
}

QWidget* FitReport::makeComparison() {
    QToolButton* clear = named("fit:clear", makeTextButton(tr("Clear"), Role::Link));
    connect(clear, &QToolButton::clicked, this, [this] {
        document_->edit(tr("clearing the kept fits"), [](Setup& setup) {
            auto cleared = std::make_shared<Dataset>(*setup.data);
            cleared->kept.clear();
            setup.data = std::move(cleared);
        });
    });
    connect(kept_, &ValueTable::activated, this, [this](const QModelIndex& cell) {
        document_->edit(tr("going back to a fit"),
                        [&](Setup& setup) { restoreFit(setup, cell.row()); });
    });
    auto* comparison = new QWidget;
    comparison->setLayout(makeColumn(
        {makeRow({{makeLabel(tr("Fits compared"), Role::Heading), 1}, clear}), kept_, keptNote_}));
    return comparison;
}

void FitReport::showKept() {
    const std::vector<KeptFit>& kept = document_->setup().data->kept;
    comparison_->setVisible(!kept.empty());
    if (kept.empty() || document_->isDragging()) {
        return;
    }
    kept_->setContent(comparisonTable(kept));
    keptNote_->setText(
        tr("The least AIC is best, and within 2 is as good. Double-click one for its model and "
           "values.") +
        (std::ranges::count(kept, kept.back().basis, &KeptFit::basis) < std::ssize(kept)
             ? tr(" One with a dash cannot be compared with the last: its data differ, or only one "
                  "of the two takes them as counts.")
             : QString()));
}

QWidget* FitReport::showData() {
    const Setup& setup = document_->setup();
    const std::shared_ptr<const AppliedFit> applied =
        standingFit(setup) != nullptr ? setup.data->applied : nullptr;
    constexpr std::size_t mostCorrelated = 30;
    const std::size_t count = applied ? applied->fit.correlations.size() : 0;
    result_->setVisible(applied != nullptr);
    correlations_->parentWidget()->setVisible(count > 1 && count <= mostCorrelated);
    forecast_->setVisible(applied && setup.span().high < forecastEnd(setup) &&
                          !applied->fit.predictions.empty());
    showKept();
    if (std::exchange(shownFit_, applied) == applied || !applied) {
        return nullptr;
    }
    const Fit& fit = applied->fit;
    setTextOrHide(*remark_, QString::fromStdString(fit.remark));
    estimates_->setContent(estimateTable(applied));
    method_->setText(
        (fit.profiles.empty() ? tr("The intervals are from the standard errors.")
                              : tr("The intervals are from the profiles.")) +
        (fit.aic ? tr(" AIC %1.").arg(QString::number(*fit.aic, 'f', 1).replace(u'-', u'−'))
                 : QString()));
    keep_->setVisible(fit.aic.has_value());
    if (count <= mostCorrelated) {
        correlations_->setContent(correlationTable(applied));
    }
    return result_;
}

}  // namespace meander::ui

#include "features/equilibria/equilibria_panel.h"

#include <QPixmapCache>
#include <QScopedValueRollback>
#include <QScrollArea>

#include "charts/canvas.h"
#include "controls/small_widgets.h"
#include "features/equilibria/equilibrium_details.h"
#include "features/equilibria/findings_layers.h"
#include "panels/captions.h"
#include "panels/value_table.h"
#include "state/document.h"
#include "theme/number_text.h"
#include "theme/plain_text.h"
#include "worker/runs.h"

namespace meander::ui {
namespace {

QPixmap iconOf(const Marker& marker, double pixelRatio) {
    // Qt caches a copy of each pixmap that a table paints, so new ones would pile up in a drag.
    const QString key = QString("equilibrium %1 %2 %3 %4")
                            .arg(static_cast<int>(marker.symbol))
                            .arg(static_cast<int>(marker.ink.role))
                            .arg(Theme::current().paper.name())
                            .arg(pixelRatio);
    QPixmap icon;
    if (QPixmapCache::find(key, &icon)) {
        return icon;
    }
    icon = QPixmap(QSize(16, 16) * pixelRatio);
    icon.setDevicePixelRatio(pixelRatio);
    icon.fill(Qt::transparent);
    Canvas(icon, Theme::current(), 1).symbol({8, 8}, marker.symbol, marker.ink, 10);
    QPixmapCache::insert(key, icon);
    return icon;
}

TableContent contentOf(const FeedOf<EquilibriaRequest>::Shared& answer, const Setup& setup,
                       double pixelRatio) {
    const Model& model = answer->request.problem.model();
    std::vector<std::size_t> variables;
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        const bool onAnAxis =
            model.variables.size() <= 4 || std::ranges::count(setup.axes(), i) > 0;
        if (onAnAxis && !model.variables[i].auxiliary) {
            variables.push_back(i);
        }
    }
    TableContent content{.headers = {EquilibriaPanel::tr("Kind")},
                         .rows = static_cast<int>(answer->result.found.equilibria.size()),
                         .alignment = Qt::AlignLeft,
                         .endsInList = true};
    for (const std::size_t variable : variables) {
        content.headers << nameCaption(model.variables[variable].name);
    }
    content.headers << (model.discrete ? EquilibriaPanel::tr("Multipliers")
                                       : EquilibriaPanel::tr("Eigenvalues"));
    content.cell = [answer, variables](int row, int column) {
        const Equilibrium& equilibrium = answer->result.found.equilibria[row];
        if (column == 0) {
            return kindText(equilibrium, answer->request.problem.model());
        }
        return std::cmp_greater(column, variables.size())
                   ? eigenvalueText(equilibrium)
                   : numberText(equilibrium.state[variables[column - 1]], 4);
    };
    content.icon = [answer, pixelRatio](int row) {
        return iconOf(markerOf(answer->result.found.equilibria[row]), pixelRatio);
    };
    return content;
}

QString countText(const EquilibriumSet& found, bool noOthersAnywhere) {
    const QString count = QString::number(found.equilibria.size());
    if (found.continuum) {
        const QString many = found.curves.empty() ? EquilibriaPanel::tr("a continuum")
                                                  : EquilibriaPanel::tr("a curve");
        return found.equilibria.empty()
                   ? EquilibriaPanel::tr("There is %1 of them").arg(many)
                   : EquilibriaPanel::tr("%1, and %2 of them").arg(count, many);
    }
    if (found.complete) {
        return found.equilibria.empty()
                   ? EquilibriaPanel::tr("None in view")
                   : (noOthersAnywhere ? EquilibriaPanel::tr("%1 in view, and no others")
                                       : EquilibriaPanel::tr("%1 in view"))
                         .arg(count);
    }
    return EquilibriaPanel::tr("%1 found; there may be others").arg(count);
}

QString remarkOn(const EquilibriumSet& found) {
    QStringList totals;
    for (const ConservedTotal& total : found.totals) {
        totals << QString::fromStdString(total.formula) + " = " + numberText(total.value);
    }
    QStringList sentences;
    constexpr qsizetype longestListed = 120;
    if (totals.join(", ").size() > longestListed) {
        sentences << (totals.size() == 1
                          ? EquilibriaPanel::tr(
                                "The equations keep a total constant, so "
                                "equilibria are sought only where it has its start value.")
                          : EquilibriaPanel::tr(
                                "The equations keep %1 totals constant, so "
                                "equilibria are sought only where those have their start values.")
                                .arg(totals.size()));
    } else if (!totals.isEmpty()) {
        sentences << EquilibriaPanel::tr(
                         "%1 never changes, so only equilibria with that total are listed.")
                         .arg(totals.join(", "));
    }
    sentences << QString::fromStdString(found.remark);
    if (!found.curves.empty()) {
        sentences << EquilibriaPanel::tr(
            "The curve is drawn thick: solid where it attracts, dotted where it repels.");
    }
    return sentences.join(u' ').simplified();
}

QString boundsRemark(const Model& model, const EquilibriumSurvey& survey,
                     std::span<const Range> region) {
    const QString sentence = survey.complete ? EquilibriaPanel::tr("All are known for %1.")
                                             : EquilibriaPanel::tr("Sought for %1, without proof.");
    const std::size_t negative = statesOutside(survey.negative, region).size();
    return sentence.arg(rangesCaption(model, survey.bounds)) +
           (negative == 0 ? QString()
                          : EquilibriaPanel::tr(" Left out: %1 below zero.").arg(negative));
}

}  // namespace

EquilibriaPanel::EquilibriaPanel(const Workbench& bench)
    : Panel(bench, "equilibria", tr("Equilibria")),
      table_(named("equilibria:table", new ValueTable(title(), 6))),
      count_(named("equilibria:count", new ElidedLabel)),
      remark_(named("equilibria:remark", makeParagraph(Role::Muted))),
      showAll_(named("equilibria:all", makeTextButton({}, Role::Link))),
      details_(new EquilibriumDetails) {
    glanceAt(bench.runs.main);
    watch(bench.findings.equilibria);
    glanceAt(bench.findings.survey);
    count_->setAlignment(Qt::AlignRight | Qt::AlignVCenter);
    addToTools(count_);
    table_->setSelectionBehavior(QAbstractItemView::SelectRows);
    table_->setSelectionMode(QAbstractItemView::SingleSelection);
    details_->hide();
    showAll_->hide();
    page_ = addScrollingPage({table_, showAll_, details_, remark_});
    connect(showAll_, &QToolButton::clicked, this, [this] {
        if (countOutOfView() > 0) {
            document().edit(tr("showing all equilibria"), [&](Setup& edited) {
                setRegionsAround(edited, this->bench().findings.survey.answer()->result.states);
            });
        }
    });

    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, [this] {
        const QModelIndexList rows = table_->selectionModel()->selectedRows();
        if (!redrawing_) {
            this->bench().findings.select(
                rows.isEmpty() ? std::nullopt : std::optional<std::size_t>(rows.front().row()));
        }
    });
    connect(&bench.findings, &Findings::selectionChanged, this, [this] {
        showSelection();
        if (details_->isVisible()) {
            settleLayout(page_);
            table_->scrollTo(table_->currentIndex());
            page_->ensureWidgetVisible(details_, 0, 4);
        }
    });
    connect(&bench.document, &Document::modelSwitched, this, &EquilibriaPanel::redraw);
}

QString EquilibriaPanel::hint() const {
    return tr("Select an equilibrium to see what it does");
}

std::vector<CsvSource> EquilibriaPanel::csvSources() const {
    return {{title(), [answer = bench().findings.equilibriumSet(),
                       why = remark_->text().toStdString()](std::ostream& out, const Supervision&) {
                 if (!answer) {
                     throw InputError(why.empty() ? "The equilibria are still being sought." : why);
                 }
                 writeEquilibriaCsv(out, answer->request.problem.model(), answer->result.found);
                 return answer->result.found.outcome;
             }}};
}

void EquilibriaPanel::requestWork() {
    bench().findings.seekEquilibria();
    bench().findings.seekSurvey();
}

std::size_t EquilibriaPanel::countOutOfView() const {
    const auto inView = bench().findings.equilibriumSet();
    const auto wide = bench().findings.survey.answerOfCurrentModel();
    return inView && wide ? statesOutside(wide->result.states, inView->result.region).size() : 0;
}

void EquilibriaPanel::redraw() {
    const QScopedValueRollback guard(redrawing_, true);
    const auto answer = bench().findings.equilibriumSet();
    table_->setContent(answer ? contentOf(answer, setup(), devicePixelRatio()) : TableContent{});
    table_->setVisible(table_->model()->rowCount() > 0);
    page_->setEnabled(setup().source->valid);

    QString count;
    QString details;
    QString remark = bench().findings.equilibria.trouble();
    if (answer) {
        const auto& [region, found, separatrices] = answer->result;
        const auto wide = bench().findings.survey.answerOfCurrentModel();
        const bool surveyed = wide && wide->request.problem == answer->request.problem;
        count = countText(found, surveyed && wide->result.complete);
        const Model& model = setup().model();
        const QString ranges = rangesCaption(model, region);
        remark =
            remarkOn(found) + u' ' +
            (surveyed ? boundsRemark(model, wide->result, region) : tr("Sought only in view."));
        remark = remark.trimmed();
        details = tr("In view: %1.").arg(ranges);
        if (surveyed) {
            details += u' ' + QString::fromStdString(describeBeyond(model, wide->result, region));
        }
    } else if (setup().model().timeDependent) {
        remark =
            tr("The equations change with time, so there are no equilibria to find. Cycle "
               "tells whether the solution repeats.");
    } else if (bench().findings.equilibria.progress() || bench().findings.survey.progress() ||
               (remark.isEmpty() && bench().runs.main.progress())) {
        count = tr("Searching…");
    }
    const std::size_t outside = countOutOfView();
    if (outside > 0) {
        count = tr("%1 in view").arg(table_->model()->rowCount());
    }
    showAll_->setText(tr("Show all: %1 more out of view").arg(outside));
    showAll_->setVisible(outside > 0);
    count_->setText(count);
    setTextOrHide(*remark_, remark);
    remark_->setToolTip(details.isEmpty() ? details : plainToolTip(details));
    showSelection();
}

void EquilibriaPanel::resizeEvent(QResizeEvent* /*event*/) {
    refresh();
}

void EquilibriaPanel::showSelection() {
    const QScopedValueRollback guard(redrawing_, true);
    const auto answer = bench().findings.equilibriumSet();
    const std::optional<std::size_t> selected = answer ? bench().findings.selected() : std::nullopt;
    details_->setVisible(selected.has_value());
    if (selected) {
        details_->describe(answer->result.found.equilibria.at(*selected));
        // The row stays in sight above its details.
        const int sides = 34;
        const int gaps = 10;
        table_->limitHeight(height() - gaps -
                            std::max(details_->heightForWidth(width() - sides),
                                     details_->minimumSizeHint().height()));
        table_->selectRow(static_cast<int>(*selected));
    } else {
        table_->limitHeight(QWIDGETSIZE_MAX);
        table_->clearSelection();
    }
}

}  // namespace meander::ui

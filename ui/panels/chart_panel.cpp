#include "panels/chart_panel.h"

#include <QMenu>
#include <QToolButton>

#include <algorithm>
#include <cmath>
#include <utility>

#include "charts/plot.h"
#include "controls/small_widgets.h"
#include "panels/figure_editor.h"
#include "state/document.h"
#include "state/time_cursor.h"
#include "theme/magnification.h"
#include "worker/runs.h"
#include "worker/verdicts.h"

namespace meander::ui {
namespace {

bool stillServes(Range shown, Range fit, Range needed, bool logarithmic) {
    const auto width = [&](Range range) {
        return logarithmic ? std::log(range.high / range.low) : range.width();
    };
    return shown.contains(needed.low) && shown.contains(needed.high) &&
           width(fit) > 0.4 * width(shown);
}

}  // namespace

ChartPanel::ChartPanel(const Workbench& bench, const QString& name, QString title)
    : Panel(bench, name, std::move(title)),
      plot_(new Plot),
      editor_(new FigureEditor(bench.document, *plot_, name.toStdString())),
      whyNot_(makeLabel({}, Role::Muted)) {
    setLayout(makeColumn({{plot_, 1}, {whyNot_, 1}}));
    whyNot_->setObjectName(name + ":why-not");
    whyNot_->setWordWrap(true);
    whyNot_->setAlignment(Qt::AlignCenter);
    whyNot_->setMargin(30);
    whyNot_->hide();
    plot_->setAccessibleName(this->title());

    connect(plot_, &Plot::viewChanged, this, [this](const View& view) {
        if (ChartFrame* placed = frame()) {
            placed->view = {view.x, view.y, true};
        }
        editor_->moveLimits(view);
        refresh();
    });
    connect(plot_, &Plot::legendClicked, this, [this](const QString& key) {
        const std::vector<LegendEntry>& legend = plot_->figure().legend;
        if (const auto entry = std::ranges::find(legend, key, &LegendEntry::key);
            entry != legend.end()) {
            setShown(key.toStdString(), !entry->shown);
        }
    });
    connect(plot_, &Plot::fitRequested, this, &ChartPanel::fitView);
    connect(plot_, &Plot::plotAreaResized, this, &ChartPanel::refresh);
    connect(plot_, &Plot::menuRequested, this, &ChartPanel::showMenu);
    connect(&bench.document, &Document::modelSwitched, this, &ChartPanel::forgetPicture);
    connect(&bench.cursor, &TimeCursor::moved, this, [this] {
        if (isVisible() && suits(setup())) {
            requestWork();
            showCursor();
        }
    });
}

ChartPanel::FigureSource ChartPanel::figureSource(QSize page) const {
    const QSize margins(90, 100);
    return [figure = plot_->figure(), source = fieldSource(), grid = evenGrid(page - margins)] {
        Figure forPage = figure;
        for (Layer& layer : forPage.layers) {
            if (auto* field = std::get_if<Field>(&layer); field != nullptr && source) {
                field->vectors = std::make_shared<const std::vector<FieldVector>>(source(grid));
            }
        }
        return forPage;
    };
}

void ChartPanel::fitView() {
    editor_->dropLimits();
    fitWanted_ = true;
    refresh();
}

bool ChartPanel::isOutdated() const {
    return feeds().front()->progress().has_value();
}

Grid ChartPanel::evenGrid(QSizeF area) {
    const auto cells = [](double pixels) {
        constexpr double pitch = 27;
        return static_cast<std::size_t>(std::clamp(std::round(pixels / pitch), 3.0, 150.0));
    };
    return {cells(area.width()), cells(area.height())};
}

QString ChartPanel::sharedOccasion() const {
    QString occasion = QString::fromStdString(setup().preset);
    if (setup().data) {
        occasion +=
            QString::fromStdString(setup().data->name + setup().data->matched->observations.remark);
    }
    if (setup().data && setup().data->applied) {
        occasion += QString::number(setup().data->applied->fit.misfit.rss);
    }
    for (std::size_t i = 0; i < setup().model().variables.size(); ++i) {
        const Range region = setup().region(i).value_or(Range{});
        occasion += QString(" %1:%2").arg(region.low).arg(region.high);
    }
    return occasion;
}

void ChartPanel::watchRuns() {
    for (Feed* feed : bench().runs.feeds()) {
        watch(*feed);
    }
    connect(&bench().verdicts, &Verdicts::updated, this, &ChartPanel::refreshInPassing);
}

void ChartPanel::addFitTool() {
    connect(addTool("fit", tr("Reset view"), tr("Bring the curves back into view")),
            &QToolButton::clicked, this, &ChartPanel::fitView);
}

void ChartPanel::showCursor() {
    plot_->setTimeCursor(editor_->styled(makeCursor()));
}

void ChartPanel::trackPointer() {
    connect(plot_, &Plot::hovered, this, [this](std::optional<QPointF> pixels) {
        pointer_ = pixels;
        showCursor();
    });
}

void ChartPanel::requestWork() {
    if (!document().isDragging()) {
        reframe();
    }
    if (frame() != nullptr) {
        requestWorkInView();
    }
}

void ChartPanel::reframe() {
    const std::optional<Framing> wanted = framing();
    if (!wanted) {
        return;
    }
    const auto [entry, isNew] = document().frames().try_emplace(objectName().toStdString());
    ChartFrame& kept = entry->second;
    const Conditions conditions = setup().conditions();
    const View opening = wanted->opening.value_or(wanted->fit);
    if (!isNew && !kept.occasion) {  // It comes from a document.
        kept.occasion = wanted->occasion;
        kept.openedFor = conditions;
    }
    if (std::exchange(fitWanted_, false)) {
        kept = {{wanted->fit.x, wanted->fit.y}, wanted->occasion};
    } else if (kept.occasion != wanted->occasion) {
        kept = {{opening.x, opening.y}, wanted->occasion, conditions};
    } else if (!kept.view.placedByUser && !(wanted->opening && kept.openedFor == conditions)) {
        const Figure& figure = plot_->figure();
        if (!stillServes(kept.view.x, wanted->fit.x, wanted->needed.x, figure.x.logarithmic) ||
            !stillServes(kept.view.y, wanted->fit.y, wanted->needed.y, figure.y.logarithmic)) {
            kept = {{wanted->fit.x, wanted->fit.y}, wanted->occasion};
        }
    }
}

ChartFrame* ChartPanel::frame() const {
    ChartFrames& frames = document().frames();
    const auto found = frames.find(objectName().toStdString());
    return found == frames.end() ? nullptr : &found->second;
}

View ChartPanel::view() const {
    const ChartFrame* kept = frame();
    return editor_->limited(kept == nullptr ? View{} : View{kept->view.x, kept->view.y});
}

void ChartPanel::redraw() {
    whyNot_->setText(whyNot());
    whyNot_->setVisible(!whyNot().isEmpty());
    tools()->setEnabled(whyNot().isEmpty());
    plot_->setVisible(whyNot().isEmpty() && showsPlot());
    const View expected = view();
    plot_->setFigure(editor_->styled(makeFigure()));
    if (view() != expected) {
        refresh();  // Only the figure tells which limits apply.
    }
    plot_->setView(view());
    showCursor();

    const QString cause = trouble();
    plot_->setDimmed(!setup().source->valid || !cause.isEmpty() || isOutdated());
    if (!cause.isEmpty()) {
        plot_->setNotice(cause, Plot::Tone::Trouble);
    } else {
        plot_->setNotice(isOutdated() ? tr("Computing…") : remark());
    }
    plot_->setUpdatesEnabled(true);
}

void ChartPanel::forgetPicture() {
    // The next picture is moments away, and an empty chart in between would flicker.
    plot_->setUpdatesEnabled(false);
    plot_->setFigure({});
    plot_->setTimeCursor(std::nullopt);
}

void ChartPanel::showMenu(QPoint globalPosition, std::optional<int> handle) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    fillMenu(*menu, handle);
    menu->addAction(tr("Reset view"), this, &ChartPanel::fitView);
    menu->addSeparator();
    editor_->addMenu(*menu, QPointF(plot_->mapFromGlobal(globalPosition)) / magnification());
    Q_EMIT menuAboutToShow(menu);
    menu->popup(globalPosition);
}

}  // namespace meander::ui

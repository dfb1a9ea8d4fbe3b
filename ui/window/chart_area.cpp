#include "window/chart_area.h"

#include <QSettings>

#include <algorithm>

#include "features/bifurcation/bifurcation_panel.h"
#include "features/convergence/error_panel.h"
#include "features/cycle/cycle_panel.h"
#include "features/equilibria/equilibria_panel.h"
#include "features/fitting/profile_panel.h"
#include "features/fitting/residual_panel.h"
#include "features/inputs/input_panel.h"
#include "features/phase_line/phase_line_panel.h"
#include "features/phase_plane/phase_plane_panel.h"
#include "features/sweep/sweep_panel.h"
#include "features/table/table_panel.h"
#include "features/time_series/time_series_panel.h"
#include "state/document.h"
#include "window/card.h"

namespace meander::ui {
namespace {

constexpr int gutter = 7;

}  // namespace

ChartArea::ChartArea(const Workbench& bench) {
    setHandleWidth(gutter);
    setChildrenCollapsible(false);
    for (int i = 0; i < 2; ++i) {
        auto* column = new QSplitter(Qt::Vertical);
        column->setHandleWidth(gutter);
        column->setChildrenCollapsible(false);
        addWidget(column);
        columns_.push_back(column);
    }
    Panel* profile = new ProfilePanel(bench);
    addCard(columns_[0],
            {new PhasePlanePanel(bench), new PhaseLinePanel(bench, PhaseLinePanel::Form::Flow),
             new PhaseLinePanel(bench, PhaseLinePanel::Form::Cobweb), new ResidualPanel(bench),
             profile});
    addCard(columns_[0], {new EquilibriaPanel(bench), new CyclePanel(bench)});
    addCard(columns_[1], {new TimeSeriesPanel(bench)});
    auto* bifurcation = new BifurcationPanel(bench);
    connect(bifurcation, &BifurcationPanel::sweepRequested, this, [this] { showPanel("sweep"); });
    addCard(columns_[1], {new ErrorPanel(bench), bifurcation, new SweepPanel(bench),
                          new TablePanel(bench), new InputPanel(bench)});
    // The panels' order numbers their keys, which are for those that are most often there.
    std::erase(panels_, profile);
    panels_.push_back(profile);
    // Sizes beyond any screen are shared out in proportion.
    setSizes({5200, 4800});
    columns_[0]->setSizes({7150, 2850});
    columns_[1]->setSizes({4800, 5200});

    const auto offerPanels = [this, &document = bench.document] {
        for (Card* card : cards_) {
            card->offerPanelsFor(document.setup());
        }
    };
    connect(&bench.document, &Document::changed, this, offerPanels);
    connect(&bench.document, &Document::aboutToSwitch, this,
            [this, &document = bench.document] { document.notePanels(frontPanelNames()); });
    connect(&bench.document, &Document::modelSwitched, this,
            [this, offerPanels, &document = bench.document] {
                offerPanels();
                for (Card* card : cards_) {
                    for (Panel* panel : card->offeredPanels()) {
                        if (document.current().panels.contains(panel->objectName())) {
                            card->showPanel(*panel);
                        }
                    }
                }
                std::ranges::for_each(cards_, &Card::showFittingPanel);
                Q_EMIT hintChanged(cards_.front()->currentPanel().hint());
            });
    offerPanels();
    std::ranges::for_each(cards_, &Card::showFittingPanel);
}

void ChartArea::addCard(QSplitter* column, const std::vector<Panel*>& panels) {
    auto* card = new Card(panels);
    column->addWidget(card);
    cards_.push_back(card);
    panels_.insert(panels_.end(), panels.begin(), panels.end());
    connect(card, &Card::pointedAt, this, &ChartArea::hintChanged);
    connect(card, &Card::maximiseRequested, this,
            [this, card](bool maximised) { maximise(maximised ? card : nullptr); });
}

std::vector<Panel*> ChartArea::visiblePanels() const {
    std::vector<Panel*> visible = panels_;
    std::erase_if(visible, [this](const Panel* panel) { return !panel->isVisibleTo(this); });
    return visible;
}

QStringList ChartArea::panelNames() const {
    QStringList names;
    for (const Card* card : cards_) {
        for (const Panel* panel : card->offeredPanels()) {
            names << panel->objectName();
        }
    }
    return names;
}

QStringList ChartArea::frontPanelNames() const {
    QStringList names;
    for (const Card* card : cards_) {
        names << card->currentPanel().objectName();
    }
    return names;
}

Panel* ChartArea::showPanel(const QString& name) {
    for (Card* card : cards_) {
        for (Panel* panel : card->offeredPanels()) {
            if (panel->objectName() == name) {
                card->showPanel(*panel);
                if (!oneRow_.empty()) {
                    oneRow_.at(indexOf(card->parentWidget())) = card;
                }
                maximise(hasMaximisedCard() ? card : nullptr);
                return panel;
            }
        }
    }
    return nullptr;
}

void ChartArea::restoreAllCards() {
    maximise(nullptr);
}

void ChartArea::setOneRow(bool oneRow) {
    oneRow_.clear();
    for (std::size_t i = 0; oneRow && i < columns_.size(); ++i) {
        oneRow_.push_back(static_cast<const Card*>(columns_[i]->widget(0)));
    }
    maximise(maximised_);
}

void ChartArea::maximise(const Card* alone) {
    maximised_ = alone;
    for (Card* card : cards_) {
        const bool inRow = oneRow_.empty() || std::ranges::count(oneRow_, card) > 0;
        card->setMaximised(card == alone);
        card->setVisible(alone == nullptr ? inRow : card == alone);
    }
    for (QSplitter* column : columns_) {
        column->setVisible(alone == nullptr || alone->parentWidget() == column);
    }
}

void ChartArea::saveLayout(QSettings& settings) const {
    settings.setValue("layout/columns", saveState());
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        settings.setValue(QString("layout/column%1").arg(i), columns_[i]->saveState());
    }
    settings.setValue("layout/panels", frontPanelNames());
}

void ChartArea::restoreLayout(const QSettings& settings) {
    restoreState(settings.value("layout/columns").toByteArray());
    for (std::size_t i = 0; i < columns_.size(); ++i) {
        columns_[i]->restoreState(settings.value(QString("layout/column%1").arg(i)).toByteArray());
    }
    for (const QString& name : settings.value("layout/panels").toStringList()) {
        showPanel(name);
    }
    std::ranges::for_each(cards_, &Card::showFittingPanel);
}

}  // namespace meander::ui

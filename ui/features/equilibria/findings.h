#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "controls/slider_ticks.h"
#include "document/requests/cycle.h"
#include "document/requests/equilibria.h"
#include "worker/feed.h"

namespace meander::ui {

class Runs;

/// The equilibria and the cycle, which the phase portrait draws and other panels describe. They are
/// sought only when a panel on show asks.
class Findings : public QObject {
    Q_OBJECT

public:
    Findings(Document& document, Runs& runs);

    FeedOf<SurveyRequest> survey;
    FeedOf<EquilibriaRequest> equilibria;
    FeedOf<CycleRequest> cycles;

    /// Equilibria are sought in what is in view, and for other variables in their usual region.
    void lookAt(std::map<std::string, Range> inView);
    /// The survey holds still during a drag, as the axes do.
    void seekSurvey();
    void seekEquilibria();
    void seekCycle();

    /// Widens the ranges that the curves need, for those of these variables that have no region, to
    /// hold the equilibria that are not so far off as to dwarf them. False while that is awaited.
    [[nodiscard]] bool includeEquilibria(std::span<const std::size_t> variables,
                                         std::span<Range* const> ranges);

    // Each is null unless it is of the current model, and current or about to be replaced.
    [[nodiscard]] FeedOf<EquilibriaRequest>::Shared equilibriumSet() const;
    [[nodiscard]] FeedOf<CycleRequest>::Shared cycle() const;

    /// The selection follows its equilibrium as the sliders move it.
    [[nodiscard]] std::optional<std::size_t> selected() const { return selected_; }
    void select(std::optional<std::size_t> index);

    /// For the special points of a bifurcation diagram.
    void markSlider(const SliderTicks& ticks);

Q_SIGNALS:
    void ticksChanged(const meander::ui::SliderTicks& ticks);
    void selectionChanged();

private:
    void followSelection();

    Document* document_;
    Runs* runs_;
    std::map<std::string, Range> inView_;
    std::optional<SearchRegion> region_;  ///< It holds still with the axes during a drag.
    std::shared_ptr<const Source> regionFor_;
    std::optional<std::size_t> selected_;
    std::vector<double> selectedState_;
    SliderTicks ticks_;
};

}  // namespace meander::ui

#pragma once

#include "document/setup.h"
#include "panels/chart_panel.h"

namespace meander::ui {

/// A chart over the range of one slider or two, with menus for what to vary and what to show.
class VaryingPanel : public ChartPanel {
    Q_OBJECT

protected:
    struct Kind {
        VariationChoice Setup::*stored;
        bool variesStarts;
        bool measuresRuns;  ///< With two varied, a measure of one variable is shown; else nothing.
    };

    VaryingPanel(const Workbench& bench, const QString& name, QString title, Kind kind);

    /// The setup's, filled in.
    [[nodiscard]] VariationChoice choice() const;
    [[nodiscard]] QString choiceOccasion() const;
    void setValues(const Assignments& values);
    void redraw() override;

private:
    void choose(const std::function<void(VariationChoice&)>& change);
    void fillValueMenu(QMenu& menu, std::string VariationChoice::*which);
    void fillShownMenu(QMenu& menu);

    Kind kind_;
    QToolButton* firstButton_;
    QToolButton* secondButton_;
    QToolButton* shownButton_;
};

}  // namespace meander::ui

#pragma once

#include "features/bifurcation/bifurcation_figure.h"
#include "panels/varying_panel.h"

namespace meander::ui {

/// Equilibria and cycles over a slider's range. Its cursor is that slider.
class BifurcationPanel : public VaryingPanel {
    Q_OBJECT

public:
    explicit BifurcationPanel(const Workbench& bench);

    [[nodiscard]] QString hint() const override;
    [[nodiscard]] QString whyNot() const override;
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

Q_SIGNALS:
    /// Offered where there can be no diagram.
    void sweepRequested();

private:
    void requestWork() override;
    [[nodiscard]] std::optional<Framing> framing() override;
    [[nodiscard]] Figure makeFigure() const override;
    [[nodiscard]] std::optional<Cursor> makeCursor() const override;
    [[nodiscard]] QString remark() const override;
    [[nodiscard]] bool isOutdated() const override;
    void redraw() override;
    void hideEvent(QHideEvent* event) override;

    [[nodiscard]] DiagramRequest diagramRequest() const;
    /// Nothing unless the answer is for the current model and choice.
    [[nodiscard]] std::optional<BifurcationFigure> bifurcationFigure() const;
    [[nodiscard]] bool isForChoice(const FeedOf<DiagramRequest>& feed) const;
    void moveCursor(Point to);
    void goToPoint(int handle);

    FeedOf<DiagramRequest> sketch_;  ///< Of a plane, until it has a whole answer.
    FeedOf<DiagramRequest> branches_;
    FeedOf<CycleBranchRequest> cycles_;
    QToolButton* sweepOffer_;
    /// The shown variable's range, once the user has looked beyond the region.
    std::optional<Range> explored_;
    QString exploredFor_;
};

}  // namespace meander::ui

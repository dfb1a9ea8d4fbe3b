#pragma once

#include "document/requests/particles.h"
#include "document/requests/plane.h"
#include "features/phase_plane/basin_layer.h"
#include "panels/chart_panel.h"
#include "panels/start_handles.h"

namespace meander::ui {

/// Two variables against each other, over their direction field and nullclines.
class PhasePlanePanel : public ChartPanel {
    Q_OBJECT

public:
    explicit PhasePlanePanel(const Workbench& bench);

    [[nodiscard]] bool suits(const Setup& setup) const override;
    [[nodiscard]] QString hint() const override;
    [[nodiscard]] bool followsTime() const override { return true; }
    [[nodiscard]] std::vector<CsvSource> csvSources() const override;

private:
    [[nodiscard]] std::optional<Framing> framing() override;
    void requestWorkInView() override;
    [[nodiscard]] Figure makeFigure() const override;
    [[nodiscard]] std::optional<Cursor> makeCursor() const override;
    [[nodiscard]] QString remark() const override;
    [[nodiscard]] FieldSource fieldSource() const override;
    void fillMenu(QMenu& menu, std::optional<int> handle) override;
    void redraw() override;

    /// The plane in view, through the main trajectory's point at the time cursor.
    [[nodiscard]] PlaneRequest planeInView() const;
    void moveParticles(const PlaneRequest& inView);
    void followPointer(std::optional<QPointF> pixels);
    void fillAxesMenu(QMenu& menu);
    void chooseAxis(std::size_t axis, std::size_t variable);

    FeedOf<PlaneRequest> picture_;
    BasinLayer basins_;
    FeedOf<ParticleRequest> particles_;
    StartHandles starts_;
    std::vector<LegendEntry> findingsLegend_;
};

}  // namespace meander::ui

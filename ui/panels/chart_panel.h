#pragma once

#include <optional>

#include "charts/figure.h"
#include "panels/panel.h"

class QLabel;

namespace meander::ui {

class FigureEditor;
class Plot;
struct ChartFrame;

/// A panel with a Plot. It decides when the axes may move: never during a drag, never once the user
/// has placed them, and otherwise only when the curves have left or have shrunk out of sight.
class ChartPanel : public Panel {
    Q_OBJECT

public:
    /// Makes the figure for a page, on a worker thread.
    using FigureSource = std::function<Figure()>;

    ChartPanel(const Workbench& bench, const QString& name, QString title);

    [[nodiscard]] Plot& plot() const { return *plot_; }
    /// The present figure, with its field, if it has one, made even for a page of this size.
    [[nodiscard]] FigureSource figureSource(QSize page) const;
    void fitView();
    /// Whether Play moves anything in it.
    [[nodiscard]] virtual bool followsTime() const { return false; }
    [[nodiscard]] FigureEditor& editor() const { return *editor_; }

Q_SIGNALS:
    /// Lets whoever holds the panel add to its context menu.
    void menuAboutToShow(QMenu* menu);

protected:
    struct Framing {
        View fit;
        View needed;  ///< What must stay in sight.
        /// When this changes, the old view has lost its meaning, even one that the user placed.
        QString occasion;
        /// The model's own region, which is shown in place of `fit` until the values change.
        std::optional<View> opening;
    };
    using FieldSource = std::function<std::vector<FieldVector>(Grid)>;

    /// Nothing while the answers that it depends on are awaited.
    [[nodiscard]] virtual std::optional<Framing> framing() = 0;
    /// Asks for what depends on the view, once there is one.
    virtual void requestWorkInView() {}
    [[nodiscard]] virtual Figure makeFigure() const = 0;
    [[nodiscard]] virtual std::optional<Cursor> makeCursor() const { return std::nullopt; }
    /// What the user should know about the picture; usually empty.
    [[nodiscard]] virtual QString remark() const { return {}; }
    /// The picture answers to an older setup, and will for a noticeable time. By default the
    /// feed that the panel named first decides.
    [[nodiscard]] virtual bool isOutdated() const;
    /// False while the panel shows something else in its place.
    [[nodiscard]] virtual bool showsPlot() const { return true; }
    [[nodiscard]] virtual FieldSource fieldSource() const { return {}; }
    virtual void fillMenu(QMenu& /*menu*/, std::optional<int> /*handle*/) {}

    /// The view that the next picture will have.
    [[nodiscard]] View view() const;
    /// Cells of about one size on screen, whatever the axes' scales.
    [[nodiscard]] static Grid evenGrid(QSizeF area);
    /// The part of an occasion that all charts share: a preset or a new region starts afresh.
    [[nodiscard]] QString sharedOccasion() const;
    /// Follows the shared trajectories, and the verdicts on them.
    void watchRuns();
    void addFitTool();
    void showCursor();
    /// Makes the cursor anew whenever the pointer moves.
    void trackPointer();
    /// In pixels, while it is tracked and inside the axes.
    [[nodiscard]] std::optional<QPointF> pointer() const { return pointer_; }

    void requestWork() override;
    void redraw() override;

private:
    /// Null until the chart has been framed for the current model.
    [[nodiscard]] ChartFrame* frame() const;
    void reframe();
    void forgetPicture();
    void showMenu(QPoint globalPosition, std::optional<int> handle);

    Plot* plot_;
    FigureEditor* editor_;
    QLabel* whyNot_;
    bool fitWanted_ = false;
    std::optional<QPointF> pointer_;
};

}  // namespace meander::ui

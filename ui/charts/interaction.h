#pragma once

#include <functional>

#include "charts/handles.h"
#include "charts/layout.h"
#include "charts/plot.h"

namespace meander::ui {

/// Turns a Plot's input events into changes of view and into its signals.
class Interaction {
public:
    Interaction(Plot& plot, std::function<const Layout&()> layout);

    /// True if the event has been dealt with.
    bool handle(QEvent& event);

    [[nodiscard]] bool isDragging() const { return press_ && press_->dragging; }

    /// The focus ring, and the glow on what the pointer is over.
    void paintFeedback(Canvas& canvas) const;

private:
    /// Which axes a gesture at some place acts on.
    struct Axes {
        bool x = true;
        bool y = true;
    };

    struct Press {
        QPointF at;
        QPointF latest;
        Axes axes;
        std::optional<Handle> handle;
        QString legendKey;
        bool clicks = true;
        bool dragging = false;
    };

    [[nodiscard]] Axes axesAt(QPointF position) const;
    [[nodiscard]] QString legendKeyAt(QPointF position) const;
    [[nodiscard]] std::optional<Handle> handleUnder(QPointF position) const;

    bool press(const QMouseEvent& event);
    void move(const QMouseEvent& event);
    void release();
    void hover(std::optional<QPointF> position);
    void dragHandle(const Press& press, QPointF position, Plot::DragPhase phase);
    void turnWheel(const QWheelEvent& event);
    bool pressKey(const QKeyEvent& event);
    void zoom(double factor, QPointF about, Axes axes);
    void pan(QPointF pixels, Axes axes);
    void show(const View& view);

    Plot& plot_;
    std::function<const Layout&()> layout_;
    std::optional<Press> press_;
    std::optional<int> litHandle_;
    QString litKey_;
    bool hovering_ = false;
    bool focusRing_ = false;
};

}  // namespace meander::ui

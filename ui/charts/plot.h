#pragma once

#include <QWidget>

#include <memory>
#include <optional>

#include "charts/figure.h"

namespace meander::ui {

/// The one chart widget. It draws a Figure in a View, lets the user zoom and pan, and reports what
/// the user does. It never changes the view unasked. Nothing outside charts/ sees Qt Charts.
class Plot : public QWidget {
    Q_OBJECT

public:
    enum class Tone { Information, Trouble };
    enum class DragPhase { Began, Moved, Ended };

    explicit Plot(QWidget* parent = nullptr);
    ~Plot() override;

    void setFigure(Figure figure);
    [[nodiscard]] const Figure& figure() const;

    /// Any view is safe: one that cannot be drawn is mended, and view() gives the mended one.
    void setView(const View& view);
    [[nodiscard]] View view() const;

    void setTimeCursor(std::optional<Cursor> cursor);
    [[nodiscard]] const std::optional<Cursor>& timeCursor() const;

    /// Fades the picture, to show that it no longer answers to the controls.
    void setDimmed(bool dimmed);
    [[nodiscard]] bool isDimmed() const;

    /// A sentence or two over the plot, which moves nothing. Empty text removes it.
    void setNotice(const QString& text, Tone tone = Tone::Information);
    [[nodiscard]] QString notice() const;

    /// The rectangle inside the axes, and the mapping to it, in the chart's own pixels: those of
    /// the widget, divided by the magnification.
    [[nodiscard]] QRectF plotArea() const;
    [[nodiscard]] QPointF toPixels(Point point) const;
    [[nodiscard]] Point toData(QPointF pixels) const;

    /// Where the legend's entry with this key is; empty if it is not on show.
    [[nodiscard]] QRectF legendArea(const QString& key) const;

    /// The index of the sample nearest to a position, if one is within `reach` pixels of it.
    [[nodiscard]] std::optional<std::size_t> nearestSample(const Samples& samples, QPointF pixels,
                                                           double reach) const;

    /// Where a part is, in the chart's own pixels.
    [[nodiscard]] QRectF areaOf(FigurePart part) const;

    [[nodiscard]] QSize sizeHint() const override;
    [[nodiscard]] QSize minimumSizeHint() const override;

Q_SIGNALS:
    /// By the user: wheel, drag or keys.
    void viewChanged(const meander::ui::View& view);
    void fitRequested();
    void plotAreaResized();
    /// A press and release inside the axes, with no drag and on no handle.
    void clicked(meander::Point at);
    void handleClicked(int handle);
    void handleDragged(int handle, meander::Point to, meander::ui::Plot::DragPhase phase);
    void menuRequested(QPoint globalPosition, std::optional<int> handle);
    /// The pointer's position in pixels, or nothing once it has left the axes.
    void hovered(std::optional<QPointF> pixels);
    void legendClicked(const QString& key);
    /// By a double click on a title, or a click on a note or on a legend entry that is no switch.
    void partChosen(meander::ui::FigurePart part);
    void noteDragged(int note, meander::Point to, meander::ui::Plot::DragPhase phase);
    /// After each repaint.
    void painted();

protected:
    bool event(QEvent* event) override;
    void paintEvent(QPaintEvent* event) override;

private:
    struct Parts;
    std::unique_ptr<Parts> parts_;
};

}  // namespace meander::ui

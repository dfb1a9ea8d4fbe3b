#pragma once

#include <QPainter>

#include "charts/coverage.h"
#include "charts/figure.h"
#include "theme/theme.h"

namespace meander::ui {

/// Draws a Figure's strokes, symbols and text in a theme, on an image or on any other device.
class Canvas {
public:
    /// `grain` is the size, in logical pixels, of the finest detail worth drawing.
    Canvas(QPaintDevice& device, const Theme& theme, double grain);
    /// The quick way, for an image in Format_RGB32.
    Canvas(QImage& image, const Theme& theme);

    [[nodiscard]] QPainter& painter() { return painter_; }
    [[nodiscard]] const Theme& theme() const { return theme_; }
    [[nodiscard]] double grain() const { return grain_; }
    [[nodiscard]] QColor colourOf(const Ink& ink) const;
    /// The colour of the paper, for fading what lies under it.
    [[nodiscard]] QColor veil(float opacity) const;

    /// The nearest position at which a level or upright line of this width has sharp edges.
    [[nodiscard]] double snapped(double position, double width) const;

    void stroke(std::span<const Piece> pieces, const Stroke& stroke);
    void line(QPointF from, QPointF to, const Stroke& style);
    void dots(const Piece& points, const Ink& ink, double size);
    void arrowheads(std::span<const Arrowhead> shapes, const Ink& ink);
    void symbol(QPointF at, Symbol symbol, const Ink& ink, double size);
    /// A rounded box. A transparent colour leaves out the fill or the edge.
    void panel(const QRectF& box, const QColor& fill, const QColor& edge);

    /// One line of plain text, centred on the box's height and elided to its width.
    void text(const QRectF& box, Qt::Alignment alignment, const QString& text, const QFont& font,
              const QColor& colour);

private:
    void prepareVectors(const QPen& pen, const QBrush& brush);

    const Theme& theme_;
    double grain_;
    double ratio_ = 0;  ///< Device pixels per logical pixel; 0 where there are none.
    std::optional<Coverage> coverage_;
    QPainter painter_;
};

}  // namespace meander::ui

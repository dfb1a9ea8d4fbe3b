#pragma once

#include <QColor>
#include <QImage>

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "charts/polyline.h"

namespace meander::ui {

using Arrowhead = std::array<QPointF, 3>;

/// Draws antialiased lines and arrowheads on an opaque 32-bit image, many times faster than
/// QPainter outlines and fills wide lines. A pixel's coverage comes from its distance to the
/// nearest shape, so joins are round, and a translucent curve is no darker where it meets itself.
/// Coordinates are the image's logical ones, and must lie near it.
class Coverage {
public:
    explicit Coverage(QImage& image);

    /// `dashes` alternates drawn and skipped lengths; it is empty for a solid line.
    void addPiece(const Piece& piece, double width, std::span<const double> dashes);
    void addLine(QPointF from, QPointF to, double width);
    void addArrowhead(Arrowhead corners);

    /// Paints what has been added, and forgets it.
    void fill(const QColor& colour);

private:
    /// A pixel at a time along its longer side, and without caps, which so thin a line does not
    /// show.
    void addThinLine(QPointF from, QPointF to, double width);
    void cover(std::uint32_t pixel, float share);

    QRgb* pixels_;
    QSize size_;
    double ratio_;
    std::vector<std::uint8_t> shares_;
    std::vector<std::uint32_t> touched_;
};

}  // namespace meander::ui

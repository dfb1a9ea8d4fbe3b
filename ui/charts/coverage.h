#pragma once

#include <QColor>
#include <QImage>

#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "charts/polyline.h"
#include "numerics/scratch.h"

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
    class Pen;

    void addSolidPiece(const Piece& piece, double width);
    /// A line without caps, drawn a pixel at a time along its longer side.
    void addBand(QPointF from, QPointF to, double width);

    QRgb* pixels_;
    QSize size_;
    double ratio_;
    std::vector<std::uint8_t> shares_;
    Scratch<std::uint32_t> touched_;  ///< The pixels that have a share.
    std::size_t touchedCount_ = 0;
};

}  // namespace meander::ui

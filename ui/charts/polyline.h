#pragma once

#include <QLineF>
#include <QRectF>

#include <optional>
#include <vector>

namespace meander::ui {

/// Joined points, in pixels. A single point is a dot.
using Piece = std::vector<QPointF>;

/// The part of a line with finite ends that lies in a box.
[[nodiscard]] std::optional<QLineF> clipped(const QLineF& line, const QRectF& box);

/// Drops the points without which the piece moves by no more than `tolerance`.
void simplify(Piece& piece, double tolerance);

[[nodiscard]] double lengthOf(const Piece& piece);

/// The point at a distance from the start; the end, if the piece is shorter.
[[nodiscard]] QPointF pointAlong(const Piece& piece, double distance);

}  // namespace meander::ui

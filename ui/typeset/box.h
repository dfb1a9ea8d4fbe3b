#pragma once

#include <QPainterPath>

class QPainter;

namespace meander::ui {

/// Typeset outlines and the room they take. Lengths are in ems; the origin is at the left end of
/// the baseline, and y runs downwards.
struct Box {
    QPainterPath ink;
    double width = 0;
    double ascent = 0;
    double descent = 0;
    double overhang = 0;  ///< How much of `width` is there for the slant of the last letter.

    [[nodiscard]] double height() const { return ascent + descent; }

    /// Puts `other` with its origin at (x, y), and grows to hold it.
    void place(const Box& other, double x, double y);
    /// Puts `other` on the baseline, after a gap.
    Box& append(const Box& other, double gap = 0);
    [[nodiscard]] Box scaled(double across, double down) const;
};

/// The height above the baseline of a minus sign, on which fractions and brackets are centred.
inline constexpr double mathAxis = 0.25;

/// `origin` is in the painter's coordinates, and `em` is the size of the type in them.
void paintBox(QPainter& painter, const Box& box, QPointF origin, double em, const QColor& colour);

}  // namespace meander::ui

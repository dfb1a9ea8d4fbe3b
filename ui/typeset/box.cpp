#include "typeset/box.h"

#include <QPainter>

#include <algorithm>

namespace meander::ui {

void Box::place(const Box& other, double x, double y) {
    ink.addPath(other.ink.translated(x, y));
    ink.setFillRule(Qt::WindingFill);
    width = std::max(width, x + other.width);
    ascent = std::max(ascent, other.ascent - y);
    descent = std::max(descent, other.descent + y);
    overhang = 0;
}

Box& Box::append(const Box& other, double gap) {
    place(other, width + gap, 0);
    overhang = other.overhang;
    return *this;
}

Box Box::scaled(double across, double down) const {
    return {QTransform::fromScale(across, down).map(ink), width * across, ascent * down,
            descent * down, overhang * across};
}

void paintBox(QPainter& painter, const Box& box, QPointF origin, double em, const QColor& colour) {
    // The type was cut for paper, on which ink spreads. A thin outline does the same on a screen.
    constexpr double spread = 0.22;
    const QTransform toDevice(em, 0, 0, em, origin.x(), origin.y());
    painter.save();
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(colour, spread, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin));
    painter.setBrush(colour);
    painter.drawPath(toDevice.map(box.ink));
    painter.restore();
}

}  // namespace meander::ui

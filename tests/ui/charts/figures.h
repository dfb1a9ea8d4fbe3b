#pragma once

#include <QImage>

#include <cmath>
#include <vector>

#include "charts/figure.h"

namespace meander::ui {

inline Curve curveThrough(const std::vector<Point>& points, Stroke stroke = {Ink::ofSeries(0), 3}) {
    return {samplesOf(points), stroke};
}

/// Whether the pixel that holds a position has nearly this colour.
inline bool hasColour(const QImage& image, QPointF at, const QColor& colour) {
    const QColor found = image.pixelColor(static_cast<int>(at.x()), static_cast<int>(at.y()));
    return std::abs(found.red() - colour.red()) + std::abs(found.green() - colour.green()) +
               std::abs(found.blue() - colour.blue()) <
           24;
}

inline int countColour(const QImage& image, const QRect& box, const QColor& colour) {
    int count = 0;
    for (int y = box.top(); y <= box.bottom(); ++y) {
        for (int x = box.left(); x <= box.right(); ++x) {
            count += hasColour(image, QPoint(x, y), colour) ? 1 : 0;
        }
    }
    return count;
}

}  // namespace meander::ui

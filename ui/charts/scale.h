#pragma once

#include <QRectF>

#include <algorithm>
#include <cmath>

#include "charts/figure.h"

namespace meander::ui {

/// Maps a drawable range onto pixels along one axis.
class Scale {
public:
    Scale() = default;
    Scale(Range range, bool logarithmic, double lowPixel, double highPixel);

    /// NaN for a value that the axis cannot show; otherwise finite, however far out of view.
    [[nodiscard]] double toPixel(double value) const {
        constexpr double farthest = 1e306;
        if (!canShow(value)) {
            return NAN;
        }
        const double offset = logarithmic_ ? logOfRatio(value) : value - range_.low;
        return std::clamp(lowPixel_ + offset * perUnit_ * pixels_, -farthest, farthest);
    }
    [[nodiscard]] bool canShow(double value) const {
        return std::isfinite(value) && (!logarithmic_ || value > 0);
    }
    [[nodiscard]] double toValue(double pixel) const;

    /// Pixels per unit at a value. It can be far beyond a double, hence the wider type.
    [[nodiscard]] long double slopeAt(double value) const;

    /// The range after zooming about a pixel, or after the picture is moved by some pixels.
    /// Where that could not be drawn, the range stays as it is.
    [[nodiscard]] Range zoomed(double factor, double aboutPixel) const;
    [[nodiscard]] Range panned(double pixels) const;

    [[nodiscard]] Range range() const { return range_; }
    [[nodiscard]] bool isLogarithmic() const { return logarithmic_; }
    [[nodiscard]] double length() const { return std::abs(pixels_); }

private:
    [[nodiscard]] double logOfRatio(double value) const;
    [[nodiscard]] Range between(double lowPixel, double highPixel) const;

    Range range_{0, 1};
    bool logarithmic_ = false;
    double lowPixel_ = 0;
    double pixels_ = 1;
    double perUnit_ = 1;
};

/// Maps a drawable view onto the rectangle inside the axes.
struct Mapping {
    QRectF area;
    Scale x;
    Scale y;

    [[nodiscard]] static Mapping of(const View& view, const Figure& figure, const QRectF& area);

    [[nodiscard]] QPointF toPixels(Point data) const {
        return {x.toPixel(data.x), y.toPixel(data.y)};
    }
    [[nodiscard]] Point toData(QPointF pixels) const {
        return {x.toValue(pixels.x()), y.toValue(pixels.y())};
    }
    /// A little more than the area, so that rounding hides nothing that lies on its edge.
    [[nodiscard]] QRectF visible() const { return area.adjusted(-0.25, -0.25, 0.25, 0.25); }
    /// False for NaN.
    [[nodiscard]] bool shows(QPointF pixels) const;
    /// The unit vector on screen along a vector in the data; nothing if it has no direction.
    [[nodiscard]] std::optional<QPointF> heading(Point at, Point vector) const;
};

}  // namespace meander::ui

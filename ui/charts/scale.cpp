#include "charts/scale.h"

#include "charts/view_fit.h"

namespace meander::ui {

Scale::Scale(Range range, bool logarithmic, double lowPixel, double highPixel)
    : range_(range), logarithmic_(logarithmic), lowPixel_(lowPixel), pixels_(highPixel - lowPixel) {
    perUnit_ = 1 / (logarithmic ? logOfRatio(range.high) : range.width());
}

// The ratio keeps the digits of a narrow view, which a difference of logarithms would lose.
double Scale::logOfRatio(double value) const {
    const double ratio = value / range_.low;
    return std::isnormal(ratio) ? std::log(ratio) : std::log(value) - std::log(range_.low);
}

double Scale::toValue(double pixel) const {
    const double offset = (pixel - lowPixel_) / pixels_ / perUnit_;
    if (!logarithmic_) {
        return range_.low + offset;
    }
    const double ratio = std::exp(offset);
    return std::isnormal(ratio) ? range_.low * ratio : std::exp(std::log(range_.low) + offset);
}

long double Scale::slopeAt(double value) const {
    return static_cast<long double>(perUnit_) * pixels_ / (logarithmic_ ? value : 1);
}

Range Scale::zoomed(double factor, double aboutPixel) const {
    return between(aboutPixel + (lowPixel_ - aboutPixel) / factor,
                   aboutPixel + (lowPixel_ + pixels_ - aboutPixel) / factor);
}

Range Scale::panned(double pixels) const {
    return pixels == 0 ? range_ : between(lowPixel_ - pixels, lowPixel_ + pixels_ - pixels);
}

Range Scale::between(double lowPixel, double highPixel) const {
    const Range range{toValue(lowPixel), toValue(highPixel)};
    return drawable(range, logarithmic_) == range ? range : range_;
}

Mapping Mapping::of(const View& view, const Figure& figure, const QRectF& area) {
    return {area, Scale(view.x, figure.x.logarithmic, area.left(), area.right()),
            Scale(view.y, figure.y.logarithmic, area.bottom(), area.top())};
}

bool Mapping::shows(QPointF pixels) const {
    const QRectF box = visible();
    return pixels.x() >= box.left() && pixels.x() <= box.right() && pixels.y() >= box.top() &&
           pixels.y() <= box.bottom();
}

std::optional<QPointF> Mapping::heading(Point at, Point vector) const {
    const long double across = vector.x * x.slopeAt(at.x);
    const long double down = vector.y * y.slopeAt(at.y);
    const long double length = std::sqrt(across * across + down * down);
    if (!std::isnormal(length)) {
        return std::nullopt;
    }
    return QPointF(static_cast<double>(across / length), static_cast<double>(down / length));
}

}  // namespace meander::ui

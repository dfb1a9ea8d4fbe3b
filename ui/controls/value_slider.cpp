#include "controls/value_slider.h"

#include <QMouseEvent>
#include <QPainter>
#include <QScopedValueRollback>
#include <QToolTip>

#include <algorithm>
#include <cmath>

#include "controls/number_input.h"
#include "theme/magnification.h"
#include "theme/theme.h"

namespace meander::ui {
namespace {

constexpr double trackInset = 10;
constexpr double handleRadius = 6.5;

}  // namespace

ValueSlider::ValueSlider() {
    setOrientation(Qt::Horizontal);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Fixed);
    setFocusPolicy(Qt::StrongFocus);
    setAttribute(Qt::WA_Hover);
    // The integer value is the percentage of the track, which assistive tools read and set.
    setRange(0, 100);
    connect(this, &QAbstractSlider::valueChanged, this, [this](int percentage) {
        if (!displaying_) {
            Q_EMIT numberChosen(scale_.roundValueAt(percentage / 100.0, 0.004));
        }
    });
}

void ValueSlider::display(double number, const SliderScale& scale) {
    const bool rescaled = !isSliderDown() && scale.range() != scale_.range();
    if (number == number_ && !rescaled) {
        return;
    }
    if (rescaled) {
        scale_ = scale;
    }
    number_ = number;
    const QScopedValueRollback guard(displaying_, true);
    setValue(qRound(100 * scale_.shareOf(number)));
    setAccessibleDescription(tr("%1, between %2 and %3")
                                 .arg(typedNumber(number), typedNumber(scale_.range().low),
                                      typedNumber(scale_.range().high)));
    update();
}

void ValueSlider::setSeries(std::optional<std::size_t> series) {
    series_ = series;
    update();
}

void ValueSlider::setTicks(std::vector<SliderTick> ticks) {
    if (ticks != ticks_) {
        ticks_ = std::move(ticks);
        update();
    }
}

const SliderTick* ValueSlider::tickNear(double x) const {
    const SliderTick* nearest = nullptr;
    double reach = 4;
    for (const SliderTick& tick : ticks_) {
        if (const double gap = std::abs(xOf(tick.value) - x); gap <= reach) {
            reach = gap;
            nearest = &tick;
        }
    }
    return nearest;
}

bool ValueSlider::event(QEvent* event) {
    if (event->type() == QEvent::ToolTip) {
        const auto* help = static_cast<const QHelpEvent*>(event);
        if (const SliderTick* tick = tickNear(help->x())) {
            QToolTip::showText(help->globalPos(),
                               tr("%1, at %2").arg(tick->caption, typedNumber(tick->value, 7)),
                               this);
            return true;
        }
    }
    return QAbstractSlider::event(event);
}

QPoint ValueSlider::positionOf(double number) const {
    return {qRound(xOf(number)), height() / 2};
}

double ValueSlider::trackLength() const {
    return std::max(width() - 2 * trackInset, 1.0);
}

double ValueSlider::xOf(double number) const {
    return trackInset + scale_.shareOf(number) * trackLength();
}

void ValueSlider::paintEvent(QPaintEvent* /*event*/) {
    const Theme& theme = Theme::current();
    const QColor colour = series_ ? theme.seriesColour(*series_) : theme.accent;
    const QPointF handle(xOf(number_), height() / 2.0);
    QPainter painter(this);
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(QPen(theme.border, magnified(4), Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(handle, QPointF(width() - trackInset + 4, handle.y()));
    painter.setPen(QPen(colour, magnified(4), Qt::SolidLine, Qt::RoundCap));
    painter.drawLine(QPointF(trackInset - 4, handle.y()), handle);
    painter.setPen(QPen(theme.seriesColour(1), 2, Qt::SolidLine, Qt::RoundCap));
    for (const SliderTick& tick : ticks_) {
        painter.drawLine(QLineF(xOf(tick.value), handle.y() - 8, xOf(tick.value), handle.y() + 8));
    }
    if (hasFocus() || underMouse()) {
        QColor halo = colour;
        halo.setAlpha(hasFocus() ? 80 : 40);
        painter.setPen(Qt::NoPen);
        painter.setBrush(halo);
        painter.drawEllipse(handle, trackInset, trackInset);
    }
    painter.setPen(QPen(colour, 2));
    painter.setBrush(isSliderDown() ? colour : theme.paper);
    const double radius = std::min(handleRadius * magnification(), trackInset - 1.5);
    painter.drawEllipse(handle, radius, radius);
}

void ValueSlider::mousePressEvent(QMouseEvent* event) {
    if (event->button() != Qt::LeftButton) {
        event->ignore();
        return;
    }
    lastX_ = event->position().x();
    const bool onHandle = std::abs(lastX_ - xOf(number_)) <= handleRadius + 1;
    grip_ = onHandle ? lastX_ - positionOf(number_).x() : 0;
    setSliderDown(true);
    // The handle covers its middle, but a tick still shows above and below it.
    const bool besideHandle =
        !onHandle || std::abs(event->position().y() - height() / 2.0) > handleRadius;
    if (const SliderTick* tick = tickNear(lastX_); tick != nullptr && besideHandle) {
        Q_EMIT numberChosen(double{tick->value});
    } else if (!onHandle) {
        dragTo(lastX_);
    }
    update();
}

void ValueSlider::mouseMoveEvent(QMouseEvent* event) {
    const double x = event->position().x();
    if (isSliderDown() && std::exchange(lastX_, x) != x) {
        dragTo(x - grip_);
    }
}

void ValueSlider::mouseReleaseEvent(QMouseEvent* event) {
    if (event->button() == Qt::LeftButton) {
        setSliderDown(false);
        update();
    }
}

void ValueSlider::dragTo(double x) {
    const double share = (x - trackInset) / trackLength();
    const bool caught = share > 0 && share < 1 && scale_.range().contains(written_) &&
                        std::abs(x - xOf(written_)) <= 1.5;
    Q_EMIT numberChosen(caught ? written_ : scale_.roundValueAt(share, 0.6 / trackLength()));
}

void ValueSlider::keyPressEvent(QKeyEvent* event) {
    const int stride = event->modifiers().testFlag(Qt::ShiftModifier) ? 10 : 1;
    switch (event->key()) {
    case Qt::Key_Right:
    case Qt::Key_Up:
        Q_EMIT numberChosen(scale_.stepped(number_, stride));
        break;
    case Qt::Key_Left:
    case Qt::Key_Down:
        Q_EMIT numberChosen(scale_.stepped(number_, -stride));
        break;
    case Qt::Key_PageUp:
    case Qt::Key_PageDown:
        Q_EMIT numberChosen(scale_.stepped(number_, event->key() == Qt::Key_PageUp ? 10 : -10));
        break;
    case Qt::Key_Home:
        Q_EMIT numberChosen(scale_.range().low);
        break;
    case Qt::Key_End:
        Q_EMIT numberChosen(scale_.range().high);
        break;
    case Qt::Key_Delete:
    case Qt::Key_Backspace:
        Q_EMIT resetRequested();
        break;
    default:
        event->ignore();
    }
}

void ValueSlider::wheelEvent(QWheelEvent* event) {
    event->ignore();
}

void ValueSlider::hideEvent(QHideEvent* /*event*/) {
    setSliderDown(false);
}

}  // namespace meander::ui

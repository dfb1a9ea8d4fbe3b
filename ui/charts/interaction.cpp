#include "charts/interaction.h"

#include <QKeyEvent>
#include <QMouseEvent>

#include <utility>

#include "charts/legend_popups.h"
#include "theme/magnification.h"

namespace meander::ui {
namespace {

constexpr double dragThreshold = 4;
constexpr double zoomStep = 1.2;

QPointF inChart(QPointF inWidget) {
    return inWidget / magnification();
}

}  // namespace

Interaction::Interaction(Plot& plot, std::function<const Layout&()> layout)
    : plot_(plot), layout_(std::move(layout)) {}

bool Interaction::handle(QEvent& event) {
    switch (event.type()) {
    case QEvent::MouseButtonPress:
    case QEvent::MouseButtonDblClick:
        return press(static_cast<QMouseEvent&>(event));
    case QEvent::MouseMove:
        move(static_cast<QMouseEvent&>(event));
        return true;
    case QEvent::MouseButtonRelease:
        if (const auto& mouse = static_cast<QMouseEvent&>(event);
            mouse.button() == Qt::LeftButton) {
            release();
            hover(inChart(mouse.position()));
        }
        return true;
    case QEvent::Leave:
        hover(std::nullopt);
        return false;
    case QEvent::Hide:
        if (press_) {
            press_->clicks = false;
            release();
        }
        return false;
    case QEvent::ToolTip:
        return showLegendTip(plot_, layout_().legend, static_cast<QHelpEvent&>(event));
    case QEvent::Wheel:
        turnWheel(static_cast<QWheelEvent&>(event));
        return true;
    case QEvent::NativeGesture:
        if (const auto& pinch = static_cast<QNativeGestureEvent&>(event);
            pinch.gestureType() == Qt::ZoomNativeGesture) {
            zoom(std::exp(pinch.value()), inChart(pinch.position()),
                 axesAt(inChart(pinch.position())));
            return true;
        }
        return false;
    case QEvent::KeyPress:
        return pressKey(static_cast<QKeyEvent&>(event));
    case QEvent::ContextMenu:
        if (const auto& menu = static_cast<QContextMenuEvent&>(event); !press_) {
            const std::optional<Handle> under = handleUnder(inChart(menu.pos()));
            Q_EMIT plot_.menuRequested(menu.globalPos(), under && under->number < firstNoteHandle
                                                             ? std::optional(under->number)
                                                             : std::nullopt);
        }
        return true;
    case QEvent::FocusIn:
        // Focus that returns from a menu or another window keeps the look that it had.
        if (const Qt::FocusReason reason = static_cast<QFocusEvent&>(event).reason();
            reason != Qt::PopupFocusReason && reason != Qt::ActiveWindowFocusReason) {
            focusRing_ = reason == Qt::TabFocusReason || reason == Qt::BacktabFocusReason ||
                         reason == Qt::ShortcutFocusReason;
        }
        return false;
    default:
        return false;
    }
}

void Interaction::paintFeedback(Canvas& canvas) const {
    if (litHandle_) {
        paintHandleGlow(canvas, plot_.figure(), layout_().mapping, *litHandle_);
    }
    if (const QRectF entry = plot_.legendArea(litKey_); !entry.isEmpty()) {
        canvas.panel(entry, canvas.colourOf({Ink::Role::Accent, 0, 0.1}), Qt::transparent);
    }
    if (focusRing_ && plot_.hasFocus()) {
        canvas.panel(QRectF({}, layout_().size).adjusted(1, 1, -2, -2), Qt::transparent,
                     canvas.theme().accent);
        // The sight, at which Enter clicks.
        const QPointF centre = plot_.plotArea().center();
        for (const QPointF arm : {QPointF(1, 0), QPointF(-1, 0), QPointF(0, 1), QPointF(0, -1)}) {
            canvas.line(centre + 4 * arm, centre + 11 * arm, {{Ink::Role::Accent}, 1.5});
        }
    }
}

Interaction::Axes Interaction::axesAt(QPointF position) const {
    const QRectF area = plot_.plotArea();
    const bool below = position.y() > area.bottom();
    const bool beside = position.x() < area.left() || position.x() > area.right();
    return {.x = below || !beside, .y = !below};
}

QString Interaction::legendKeyAt(QPointF position) const {
    for (const Legend::Item& item : layout_().legend.items) {
        if (item.box.contains(position)) {
            return item.entry.key;
        }
    }
    return {};
}

std::optional<Handle> Interaction::handleUnder(QPointF position) const {
    return handleAt(plot_.figure(), layout_().mapping, position);
}

bool Interaction::press(const QMouseEvent& event) {
    if (event.button() != Qt::LeftButton) {
        return false;
    }
    const QPointF at = inChart(event.position());
    press_ = Press{at, at, axesAt(at), handleUnder(at), legendKeyAt(at)};
    if (std::exchange(focusRing_, false)) {
        plot_.update();
    }
    if (event.type() == QEvent::MouseButtonDblClick && press_->legendKey.isEmpty()) {
        // The first of the two presses has already counted as a click.
        press_->clicks = false;
        using enum FigurePart::Kind;
        for (const FigurePart::Kind kind : {Title, XAxis, YAxis, RightAxis}) {
            if (plot_.areaOf({kind}).contains(at)) {
                press_.reset();
                Q_EMIT plot_.partChosen({kind});
                return true;
            }
        }
        if (!press_->handle && press_->axes.x != press_->axes.y) {
            Q_EMIT plot_.fitRequested();
        }
    }
    return true;
}

void Interaction::move(const QMouseEvent& event) {
    const QPointF at = inChart(event.position());
    if (press_ && !event.buttons().testFlag(Qt::LeftButton)) {
        // Something else, such as a dialog, took the release.
        press_->clicks = false;
        release();
    }
    if (!press_) {
        hover(at);
        return;
    }
    if (!press_->dragging && QLineF(press_->at, at).length() < dragThreshold) {
        return;
    }
    const Press before = *press_;
    press_->dragging = true;
    press_->latest = at;
    if (!before.dragging) {
        const bool slides = before.handle && before.handle->cursor != Qt::OpenHandCursor;
        plot_.setCursor(slides ? before.handle->cursor : Qt::ClosedHandCursor);
        if (std::exchange(hovering_, false)) {
            Q_EMIT plot_.hovered(std::nullopt);
        }
        if (before.handle) {
            litHandle_ = before.handle->number;
            dragHandle(before, before.at, Plot::DragPhase::Began);
        }
    }
    if (before.handle) {
        dragHandle(before, at, Plot::DragPhase::Moved);
    } else {
        pan(at - before.latest, before.axes);
    }
}

void Interaction::release() {
    const std::optional<Press> ended = std::exchange(press_, std::nullopt);
    if (!ended) {
        return;
    }
    if (ended->dragging) {
        if (ended->handle) {
            dragHandle(*ended, ended->latest, Plot::DragPhase::Ended);
        }
    } else if (ended->clicks && ended->handle && ended->handle->number >= firstNoteHandle) {
        Q_EMIT plot_.partChosen(
            {FigurePart::Kind::Note,
             static_cast<std::size_t>(ended->handle->number - firstNoteHandle)});
    } else if (ended->clicks && ended->handle) {
        Q_EMIT plot_.handleClicked(ended->handle->number);
    } else if (ended->clicks && ended->legendKey == Legend::remainderKey) {
        showLegendMenu(plot_, layout_().legend, layout_().legend.items.size() - 1);
    } else if (ended->clicks && !ended->legendKey.isEmpty()) {
        Q_EMIT plot_.legendClicked(ended->legendKey);
    } else if (ended->clicks && layout_().mapping.shows(ended->at)) {
        Q_EMIT plot_.clicked(plot_.toData(ended->at));
    } else if (ended->clicks) {
        for (std::size_t i = 0; i < layout_().legend.items.size(); ++i) {
            if (layout_().legend.items[i].box.contains(ended->at)) {
                Q_EMIT plot_.partChosen({FigurePart::Kind::Curve, i});
                return;
            }
        }
    }
}

void Interaction::hover(std::optional<QPointF> position) {
    if (isDragging()) {
        return;
    }
    const std::optional<Handle> under = position ? handleUnder(*position) : std::nullopt;
    const std::optional<int> number = under ? std::optional(under->number) : std::nullopt;
    const QString key = position ? legendKeyAt(*position) : QString();
    if (number != litHandle_ || key != litKey_) {
        litHandle_ = number;
        litKey_ = key;
        plot_.update();
    }
    plot_.setCursor(under           ? under->cursor
                    : key.isEmpty() ? Qt::ArrowCursor
                                    : Qt::PointingHandCursor);
    const bool inside = position && layout_().mapping.shows(*position);
    if (std::exchange(hovering_, inside) || inside) {
        Q_EMIT plot_.hovered(inside ? position : std::nullopt);
    }
}

// The handle keeps its offset from the pointer, so that it does not jump, and stays in view.
void Interaction::dragHandle(const Press& press, QPointF position, Plot::DragPhase phase) {
    const QPointF at = press.handle->at + position - press.at;
    const Point to = plot_.toData(at);
    const View view = plot_.view();
    const Point inView{std::clamp(to.x, view.x.low, view.x.high),
                       std::clamp(to.y, view.y.low, view.y.high)};
    if (const int number = press.handle->number; number >= firstNoteHandle) {
        Q_EMIT plot_.noteDragged(number - firstNoteHandle, inView, phase);
    } else {
        Q_EMIT plot_.handleDragged(number, inView, phase);
    }
}

void Interaction::turnWheel(const QWheelEvent& event) {
    // A wheel's notch is 120 units. Trackpads send fractions of that, or only pixels.
    const double notches = event.angleDelta().isNull() ? event.pixelDelta().y() / 60.0
                                                       : event.angleDelta().y() / 120.0;
    if (notches != 0) {
        zoom(std::pow(zoomStep, std::clamp(notches, -10.0, 10.0)), inChart(event.position()),
             axesAt(inChart(event.position())));
        hover(inChart(event.position()));
    }
}

bool Interaction::pressKey(const QKeyEvent& event) {
    if (event.modifiers().testAnyFlags(Qt::ControlModifier | Qt::AltModifier | Qt::MetaModifier)) {
        return false;
    }
    const QRectF area = plot_.plotArea();
    switch (const int key = event.key(); key) {
    case Qt::Key_Left:
    case Qt::Key_Right:
        pan({area.width() / (key == Qt::Key_Left ? 10 : -10), 0}, {});
        return true;
    case Qt::Key_Up:
    case Qt::Key_Down:
        pan({0, area.height() / (key == Qt::Key_Up ? 10 : -10)}, {});
        return true;
    case Qt::Key_Plus:
    case Qt::Key_Equal:
    case Qt::Key_Minus:
        zoom(key == Qt::Key_Minus ? 1 / zoomStep : zoomStep, area.center(), {});
        return true;
    case Qt::Key_Return:
    case Qt::Key_Enter:
        focusRing_ = true;
        Q_EMIT plot_.clicked(plot_.toData(area.center()));
        return true;
    case Qt::Key_L:
        showLegendMenu(plot_, layout_().legend, 0);
        return true;
    case Qt::Key_Home:
    case Qt::Key_0:
        Q_EMIT plot_.fitRequested();
        return true;
    default:
        return false;
    }
}

void Interaction::zoom(double factor, QPointF about, Axes axes) {
    const Mapping& mapping = layout_().mapping;
    show({axes.x ? mapping.x.zoomed(factor, about.x()) : mapping.x.range(),
          axes.y ? mapping.y.zoomed(factor, about.y()) : mapping.y.range()});
}

void Interaction::pan(QPointF pixels, Axes axes) {
    const Mapping& mapping = layout_().mapping;
    show({mapping.x.panned(axes.x ? pixels.x() : 0), mapping.y.panned(axes.y ? pixels.y() : 0)});
}

void Interaction::show(const View& view) {
    if (view != plot_.view()) {
        plot_.setView(view);
        Q_EMIT plot_.viewChanged(view);
    }
}

}  // namespace meander::ui

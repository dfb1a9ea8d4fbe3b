#include "charts/plot.h"

#include <QEvent>
#include <QtMath>

#include <cstring>
#include <utility>

#include "charts/frame.h"
#include "charts/interaction.h"
#include "charts/overlays.h"
#include "charts/reduction.h"
#include "charts/view_fit.h"
#include "theme/magnification.h"

namespace meander::ui {

/// The picture is kept at two stages, so that a slider repaints no axes and a cursor no curves.
struct Plot::Parts {
    explicit Parts(Plot& owner)
        : plot(owner), interaction(owner, [this]() -> const Layout& { return currentLayout(); }) {}

    /// A hidden widget is not told that it has been resized, so the size is checked at each use.
    const Layout& currentLayout() {
        const QSizeF size = QSizeF(plot.size()) / magnification();
        if (layoutIsStale || layout.size != size) {
            const QRectF before = layout.mapping.area;
            // The sides close in again only with a new view, and never under a drag.
            const bool holdStill =
                (interaction.isDragging() || !frameIsStale) && layout.size == size;
            layout = layOut(figure, plot.view(), size, holdStill ? layout.sides() : QMarginsF());
            layoutIsStale = false;
            pictureIsStale = true;
            frameIsStale = frameIsStale || layout.mapping.area != before;
        }
        return layout;
    }

    void refresh() {
        plot.update();
        const QSizeF size = currentLayout().mapping.area.size();
        if (std::exchange(announcedSize, size) != size) {
            Q_EMIT plot.plotAreaResized();
        }
    }

    void paintPicture(double ratio) {
        currentLayout();
        const QSize pixels(qCeil(plot.width() * ratio), qCeil(plot.height() * ratio));
        const double scale = ratio * magnification();
        if (frame.size() != pixels || frame.devicePixelRatio() != scale) {
            for (QImage* image : {&frame, &picture}) {
                *image = QImage(pixels, QImage::Format_RGB32);
                image->setDevicePixelRatio(scale);
            }
            frameIsStale = true;
        }
        if (std::exchange(theme, &Theme::current()) != &Theme::current() || frameIsStale) {
            frame.fill(theme->paper);
            Canvas canvas(frame, *theme);
            paintFrame(canvas, layout, figure);
            frameIsStale = false;
            pictureIsStale = true;
        }
        if (std::exchange(pictureIsStale, false)) {
            std::memcpy(picture.bits(), frame.constBits(), frame.sizeInBytes());
            Canvas canvas(picture, *theme);
            paintContents(canvas, layout, figure);
        }
    }

    void paintWidget() {
        Canvas canvas(plot, Theme::current(), 0.5);
        // The widget may be rendered into a picture that is finer than its screen.
        paintPicture(canvas.painter().deviceTransform().m11());
        canvas.painter().scale(magnification(), magnification());
        canvas.painter().drawImage(0, 0, picture);
        if (dimmed) {
            canvas.painter().fillRect(plot.rect(), canvas.veil(0.6F));
        }
        interaction.paintFeedback(canvas);
        paintNotice(canvas, layout.mapping.area, notice, tone == Tone::Trouble);
        if (cursor) {
            paintCursor(canvas, layout.mapping, *cursor);
        }
    }

    Plot& plot;
    Interaction interaction;
    Figure figure;
    View askedView;  ///< Not mended, since what can be drawn depends on the figure's axes.
    std::optional<Cursor> cursor;
    QString notice;
    Tone tone = Tone::Information;
    bool dimmed = false;

    Layout layout;
    QSizeF announcedSize;
    const Theme* theme = nullptr;
    QImage frame;
    QImage picture;
    bool layoutIsStale = true;
    bool frameIsStale = true;
    bool pictureIsStale = true;
};

Plot::Plot(QWidget* parent) : QWidget(parent), parts_(std::make_unique<Parts>(*this)) {
    setAttribute(Qt::WA_OpaquePaintEvent);
    setMouseTracking(true);
    setFocusPolicy(Qt::StrongFocus);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Expanding);
}

Plot::~Plot() = default;

void Plot::setFigure(Figure figure) {
    const Figure& old = parts_->figure;
    if (figure.x != old.x || figure.y != old.y || figure.right != old.right ||
        figure.colourBar != old.colourBar) {
        parts_->frameIsStale = true;
        parts_->layoutIsStale = true;
    }
    if (figure.legend != old.legend || figure.footnote != old.footnote ||
        figure.title != old.title) {
        parts_->layoutIsStale = true;
    }
    parts_->figure = std::move(figure);
    parts_->pictureIsStale = true;
    parts_->refresh();
}

const Figure& Plot::figure() const {
    return parts_->figure;
}

void Plot::setView(const View& view) {
    if (std::exchange(parts_->askedView, view) != view) {
        parts_->layoutIsStale = true;
        parts_->frameIsStale = true;
        parts_->refresh();
    }
}

View Plot::view() const {
    return drawable(parts_->askedView, parts_->figure);
}

void Plot::setTimeCursor(std::optional<Cursor> cursor) {
    if (cursor || parts_->cursor) {
        parts_->cursor = std::move(cursor);
        update();
    }
}

const std::optional<Cursor>& Plot::timeCursor() const {
    return parts_->cursor;
}

void Plot::setDimmed(bool dimmed) {
    if (std::exchange(parts_->dimmed, dimmed) != dimmed) {
        update();
    }
}

bool Plot::isDimmed() const {
    return parts_->dimmed;
}

void Plot::setNotice(const QString& text, Tone tone) {
    if (text != parts_->notice || tone != parts_->tone) {
        parts_->notice = text;
        parts_->tone = tone;
        setAccessibleDescription(text);
        update();
    }
}

QString Plot::notice() const {
    return parts_->notice;
}

QRectF Plot::plotArea() const {
    return parts_->currentLayout().mapping.area;
}

QPointF Plot::toPixels(Point point) const {
    return parts_->currentLayout().mapping.toPixels(point);
}

Point Plot::toData(QPointF pixels) const {
    return parts_->currentLayout().mapping.toData(pixels);
}

QRectF Plot::legendArea(const QString& key) const {
    for (const Legend::Item& item : parts_->currentLayout().legend.items) {
        if (!key.isEmpty() && item.entry.key == key) {
            return item.box;
        }
    }
    return {};
}

std::optional<std::size_t> Plot::nearestSample(const Samples& samples, QPointF pixels,
                                               double reach) const {
    const Mapping& mapping = parts_->currentLayout().mapping;
    const IndexRange range =
        samplesBetween(samples, mapping.x, pixels.x() - reach, pixels.x() + reach);
    std::optional<std::size_t> nearest;
    double least = reach * reach;
    for (std::size_t i = range.begin; i < range.end; ++i) {
        const QPointF away = mapping.toPixels({samples.x[i], samples.y[i]}) - pixels;
        const double distance = QPointF::dotProduct(away, away);
        if (distance < least || (!nearest && distance == least)) {
            least = distance;
            nearest = i;
        }
    }
    return nearest;
}

QRectF Plot::areaOf(FigurePart part) const {
    const Layout& layout = parts_->currentLayout();
    const QRectF& area = layout.mapping.area;
    constexpr double band = Layout::titleBand;
    switch (part.kind) {
    case FigurePart::Kind::Title:
        return {area.left(), 0, area.width(), figure().title.isEmpty() ? area.top() : band + 2};
    case FigurePart::Kind::XAxis:
        return {area.left(), area.bottom() + Layout::labelGap + 14, area.width(), band};
    case FigurePart::Kind::YAxis:
        return {0, area.top(), band + 2, area.height()};
    case FigurePart::Kind::RightAxis:
        return figure().right
                   ? QRectF(layout.size.width() - band - 2, area.top(), band + 2, area.height())
                   : QRectF();
    case FigurePart::Kind::Curve:
        return part.index < layout.legend.items.size() ? layout.legend.items[part.index].box
                                                       : QRectF();
    case FigurePart::Kind::Note:
        for (const Layer& layer : figure().layers) {
            if (const auto* note = std::get_if<Marker>(&layer);
                note != nullptr && note->handle == firstNoteHandle + static_cast<int>(part.index)) {
                return {toPixels(note->at) - QPointF(40, 8), QSizeF(80, 16)};
            }
        }
    }
    return {};
}

QSize Plot::sizeHint() const {
    return {480, 360};
}

QSize Plot::minimumSizeHint() const {
    return {200, 140};
}

bool Plot::event(QEvent* event) {
    if (event->type() == QEvent::ApplicationFontChange || event->type() == QEvent::FontChange) {
        parts_->layoutIsStale = true;
        parts_->frameIsStale = true;
    } else if (event->type() == QEvent::Resize) {
        parts_->refresh();
    }
    return (isEnabled() && parts_->interaction.handle(*event)) || QWidget::event(event);
}

void Plot::paintEvent(QPaintEvent* /*event*/) {
    parts_->paintWidget();
    Q_EMIT painted();
}

}  // namespace meander::ui

#include "charts/canvas.h"

#include <QPaintEngine>

#include <algorithm>
#include <cmath>

#include "charts/lettering.h"

namespace meander::ui {
namespace {

/// Drawn and skipped lengths, allowing for the round cap that each dash gains at both ends.
std::vector<double> dashesOf(const Stroke& stroke) {
    const double dot = 0.05;
    const double gap = stroke.width + std::max(2.5, 1.4 * stroke.width);
    switch (stroke.dash) {
    case Dash::Dashed:
        return {5, gap};
    case Dash::Dotted:
        return {dot, gap - 0.5};
    case Dash::DashDot:
        return {8, gap, dot, gap};
    case Dash::LongDash:
        return {13, gap + 1};
    default:
        return {};
    }
}

QPolygonF polygonAt(QPointF at, double radius, std::initializer_list<QPointF> corners) {
    QPolygonF polygon;
    for (const QPointF corner : corners) {
        polygon << at + radius * corner;
    }
    return polygon;
}

}  // namespace

Canvas::Canvas(QPaintDevice& device, const Theme& theme, double grain)
    : theme_(theme), grain_(grain), painter_(&device) {
    painter_.setRenderHint(QPainter::Antialiasing);
    if (painter_.isActive() && painter_.paintEngine()->type() == QPaintEngine::Raster) {
        ratio_ = device.devicePixelRatio();
    }
}

Canvas::Canvas(QImage& image, const Theme& theme)
    : Canvas(image, theme, 0.5 / image.devicePixelRatio()) {
    coverage_.emplace(image);
}

QColor Canvas::colourOf(const Ink& ink) const {
    // The ramp's darkest end would be lost on dark paper.
    const double shade =
        theme_.paper.lightness() < 128 ? std::lerp(0.2, 1.0, ink.shade) : ink.shade;
    const std::array byRole{theme_.text,
                            theme_.muted,
                            theme_.faint,
                            theme_.accent,
                            theme_.good,
                            theme_.warning,
                            theme_.bad,
                            theme_.seriesColour(ink.series),
                            Theme::rampColour(shade)};
    QColor colour = byRole.at(static_cast<std::size_t>(ink.role));
    colour.setAlphaF(static_cast<float>(std::clamp(ink.opacity, 0.0, 1.0)));
    return colour;
}

QColor Canvas::veil(float opacity) const {
    QColor colour = theme_.paper;
    colour.setAlphaF(opacity);
    return colour;
}

double Canvas::snapped(double position, double width) const {
    const double half = std::max(1.0, std::round(width * ratio_)) / 2;
    return ratio_ == 0 ? position : (std::round(position * ratio_ - half) + half) / ratio_;
}

void Canvas::prepareVectors(const QPen& pen, const QBrush& brush) {
    painter_.setPen(pen);
    painter_.setBrush(brush);
}

void Canvas::stroke(std::span<const Piece> pieces, const Stroke& stroke) {
    if (stroke.dash == Dash::None || !(stroke.width > 0)) {
        return;
    }
    const std::vector<double> dashes = dashesOf(stroke);
    if (coverage_) {
        for (const Piece& piece : pieces) {
            coverage_->addPiece(piece, stroke.width, dashes);
        }
        coverage_->fill(colourOf(stroke.ink));
        return;
    }
    QPen pen(colourOf(stroke.ink), stroke.width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin);
    QList<double> pattern;
    for (const double length : dashes) {
        pattern << length / stroke.width;
    }
    pen.setDashPattern(pattern);
    prepareVectors(pen, Qt::NoBrush);
    for (const Piece& piece : pieces) {
        if (lengthOf(piece) == 0) {
            painter_.drawLine(piece.front(), piece.front() + QPointF(0.01, 0));
        } else {
            painter_.drawPolyline(piece.data(), static_cast<int>(piece.size()));
        }
    }
}

void Canvas::line(QPointF from, QPointF to, const Stroke& style) {
    stroke(std::array{Piece{from, to}}, style);
}

void Canvas::dots(const Piece& points, const Ink& ink, double size) {
    for (const QPointF point : points) {
        if (coverage_) {
            coverage_->addLine(point, point, size);
        } else {
            symbol(point, Symbol::Dot, ink, size);
        }
    }
    if (coverage_) {
        coverage_->fill(colourOf(ink));
    }
}

void Canvas::arrowheads(std::span<const Arrowhead> shapes, const Ink& ink) {
    prepareVectors(Qt::NoPen, colourOf(ink));
    for (const Arrowhead& corners : shapes) {
        if (coverage_) {
            coverage_->addArrowhead(corners);
        } else {
            painter_.drawConvexPolygon(corners.data(), 3);
        }
    }
    if (coverage_) {
        coverage_->fill(colourOf(ink));
    }
}

void Canvas::symbol(QPointF at, Symbol symbol, const Ink& ink, double size) {
    const QColor colour = colourOf(ink);
    const double radius = size / 2;
    const double rim = std::clamp(size / 6, 1.2, 2.0);
    prepareVectors(Qt::NoPen, colour);
    switch (symbol) {
    case Symbol::None:
        break;
    case Symbol::Dot:
        painter_.drawEllipse(at, radius, radius);
        break;
    case Symbol::Ring:
    case Symbol::HalfDot:
        prepareVectors(QPen(colour, rim), theme_.paper);
        painter_.drawEllipse(at, radius, radius);
        if (symbol == Symbol::HalfDot) {
            prepareVectors(Qt::NoPen, colour);
            painter_.drawPie(QRectF(at.x() - radius, at.y() - radius, size, size), 90 * 16,
                             180 * 16);
        }
        break;
    case Symbol::Square:
        painter_.drawPolygon(polygonAt(at, 0.9 * radius, {{-1, -1}, {1, -1}, {1, 1}, {-1, 1}}));
        break;
    case Symbol::Triangle:
        painter_.drawPolygon(polygonAt(at, radius, {{0, -1.25}, {1.2, 0.85}, {-1.2, 0.85}}));
        break;
    case Symbol::Diamond:
        painter_.drawPolygon(polygonAt(at, 1.25 * radius, {{0, -1}, {1, 0}, {0, 1}, {-1, 0}}));
        break;
    case Symbol::Cross:
        painter_.drawPolygon(polygonAt(at, 0.37 * radius,
                                       {{0, -1},
                                        {2, -3},
                                        {3, -2},
                                        {1, 0},
                                        {3, 2},
                                        {2, 3},
                                        {0, 1},
                                        {-2, 3},
                                        {-3, 2},
                                        {-1, 0},
                                        {-3, -2},
                                        {-2, -3}}));
        break;
    }
}

void Canvas::panel(const QRectF& box, const QColor& fill, const QColor& edge) {
    prepareVectors(edge.alpha() == 0 ? QPen(Qt::NoPen) : QPen(edge, 1), fill);
    painter_.drawRoundedRect(QRectF(QPointF(snapped(box.left(), 1), snapped(box.top(), 1)),
                                    QPointF(snapped(box.right(), 1), snapped(box.bottom(), 1))),
                             5, 5);
}

void Canvas::text(const QRectF& box, Qt::Alignment alignment, const QString& text,
                  const QFont& font, const QColor& colour) {
    const QFontMetricsF metrics(font);
    QString shown = printable(text);
    double width = textWidth(shown, font);
    if (width > box.width() + 0.5) {
        // Centred text is a title, which ends in its symbol and unit.
        const auto mode = alignment == Qt::AlignHCenter ? Qt::ElideMiddle : Qt::ElideRight;
        shown = metrics.elidedText(shown, mode, box.width());
        width = metrics.horizontalAdvance(shown);
    }
    const double spare = box.width() - width;
    const double indent = alignment == Qt::AlignLeft    ? 0
                          : alignment == Qt::AlignRight ? spare
                                                        : spare / 2;
    QFont face = font;
    if (painter_.paintEngine()->type() == QPaintEngine::Pdf) {
        // Qt gives a font's alternative shapes no character, so a reader could not find or copy
        // them.
        face.setStyleStrategy(QFont::PreferNoShaping);
    }
    painter_.setFont(face);
    painter_.setPen(colour);
    painter_.drawText(
        QPointF(box.left() + indent, std::round(box.center().y() + metrics.capHeight() / 2)),
        shown);
}

}  // namespace meander::ui

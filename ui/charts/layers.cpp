#include "charts/layers.h"

#include <algorithm>

#include <QPainterPath>

#include "charts/labels.h"
#include "charts/raster.h"
#include "charts/reduction.h"

namespace meander::ui {
namespace {

Arrowhead arrowhead(QPointF centre, QPointF heading, double length, double width) {
    const QPointF back = centre - heading * length / 2;
    const QPointF aside = QPointF(-heading.y(), heading.x()) * width / 2;
    return {centre + heading * length / 2, back + aside, back - aside};
}

/// The length of curve that must be nearly straight under an arrowhead.
constexpr double longestStretch = 30;

/// Where a head goes: `from` along the piece, or further if an orbit has come round to an earlier
/// head.
std::optional<QLineF> shaftNear(const Piece& piece, double from, double length, double size,
                                const std::vector<Arrowhead>& earlier) {
    constexpr double apart = 45;
    for (int shifts = 0; shifts < 3 && from + 2 * apart * shifts + longestStretch / 2 < length;
         ++shifts) {
        const double along = from + 2 * apart * shifts;
        const auto chord = [&](double span) {
            return QLineF(pointAlong(piece, along - span / 2), pointAlong(piece, along + span / 2));
        };
        const QLineF shaft = chord(size);
        const auto isClose = [&](const Arrowhead& head) {
            return QLineF(head.front(), shaft.p2()).length() < apart;
        };
        if (std::ranges::none_of(earlier, isClose)) {
            // On a tight bend, such as the heart of a spiral, a head would hide the curve.
            return chord(longestStretch).length() > 0.9 * longestStretch ? std::optional(shaft)
                                                                         : std::nullopt;
        }
    }
    return std::nullopt;
}

/// Spaced from the start of what is in view, so that they stay put while the far end changes.
void paintArrowheads(Canvas& canvas, const std::vector<Piece>& pieces, const Stroke& stroke) {
    constexpr double spacing = 380;
    int placesLeft = 3;
    const double size = 6 + 2.5 * stroke.width;
    std::vector<Arrowhead> heads;
    for (const Piece& piece : pieces) {
        const double length = placesLeft > 0 ? lengthOf(piece) : 0;
        const double first = std::min(length / 2, spacing / 3);
        for (int i = 0; placesLeft > 0 && first + i * spacing + longestStretch / 2 < length; ++i) {
            if (const auto shaft = shaftNear(piece, first + i * spacing, length, size, heads)) {
                heads.push_back(arrowhead(shaft->center(),
                                          (shaft->p2() - shaft->p1()) / shaft->length(), size,
                                          0.8 * size));
            }
            --placesLeft;
        }
    }
    canvas.arrowheads(heads, stroke.ink);
}

void paintSymbols(Canvas& canvas, const Mapping& mapping, const Curve& curve) {
    constexpr double usual = 7;
    constexpr std::size_t most = 500;
    const Piece points = reducePoints(curve, mapping, std::max(2 * canvas.grain(), 0.5));
    // The terms or steps of all curves are of one size, however far they jump up and down.
    const bool areSteps = curve.samples.ascending && curve.stroke.dash != Dash::None;
    const bool isSequence = areSteps || (curve.samples.ascending && curve.symbol == Symbol::Dot);
    const double room = points.size() <= 12 ? usual
                                            : (isSequence ? points.back().x() - points.front().x()
                                                          : lengthOf(points)) /
                                                  static_cast<double>(points.size());
    const double size = areSteps ? std::clamp(1.2 * room, 5.0, usual) : usual;
    const bool crowded = points.size() > most || room < (areSteps ? 3 : usual);
    if (!crowded) {
        for (const QPointF point : points) {
            canvas.symbol(point, curve.symbol, curve.stroke.ink, size);
        }
    } else if (curve.stroke.dash == Dash::None) {
        // With no line to stand for them, the samples shrink but stay.
        canvas.dots(points, curve.stroke.ink,
                    points.size() > 10 * most ? 1.5
                    : points.size() > most    ? 3
                                              : 3.8);
    }
}

void paint(Canvas& canvas, const Mapping& mapping, const Curve& curve, Labels& labels) {
    if (curve.stroke.dash != Dash::None) {
        std::vector<Piece> pieces = reduceCurve(curve, mapping, canvas.grain());
        canvas.stroke(pieces, curve.stroke);
        if (curve.arrowheads) {
            paintArrowheads(canvas, pieces, curve.stroke);
        }
        labels.avoidLines(std::move(pieces));
    }
    if (curve.symbol != Symbol::None) {
        paintSymbols(canvas, mapping, curve);
    }
}

void paint(Canvas& canvas, const Mapping& mapping, const Field& field) {
    if (!field.vectors) {
        return;
    }
    const double head = field.heads ? std::min(5.5, 0.4 * field.length) : 0;
    std::vector<Piece> shafts;
    std::vector<Arrowhead> heads;
    for (const FieldVector& vector : *field.vectors) {
        const QPointF at = mapping.toPixels(vector.at);
        const std::optional<QPointF> heading = mapping.heading(vector.at, vector.rate);
        if (!heading) {
            continue;
        }
        const QPointF tail = at - *heading * field.length / 2;
        const QPointF tip = at + *heading * field.length / 2;
        if (mapping.shows(tail) && mapping.shows(tip)) {
            shafts.push_back({tail, tip - *heading * head});
            if (head > 0) {
                heads.push_back(arrowhead(tip - *heading * head / 2, *heading, head, 0.8 * head));
            }
        }
    }
    canvas.stroke(shafts, {field.ink, 1.1});
    canvas.arrowheads(heads, field.ink);
}

void paint(Canvas& canvas, const Mapping& mapping, const Marker& marker, Labels& labels) {
    const QPointF at = mapping.toPixels(marker.at);
    if (!mapping.shows(at)) {
        return;
    }
    const bool bare = marker.symbol == Symbol::None;
    labels.addAtPoint(marker.label, at, bare ? 0 : marker.size / 2 + 1, canvas.theme().text);
    if (!bare) {
        labels.avoidMarker(at, marker.size);
        canvas.symbol(at, marker.symbol, marker.ink, marker.size);
    }
}

void paint(Canvas& canvas, const Mapping& mapping, const Pointer& pointer) {
    const QPointF at = mapping.toPixels(pointer.at);
    const std::optional<QPointF> heading = mapping.heading(pointer.at, pointer.direction);
    if (heading && mapping.shows(at)) {
        canvas.arrowheads(std::vector<Arrowhead>{arrowhead(at, *heading, 11, 9)}, pointer.ink);
    }
}

void paint(Canvas& canvas, const Mapping& mapping, const Rule& rule, Labels& labels) {
    const std::optional<QLineF> line = lineOf(rule, mapping);
    if (!line) {
        return;
    }
    const auto sharp = [&](QPointF point) {
        return QPointF(canvas.snapped(point.x(), rule.stroke.width),
                       canvas.snapped(point.y(), rule.stroke.width));
    };
    canvas.line(sharp(line->p1()), sharp(line->p2()), rule.stroke);
    const bool accented = rule.stroke.ink.role == Ink::Role::Accent;
    labels.addAlongLine(rule.label, *line, accented ? canvas.theme().accent : canvas.theme().muted);
    labels.avoidLines({{line->p1(), line->p2()}});
}

void paint(Canvas& canvas, const Mapping& mapping, const Area& area) {
    QPainterPath path;
    for (const Polyline& outline : *area.outlines) {
        QPolygonF corners;
        for (const Point& point : outline) {
            // Outlines hug the view that they were made for, so clamping is as good as clipping.
            const QPointF at = mapping.toPixels(point);
            if (std::isfinite(at.x()) && std::isfinite(at.y())) {
                corners << QPointF(std::clamp(at.x(), mapping.area.left(), mapping.area.right()),
                                   std::clamp(at.y(), mapping.area.top(), mapping.area.bottom()));
            }
        }
        path.addPolygon(corners);
        path.closeSubpath();
    }
    canvas.painter().fillPath(path, canvas.colourOf(area.ink));
}

void paint(Canvas& canvas, const Mapping& mapping, const SignArrows& arrows) {
    constexpr double length = 22;
    const std::array headings{QPointF(arrows.signs[0], 0), QPointF(0, -arrows.signs[1])};
    const QPointF middle = mapping.toPixels(arrows.at);
    const QPointF corner = middle - (headings[0] + headings[1]) * length / 2;
    for (std::size_t axis = 0; axis < 2 && mapping.shows(middle); ++axis) {
        if (arrows.signs.at(axis) != 0) {
            const QPointF neck = corner + headings.at(axis) * (length - 4);
            canvas.line(corner, neck, {arrows.inks.at(axis), 2.4});
            canvas.arrowheads(std::vector<Arrowhead>{arrowhead(neck, headings.at(axis), 10, 9)},
                              arrows.inks.at(axis));
        }
    }
}

void paint(Canvas& canvas, const Mapping& mapping, const Raster& raster) {
    paintRaster(canvas, mapping, raster);
}

void paint(Canvas& canvas, const Mapping& mapping, const Cloud& cloud) {
    Piece inView;
    for (const Point& point : *cloud.points) {
        if (const QPointF at = mapping.toPixels(point); mapping.shows(at)) {
            inView.push_back(at);
        }
    }
    canvas.dots(inView, cloud.ink, cloud.size);
}

}  // namespace

void paintLayers(Canvas& canvas, const Mapping& mapping, std::span<const Layer> layers) {
    Labels labels(mapping.area);
    const auto paintAny = [&](const auto& kind) {
        if constexpr (requires { paint(canvas, mapping, kind, labels); }) {
            paint(canvas, mapping, kind, labels);
        } else {
            paint(canvas, mapping, kind);
        }
    };
    for (const Layer& layer : layers) {
        std::visit(paintAny, layer);
    }
    labels.paint(canvas);
}

std::optional<QLineF> lineOf(const Rule& rule, const Mapping& mapping) {
    const QRectF& area = mapping.area;
    const double x = mapping.x.toPixel(rule.at);
    const double y = mapping.y.toPixel(rule.at);
    const QLineF line = rule.orientation == Qt::Vertical ? QLineF(x, area.bottom(), x, area.top())
                                                         : QLineF(area.left(), y, area.right(), y);
    return mapping.shows(line.p1()) ? std::optional(line) : std::nullopt;
}

}  // namespace meander::ui

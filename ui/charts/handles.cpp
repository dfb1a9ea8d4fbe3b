#include "charts/handles.h"

#include "charts/layers.h"

namespace meander::ui {
namespace {

constexpr double handleReach = 5;

std::optional<Handle> grip(const Marker& marker, const Mapping& mapping, QPointF pointer) {
    const QPointF at = mapping.toPixels(marker.at);
    if (marker.handle && mapping.shows(at) &&
        QLineF(at, pointer).length() <= marker.size / 2 + handleReach) {
        return Handle{*marker.handle, at};
    }
    return std::nullopt;
}

std::optional<Handle> grip(const Rule& rule, const Mapping& mapping, QPointF pointer) {
    const std::optional<QLineF> line = lineOf(rule, mapping);
    if (!rule.handle || !line) {
        return std::nullopt;
    }
    const Handle handle = rule.orientation == Qt::Vertical
                              ? Handle{*rule.handle, {line->x1(), pointer.y()}, Qt::SizeHorCursor}
                              : Handle{*rule.handle, {pointer.x(), line->y1()}, Qt::SizeVerCursor};
    const bool near =
        mapping.shows(handle.at) && QLineF(handle.at, pointer).length() <= handleReach;
    return near ? std::optional(handle) : std::nullopt;
}

template <typename Kind>
std::optional<Handle> nearest(const Figure& figure, const Mapping& mapping, QPointF pointer) {
    std::optional<Handle> best;
    for (const Layer& layer : figure.layers) {
        const auto* kind = std::get_if<Kind>(&layer);
        const std::optional<Handle> handle = kind ? grip(*kind, mapping, pointer) : std::nullopt;
        if (handle &&
            (!best || QLineF(handle->at, pointer).length() <= QLineF(best->at, pointer).length())) {
            best = handle;
        }
    }
    return best;
}

}  // namespace

std::optional<Handle> handleAt(const Figure& figure, const Mapping& mapping, QPointF pointer) {
    const std::optional<Handle> marker = nearest<Marker>(figure, mapping, pointer);
    return marker ? marker : nearest<Rule>(figure, mapping, pointer);
}

void paintHandleGlow(Canvas& canvas, const Figure& figure, const Mapping& mapping, int number) {
    const Ink glow{Ink::Role::Accent, 0, 0.22};
    for (const Layer& layer : figure.layers) {
        if (const auto* marker = std::get_if<Marker>(&layer); marker && marker->handle == number) {
            const std::array<Layer, 2> lit{
                Marker{marker->at, Symbol::Dot, glow, marker->size + 12},
                Marker{marker->at, marker->symbol, marker->ink, marker->size}};
            paintLayers(canvas, mapping, lit);
        } else if (const auto* rule = std::get_if<Rule>(&layer); rule && rule->handle == number) {
            paintLayers(canvas, mapping,
                        std::array<Layer, 1>{Rule{rule->orientation, rule->at, {glow, 7}}});
        }
    }
}

}  // namespace meander::ui

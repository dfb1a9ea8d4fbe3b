#include "typeset/constructions.h"

#include <QPainterPathStroker>
#include <QPen>

#include <algorithm>

namespace meander::ui {
namespace {

constexpr double ruleThickness = 0.04;

QPainterPath stroked(const QPainterPath& line, double thickness = ruleThickness) {
    // The stroker's tolerances suit pixels, not ems.
    constexpr double zoom = 100;
    QPainterPathStroker stroker(QPen(Qt::black, thickness * zoom, Qt::SolidLine, Qt::FlatCap));
    const QPainterPath outline = stroker.createStroke(QTransform::fromScale(zoom, zoom).map(line));
    return QTransform::fromScale(1 / zoom, 1 / zoom).map(outline);
}

QPainterPath polyline(const QPolygonF& points, double thickness = ruleThickness) {
    QPainterPath line;
    line.addPolygon(points);
    return stroked(line, thickness);
}

/// A crescent, which gets deeper and a little heavier as it grows.
Box roundBracket(double reach) {
    const double growth = std::min(reach - 0.5, 1.0);
    const double left = 0.1 + 0.04 * growth;
    const double tip = left + 0.22 + 0.17 * growth;
    const double weight = 0.056 + 0.025 * growth;
    const auto control = [tip](double middle) { return (4 * middle - tip) / 3; };
    constexpr double hairline = 0.014;
    QPainterPath ink({tip, -reach});
    ink.cubicTo(control(left), -reach * 0.52, control(left), reach * 0.52, tip, reach);
    ink.lineTo(tip + hairline, reach - hairline);
    ink.cubicTo(control(left + weight), reach * 0.56, control(left + weight), -reach * 0.56,
                tip + hairline, hairline - reach);
    ink.closeSubpath();
    return {ink, tip + 0.07, reach, reach};
}

Box brace(double reach) {
    constexpr double stem = 0.3;
    constexpr double curl = 0.2;
    QPainterPath line({stem + curl, -reach});
    line.quadTo(stem, -reach, stem, curl - reach);
    line.lineTo(stem, -curl);
    line.quadTo(stem, 0, stem - curl, 0);
    line.quadTo(stem, 0, stem, curl);
    line.lineTo(stem, reach - curl);
    line.quadTo(stem, reach, stem + curl, reach);
    return {stroked(line, 0.055), stem + curl + 0.15, reach, reach};
}

/// Centred on the baseline.
Box openingFence(Fence fence, double reach) {
    constexpr double stem = 0.15;
    if (fence == Fence::Round) {
        return roundBracket(reach);
    }
    if (fence == Fence::Brace) {
        return brace(reach);
    }
    if (fence == Fence::Bar) {
        return {polyline({{stem, -reach}, {stem, reach}}), 2 * stem, reach, reach};
    }
    const double foot = fence == Fence::Floor ? reach : -reach;
    return {polyline({{stem, -foot}, {stem, foot}, {0.4, foot}}), 0.44, reach, reach};
}

}  // namespace

std::pair<Box, Box> fences(Fence fence, double ascent, double descent) {
    const double needed = std::max(ascent - mathAxis, descent + mathAxis);
    // As in TeX, a script may stick out a little rather than call for the next size.
    const double reach = needed < 0.62 ? 0.5 : needed + 0.03;
    Box opening;
    opening.place(openingFence(fence, reach), 0, -mathAxis);
    Box closing = opening;
    closing.ink = QTransform(-1, 0, 0, 1, opening.width, 0).map(opening.ink);
    return {opening, closing};
}

Box fenced(Fence fence, const Box& content) {
    auto [box, closing] = fences(fence, content.ascent, content.descent);
    return box.append(content).append(closing);
}

Box fraction(const Box& numerator, const Box& denominator, bool tight) {
    constexpr double margin = 0.1;
    const double gap = tight ? 0.08 : 0.14;
    const double raise = std::max(tight ? 0.39 : 0.6, mathAxis + gap + numerator.descent);
    const double drop = std::max(tight ? 0.35 : 0.66, denominator.ascent + gap - mathAxis);
    const double bar = std::max(numerator.width, denominator.width) + 0.08;
    Box box{polyline({{margin, -mathAxis}, {margin + bar, -mathAxis}}), bar + 2 * margin};
    box.place(numerator, (box.width - numerator.width) / 2, -raise);
    box.place(denominator, (box.width - denominator.width) / 2, drop);
    return box;
}

Box withScripts(const Box& base, const Box& subscript, const Box& superscript) {
    // Small sizes of type are cut wider than large ones.
    const Box low = subscript.scaled(0.77, 0.7);
    const Box high = superscript.scaled(0.77, 0.7);
    const bool both = low.width > 0 && high.width > 0;
    Box box = base;
    if (low.width > 0) {
        box.place(low, base.width - base.overhang, std::max(both ? 0.26 : 0.16, low.ascent - 0.35));
    }
    if (high.width > 0) {
        box.place(high, base.width + 0.02,
                  -std::max({0.38, base.ascent - 0.36, high.descent + 0.11}));
    }
    box.width += low.width + high.width > 0 ? 0.04 : 0;
    return box;
}

Box radical(const Box& content) {
    const double top = -std::max(content.ascent, 0.55) - 0.17;
    const double foot = std::max(content.descent, 0.1) + 0.06;
    const double hook = foot - std::min(0.5 * (foot - top), 0.75);
    constexpr double start = 0.78;
    Box box{polyline({{0.08, hook + 0.09},
                      {0.2, hook},
                      {0.42, foot},
                      {start, top},
                      {start + content.width + 0.1, top}}),
            start + content.width + 0.15, ruleThickness - top, foot};
    box.ink.addPath(polyline({{0.2, hook + 0.02}, {0.4, foot - 0.08}}, 0.075));
    box.place(content, start + 0.04, 0);
    return box;
}

Box cases(std::span<const std::pair<Box, Box>> rows) {
    double column = 0;
    for (const auto& [value, condition] : rows) {
        column = std::max(column, value.width);
    }
    Box table;
    double y = 0;
    for (const auto& [value, condition] : rows) {
        y += std::max({value.ascent, condition.ascent, 0.8});
        table.place(value, 0, y);
        table.place(condition, column + 0.8, y);
        y += std::max({value.descent, condition.descent, 0.25}) + 0.15;
    }
    Box box = fences(Fence::Brace, y / 2 + mathAxis, 0).first;
    const double inset = box.width;
    box.ink.addPath(table.ink.translated(inset, 0.075 - y / 2 - mathAxis));
    box.width = inset + table.width;
    return box;
}

}  // namespace meander::ui

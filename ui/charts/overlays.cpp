#include "charts/overlays.h"

#include "charts/layers.h"
#include "charts/lettering.h"

namespace meander::ui {
namespace {

constexpr QMarginsF boxPadding(9, 5, 9, 5);
constexpr double inset = 4;
constexpr float veilOpacity = 0.94F;

int linesThatFit(const QRectF& area) {
    return std::max(
        1, static_cast<int>((area.height() - 2 * (inset + boxPadding.top())) / lineHeight));
}

QRectF boxBeside(QPointF anchor, QSizeF size, const QRectF& room) {
    constexpr double gap = 12;
    const auto within = [](double value, double low, double high) {
        return std::isnan(value) ? low : std::max(low, std::min(value, high));
    };
    const bool fitsRight = anchor.x() + gap + size.width() <= room.right();
    const bool fitsAbove = anchor.y() - gap - size.height() >= room.top();
    const double left = fitsRight ? anchor.x() + gap : anchor.x() - gap - size.width();
    const double top = fitsAbove ? anchor.y() - gap - size.height() : anchor.y() + gap;
    return {QPointF(within(left, room.left(), room.right() - size.width()),
                    within(top, room.top(), room.bottom() - size.height())),
            size};
}

void paintReadOut(Canvas& canvas, const Mapping& mapping, const Cursor& cursor) {
    constexpr double swatchWidth = 13;
    std::vector<Cursor::Line> lines = cursor.readOut;
    if (const std::size_t most = linesThatFit(mapping.area); lines.size() > most) {
        lines[most - 1] = {{}, QStringLiteral("+%1 more").arg(lines.size() - most + 1)};
        lines.resize(most);
    }
    double width = 0;
    for (const Cursor::Line& line : lines) {
        width =
            std::max(width, textWidth(line.text, labelFont()) + (line.swatch ? swatchWidth : 0));
    }
    const QRectF room = mapping.area.adjusted(inset, inset, -inset, -inset);
    const QSizeF size = QSizeF(std::ceil(width), lineHeight * static_cast<double>(lines.size()))
                            .grownBy(boxPadding)
                            .boundedTo(room.size());
    const QRectF box = boxBeside(mapping.toPixels(cursor.anchor), size, room);
    canvas.panel(box, canvas.veil(veilOpacity), canvas.theme().border);
    QRectF row = box - boxPadding;
    row.setHeight(lineHeight);
    for (const Cursor::Line& line : lines) {
        if (line.swatch) {
            canvas.symbol({row.left() + 4, row.center().y()}, Symbol::Dot, *line.swatch, 8);
        }
        canvas.text(row.adjusted(line.swatch ? swatchWidth : 0, 0, 0, 0), Qt::AlignLeft, line.text,
                    labelFont(), canvas.theme().text);
        row.translate(0, lineHeight);
    }
}

}  // namespace

void paintCursor(Canvas& canvas, const Mapping& mapping, const Cursor& cursor) {
    paintLayers(canvas, mapping, cursor.layers);
    if (!cursor.readOut.empty()) {
        paintReadOut(canvas, mapping, cursor);
    }
}

void paintNotice(Canvas& canvas, const QRectF& area, const QString& text, bool trouble) {
    const double room = std::min(area.width() - 2 * (inset + boxPadding.left()), 460.0);
    const QStringList lines = wrapped(text, labelFont(), room, linesThatFit(area));
    if (lines.isEmpty()) {
        return;
    }
    double width = 0;
    for (const QString& line : lines) {
        width = std::min(room, std::max(width, textWidth(line, labelFont())));
    }
    QRectF row(area.center().x() - width / 2, area.top() + inset + boxPadding.top(), width,
               lineHeight);
    const QRectF box =
        row.adjusted(0, 0, 0, lineHeight * static_cast<double>(lines.size() - 1)) + boxPadding;
    const Theme& theme = canvas.theme();
    canvas.panel(box, canvas.veil(veilOpacity), theme.border);
    if (trouble) {
        canvas.panel(box, canvas.colourOf({Ink::Role::Warning, 0, 0.1}), theme.warning);
    }
    for (const QString& line : lines) {
        canvas.text(row, Qt::AlignLeft, line, labelFont(), trouble ? theme.text : theme.muted);
        row.translate(0, lineHeight);
    }
}

}  // namespace meander::ui

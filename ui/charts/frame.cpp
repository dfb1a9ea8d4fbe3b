#include "charts/frame.h"

#include "charts/grid.h"
#include "charts/layers.h"
#include "charts/lettering.h"
#include "charts/raster.h"

namespace meander::ui {
namespace {

/// `outward` leads from the axis, which passes through `corner`, to the end of a tick.
void paintMinorTicks(Canvas& canvas, const Ticks& ticks, const Scale& scale, QPointF corner,
                     QPointF outward) {
    std::vector<Piece> marks;
    for (const double value : ticks.minor) {
        const double along = canvas.snapped(scale.toPixel(value), 1);
        const QPointF foot =
            outward.x() == 0 ? QPointF(along, corner.y()) : QPointF(corner.x(), along);
        marks.push_back({foot, foot + outward});
    }
    canvas.stroke(marks, {{Ink::Role::Faint}, 1});
}

void paintBottomLabels(Canvas& canvas, const Layout& layout) {
    double taken = 0;
    for (const Tick& tick : layout.x.major) {
        const double width = textWidth(tick.label, labelFont());
        // A label at the end slides inward rather than be cut off.
        const double left =
            std::min(std::max(layout.mapping.x.toPixel(tick.value) - width / 2, 1.0),
                     layout.size.width() - 1 - width);
        if (left >= taken) {
            canvas.text({left, layout.mapping.area.bottom() + Layout::labelGap, width, 14},
                        Qt::AlignLeft, tick.label, labelFont(), canvas.theme().muted);
            taken = left + width + 6;
        }
    }
}

void paintSideLabels(Canvas& canvas, const Ticks& ticks, const Scale& scale, double edge,
                     Qt::Alignment alignment, const QColor& colour) {
    for (const Tick& tick : ticks.major) {
        const double width = textWidth(tick.label, labelFont());
        const QRectF box(alignment == Qt::AlignRight ? edge - width : edge,
                         scale.toPixel(tick.value) - lineHeight / 2, width, lineHeight);
        canvas.text(box, alignment, tick.label, labelFont(), colour);
    }
}

/// Short of room, "Catch  Y (tonnes)" is better without its words than with a part of them.
QString titleWithin(const QString& title, double length) {
    return textWidth(title, titleFont()) <= length ? title
                                                   : title.section(QStringLiteral("  "), -1);
}

void paintSideTitle(Canvas& canvas, const Layout& layout, double centre, const QString& title,
                    const QColor& colour) {
    const double length = layout.mapping.area.height() + 44;
    QPainter& painter = canvas.painter();
    painter.save();
    painter.translate(centre, std::round(layout.mapping.area.center().y()));
    painter.rotate(-90);
    canvas.text({-length / 2, -lineHeight / 2, length, lineHeight}, Qt::AlignHCenter,
                titleWithin(title, length), titleFont(), colour);
    painter.restore();
}

double bottomTitleTop(const Layout& layout) {
    return layout.mapping.area.bottom() + Layout::labelGap + 14;
}

}  // namespace

void paintFrame(Canvas& canvas, const Layout& layout, const Figure& figure) {
    const Theme& theme = canvas.theme();
    const Mapping& mapping = layout.mapping;
    const QRectF& area = mapping.area;
    canvas.painter().fillRect(QRectF({}, layout.size), theme.paper);
    paintGrid(canvas, layout);

    paintMinorTicks(canvas, layout.x, mapping.x, area.bottomLeft(), {0, 2});
    paintBottomLabels(canvas, layout);
    const double length = 2 * std::min(area.center().x(), layout.size.width() - area.center().x());
    canvas.text({area.center().x() - length / 2, bottomTitleTop(layout), length, Layout::titleBand},
                Qt::AlignHCenter, titleWithin(figure.x.title, length), titleFont(), theme.text);

    const double titleCentre = Layout::titleBand / 2 + 2;
    paintMinorTicks(canvas, layout.y, mapping.y, area.bottomLeft(), {-2, 0});
    paintSideLabels(canvas, layout.y, mapping.y, area.left() - Layout::labelGap, Qt::AlignRight,
                    theme.muted);
    paintSideTitle(canvas, layout, titleCentre, figure.y.title, theme.text);

    if (figure.right) {
        const QColor colour = canvas.colourOf(figure.right->ink);
        paintMinorTicks(canvas, layout.right, layout.rightScale, area.bottomRight(), {2, 0});
        paintSideLabels(canvas, layout.right, layout.rightScale, area.right() + Layout::labelGap,
                        Qt::AlignLeft, colour);
        paintSideTitle(canvas, layout, layout.size.width() - titleCentre, figure.right->title,
                       colour);
    } else if (figure.colourBar) {
        const double edge = area.right() + Layout::barBand;
        paintColourBar(canvas, QRectF(edge - 11, area.top(), 11, area.height()));
        paintSideLabels(canvas, layout.right, layout.rightScale, edge + 4, Qt::AlignLeft,
                        theme.muted);
        paintSideTitle(canvas, layout, layout.size.width() - titleCentre, figure.colourBar->title,
                       theme.text);
    }
}

void paintContents(Canvas& canvas, const Layout& layout, const Figure& figure) {
    paintLayers(canvas, layout.mapping, figure.layers);
    paintLegend(canvas, layout.legend);
    QFont heading = titleFont();
    heading.setPixelSize(15);
    heading.setWeight(QFont::DemiBold);
    canvas.text({6, 2, layout.size.width() - 12, Layout::titleBand}, Qt::AlignHCenter, figure.title,
                heading, canvas.theme().text);
    QRectF box(6, bottomTitleTop(layout) + Layout::titleBand - 1, layout.size.width() - 12,
               Layout::noteHeight);
    for (const QString& line : layout.footnote) {
        canvas.text(box, Qt::AlignHCenter, line, noteFont(), canvas.theme().muted);
        box.translate(0, Layout::noteHeight);
    }
}

}  // namespace meander::ui

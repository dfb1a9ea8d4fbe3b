#include "charts/layout.h"

#include "charts/calendar_ticks.h"
#include "charts/lettering.h"
#include "charts/view_fit.h"

namespace meander::ui {
namespace {

constexpr double pageEdge = 6;
constexpr double leastPlot = 10;
constexpr double leastRightLabel = 18;

/// It grows in steps from `least`, so that few changes of label move the plot.
double sideFor(const Ticks& ticks, double least) {
    constexpr double step = 8;
    double widest = least;
    for (const Tick& tick : ticks.major) {
        widest = std::max(widest, textWidth(tick.label, labelFont()));
    }
    return Layout::titleBand + least + step * std::ceil((widest - least) / step) + Layout::labelGap;
}

QStringList footnoteLines(const QString& text, double width) {
    constexpr int mostLines = 4;
    // The spare width takes up numbers that are longer than their stand-ins.
    const qsizetype count =
        wrapped(withTypicalNumbers(text), noteFont(), 0.85 * width, mostLines).size();
    QStringList lines = wrapped(text, noteFont(), width, static_cast<int>(count));
    lines.resize(count);
    return lines;
}

}  // namespace

Layout layOut(const Figure& figure, const View& view, QSizeF size, const QMarginsF& leastSides) {
    Layout layout{.size = size};
    const double width = std::max(size.width() - 2 * pageEdge, leastPlot);
    const QRectF legendRoom(pageEdge, 2 + (figure.title.isEmpty() ? 0 : Layout::titleBand), width,
                            Legend::rowHeight * (size.height() < 300 ? 2 : 3));
    layout.legend = layOutLegend(figure.legend, legendRoom, size.width() / 2 + 20);
    layout.footnote = footnoteLines(figure.footnote, width);

    // An empty legend keeps its row, so that the plot stays put when the first curves arrive.
    const double top = legendRoom.top() + Legend::rowHeight * std::max(layout.legend.rows, 1) + 7;
    const double below = Layout::labelGap + 14 + Layout::titleBand + 2 +
                         Layout::noteHeight * static_cast<double>(layout.footnote.size());
    const double bottom = std::max(size.height() - below, top + leastPlot);

    // The half puts the axes on the centres of pixels.
    const auto upright = [&](Range range) {
        return Scale(range, figure.y.logarithmic, bottom + 0.5, top + 0.5);
    };
    layout.y = chooseTicks(upright(view.y), {.wholeNumbers = figure.y.wholeNumbers, .spacing = 36});
    double rightSide = 16;
    if (figure.right) {
        const double factor = figure.right->yFactor;
        layout.rightScale =
            upright(drawable({view.y.low / factor, view.y.high / factor}, figure.y.logarithmic));
        layout.right = chooseTicks(layout.rightScale, {.spacing = 36});
        rightSide = sideFor(layout.right, leastRightLabel) + 3;
    } else if (const std::optional<ColourBar>& bar = figure.colourBar) {
        layout.rightScale = Scale(drawable(bar->range, bar->logarithmic), bar->logarithmic,
                                  bottom + 0.5, top + 0.5);
        layout.right = chooseTicks(layout.rightScale, {.spacing = 36});
        rightSide = sideFor(layout.right, leastRightLabel) + Layout::barBand - 4;
    }
    const double left =
        std::max(sideFor(layout.y, size.width() < 300 ? 26 : 34), leastSides.left());
    const double right =
        std::max(size.width() - std::max(rightSide, leastSides.right()), left + leastPlot);
    layout.mapping = Mapping::of(view, figure, {left + 0.5, top + 0.5, right - left, bottom - top});
    const auto extent = [](const QString& label) { return textWidth(label, labelFont()) + 16; };
    const TickOptions across{figure.x.wholeNumbers, 56, extent};
    layout.x = figure.x.calendar ? chooseCalendarTicks(layout.mapping.x, *figure.x.calendar, across)
                                 : chooseTicks(layout.mapping.x, across);
    return layout;
}

}  // namespace meander::ui

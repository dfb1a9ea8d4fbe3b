#pragma once

#include <QMarginsF>

#include "charts/legend.h"
#include "charts/ticks.h"

namespace meander::ui {

/// Where everything in a chart goes. It does not depend on the Figure's layers.
struct Layout {
    /// From an axis to its labels.
    static constexpr double labelGap = 8;
    /// The strip at the chart's edge that an axis title takes.
    static constexpr double titleBand = 22;
    /// The strip that a colour bar takes, with the gap before it.
    static constexpr double barBand = 20;
    /// Of a line of the footnote.
    static constexpr double noteHeight = 14;

    QSizeF size;
    Mapping mapping;
    Ticks x;
    Ticks y;
    Scale rightScale;
    Ticks right;
    Legend legend;
    QStringList footnote;

    /// How far the sides of the plot are from those of the chart.
    [[nodiscard]] QMarginsF sides() const {
        return {mapping.area.left() - 0.5, 0, size.width() - mapping.area.right() + 0.5, 0};
    }
};

/// The view must be drawable. The plot's sides come no nearer to the chart's than `leastSides`.
[[nodiscard]] Layout layOut(const Figure& figure, const View& view, QSizeF size,
                            const QMarginsF& leastSides = {});

}  // namespace meander::ui

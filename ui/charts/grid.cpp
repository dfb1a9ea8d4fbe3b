#include "charts/grid.h"

#include <QCategoryAxis>
#include <QChart>
#include <QGraphicsLayout>
#include <QGraphicsScene>

namespace meander::ui {
namespace {

/// Qt Charts is given pixels and never data, because it hangs or draws nothing on extreme ranges.
/// Its labels stay off: they are HTML, are elided or hidden at its will, and move the plot.
QCategoryAxis* axisWith(const Ticks& ticks, const Scale& scale, const Canvas& canvas) {
    const double origin = scale.toPixel(scale.range().low);
    auto* axis = new QCategoryAxis;
    axis->setStartValue(-scale.length());
    for (const Tick& tick : ticks.major) {
        const double offset = std::abs(canvas.snapped(scale.toPixel(tick.value), 1) - origin);
        axis->append(QString::number(axis->count()),
                     std::clamp(offset, 1e-6, scale.length() - 1e-6));
    }
    axis->setRange(0, scale.length());
    axis->setLabelsVisible(false);
    axis->setLinePen(QPen(canvas.theme().faint, 1));
    axis->setGridLinePen(QPen(canvas.theme().grid, 1));
    return axis;
}

/// Measures what the chart puts around its plot area, and makes up for it.
void fitPlotArea(QChart& chart, const QRectF& area) {
    chart.setMargins({});
    chart.layout()->setContentsMargins(0, 0, 0, 0);
    chart.setMinimumSize(1, 1);
    chart.resize(area.size());
    chart.layout()->activate();
    // Its axes are cut down to whole coordinates, so the plot must start on them too.
    const QRectF first = chart.plotArea();
    const QSizeF shift(std::ceil(first.left()) - first.left(),
                       std::ceil(first.top()) - first.top());
    chart.layout()->setContentsMargins(shift.width(), shift.height(), 0, 0);
    chart.resize(2 * area.size() - first.size() + shift);
    chart.layout()->activate();
    chart.setPos(area.topLeft() - chart.plotArea().topLeft());
}

}  // namespace

void paintGrid(Canvas& canvas, const Layout& layout) {
    const Mapping& mapping = layout.mapping;
    const QRectF page = QRectF({}, layout.size).united(mapping.area);
    QGraphicsScene scene(page);
    scene.setItemIndexMethod(QGraphicsScene::NoIndex);
    auto* chart = new QChart;
    scene.addItem(chart);
    chart->setBackgroundVisible(false);
    chart->legend()->hide();
    chart->addAxis(axisWith(layout.x, mapping.x, canvas), Qt::AlignBottom);
    chart->addAxis(axisWith(layout.y, mapping.y, canvas), Qt::AlignLeft);
    if (!layout.right.major.empty()) {
        QCategoryAxis* right = axisWith(layout.right, layout.rightScale, canvas);
        right->setGridLineVisible(false);
        chart->addAxis(right, Qt::AlignRight);
    }
    fitPlotArea(*chart, mapping.area);
    scene.render(&canvas.painter(), page, page);
}

}  // namespace meander::ui

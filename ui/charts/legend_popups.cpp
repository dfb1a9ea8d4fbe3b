#include "charts/legend_popups.h"

#include <QHelpEvent>
#include <QMenu>
#include <QToolTip>

#include <algorithm>

#include "charts/legend.h"
#include "charts/plot.h"
#include "theme/magnification.h"
#include "theme/plain_text.h"

namespace meander::ui {
namespace {

QPixmap sampleOf(LegendEntry entry, double pixelRatio) {
    constexpr int side = 20;
    QPixmap sample(QSize(side, side) * pixelRatio);
    sample.setDevicePixelRatio(pixelRatio);
    sample.fill(Qt::transparent);
    Canvas canvas(sample, Theme::current(), 1);
    entry.text.clear();
    paintLegend(canvas, {.items = {{entry, {-3, 0, 2 * side, side}}}});
    return sample;
}

}  // namespace

bool showLegendTip(Plot& plot, const Legend& legend, const QHelpEvent& event) {
    const auto item = std::ranges::find_if(legend.items, [&](const Legend::Item& each) {
        return each.box.contains(QPointF(event.pos()) / magnification()) && isElided(each);
    });
    if (item == legend.items.end()) {
        return false;
    }
    QToolTip::showText(
        event.globalPos(), plainToolTip(item->entry.text), &plot,
        QRectF(item->box.topLeft() * magnification(), item->box.size() * magnification()).toRect());
    return true;
}

void showLegendMenu(Plot& plot, const Legend& legend, std::size_t first) {
    const std::vector<LegendEntry>& entries = plot.figure().legend;
    if (first >= legend.items.size()) {
        return;
    }
    auto* menu = new QMenu(&plot);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    for (const LegendEntry& entry : std::span(entries).subspan(first)) {
        QAction* action = menu->addAction(sampleOf(entry, plot.devicePixelRatio()),
                                          QString(entry.text).replace(u'&', "&&"));
        action->setIconVisibleInMenu(true);
        if (!entry.key.isEmpty()) {
            action->setObjectName(entry.key);
            action->setCheckable(true);
            action->setChecked(entry.shown);
            QObject::connect(action, &QAction::triggered, &plot,
                             [&plot, key = entry.key] { Q_EMIT plot.legendClicked(key); });
        }
    }
    menu->popup(
        plot.mapToGlobal((legend.items[first].box.bottomLeft() * magnification()).toPoint()));
}

}  // namespace meander::ui

#include "charts/labels.h"

#include <gtest/gtest.h>

namespace meander::ui {
namespace {

constexpr QRectF labelArea(0, 0, 300, 200);

TEST(ChartLabels, KeepOffCurvesAndMarkers) {
    Labels labels(labelArea);
    labels.avoidLines({{{150, 100}, {300, 80}}});
    labels.avoidMarker({120, 88}, 10);
    labels.addAtPoint("Fold, Y = 0.25", {150, 100}, 5, Qt::black);
    EXPECT_GT(labels.placed().at(0).box.top(), 100);
}

TEST(ChartLabels, StayInsideAndNeverCoverEachOther) {
    for (const QPointF at : {labelArea.topLeft(), labelArea.center(), labelArea.bottomRight()}) {
        Labels labels(labelArea);
        labels.addAlongLine("dt = 0.1", {{at.x(), 200}, {at.x(), 0}}, Qt::black);
        for (int i = 0; i < 20; ++i) {
            labels.addAtPoint(QString("Point %1").arg(i), at, 5, Qt::black);
        }
        const std::vector<Labels::Placed> placed = labels.placed();
        EXPECT_EQ(placed.at(0).text, "Point 0");
        EXPECT_EQ(placed.back().text, "dt = 0.1");
        for (const Labels::Placed& one : placed) {
            EXPECT_TRUE(labelArea.contains(one.box));
            for (const Labels::Placed& other : placed) {
                EXPECT_EQ(one.box.intersects(other.box), &one == &other);
            }
        }
    }
}

}  // namespace
}  // namespace meander::ui

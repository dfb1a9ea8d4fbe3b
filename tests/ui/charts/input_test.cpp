#include <QSignalSpy>
#include <QTest>

#include "theme/theme.h"
#include "ui/charts/plot_fixture.h"

namespace meander::ui {
namespace {

class PlotInput : public ShownPlot {
protected:
    void wheel(QPointF at, int angle, int pixels = 0) {
        QWheelEvent event(at, plot.mapToGlobal(at), {0, pixels}, {0, angle}, {}, {},
                          Qt::NoScrollPhase, false);
        QCoreApplication::sendEvent(&plot, &event);
    }
    void moveTo(QPoint at, Qt::MouseButtons buttons = {}) {
        QMouseEvent event(QEvent::MouseMove, at, plot.mapToGlobal(at), Qt::NoButton, buttons, {});
        QCoreApplication::sendEvent(&plot, &event);
    }
    void drag(QPoint from, QPoint to) {
        QTest::mousePress(&plot, Qt::LeftButton, {}, from);
        moveTo((from + to) / 2, Qt::LeftButton);
        moveTo(to, Qt::LeftButton);
        QTest::mouseRelease(&plot, Qt::LeftButton, {}, to);
    }
    [[nodiscard]] QPoint belowAxis() const { return pixelAt({5, 0}) + QPoint(0, 14); }

    QSignalSpy views{&plot, &Plot::viewChanged};
    QSignalSpy clicks{&plot, &Plot::clicked};
    QSignalSpy fits{&plot, &Plot::fitRequested};
    QSignalSpy drags{&plot, &Plot::handleDragged};
};

TEST_F(PlotInput, TheWheelZoomsAboutThePointer) {
    const QPointF at = plot.toPixels({2, 7});
    wheel(at, 120);
    EXPECT_NEAR(plot.view().x.width(), 10 / 1.2, 1e-9);
    wheel(at, 0, -60);
    EXPECT_NEAR(plot.view().y.width(), 10, 1e-9);
    wheel(at, 30);
    EXPECT_NEAR(plot.toData(at).x, 2, 1e-9);
    EXPECT_NEAR(plot.toData(at).y, 7, 1e-9);
    EXPECT_EQ(views.count(), 3);
}

TEST_F(PlotInput, TheWheelOverAnAxisZoomsOnlyThatAxis) {
    wheel(belowAxis(), 120);
    const Range x = plot.view().x;
    EXPECT_LT(x.width(), 10);
    EXPECT_EQ(plot.view().y, square.y);
    wheel({20, 200}, 120);
    EXPECT_EQ(plot.view().x, x);
    EXPECT_LT(plot.view().y.width(), 10);
}

TEST_F(PlotInput, ZoomingStopsWhileTheViewCanStillBeDrawn) {
    plot.setFigure({.y = {.logarithmic = true}});
    for (const int angle : {1200, -1200}) {
        for (int i = 0; i < 450; ++i) {
            wheel({250, 200}, angle);
        }
        EXPECT_NEAR(plot.toPixels(plot.toData({300, 100})).x(), 300, 0.1);
        EXPECT_NEAR(plot.toPixels(plot.toData({300, 100})).y(), 100, 0.1);
        EXPECT_TRUE(angle > 0 ? plot.view().x.width() < 1e-9 : plot.view().x.width() > 1e300);
    }
}

TEST_F(PlotInput, DraggingCarriesTheDataAlong) {
    const Point held = plot.toData({200, 200});
    drag({200, 200}, {260, 150});
    EXPECT_NEAR(plot.toData({260, 150}).x, held.x, 1e-9);
    EXPECT_NEAR(plot.toData({260, 150}).y, held.y, 1e-9);
    EXPECT_EQ(clicks.count(), 0);
}

TEST_F(PlotInput, AShakyClickIsStillAClick) {
    drag(pixelAt({3, 4}), pixelAt({3, 4}) + QPoint(2, 1));
    QTest::mouseClick(&plot, Qt::LeftButton, {}, belowAxis());
    ASSERT_EQ(clicks.count(), 1);
    EXPECT_NEAR(clicks[0][0].value<Point>().x, 3, 0.03);
    EXPECT_NEAR(clicks[0][0].value<Point>().y, 4, 0.03);
    EXPECT_EQ(plot.view(), square);
}

TEST_F(PlotInput, AHandleKeepsDraggingWhenTheFigureIsReplaced) {
    draw({Marker{.at = {3, 4}, .handle = 7}});
    QObject::connect(&plot, &Plot::handleDragged, [&] { draw({}); });
    drag(pixelAt({3, 4}) + QPoint(3, 0), pixelAt({8, 12}) + QPoint(3, 0));
    ASSERT_EQ(drags.count(), 4);
    EXPECT_EQ(drags[0][2].value<Plot::DragPhase>(), Plot::DragPhase::Began);
    EXPECT_EQ(drags[3][2].value<Plot::DragPhase>(), Plot::DragPhase::Ended);
    EXPECT_EQ(drags[3][0], 7);
    EXPECT_NEAR(drags[3][1].value<Point>().x, 8, 0.03);
    EXPECT_EQ(drags[3][1].value<Point>().y, 10);
    EXPECT_EQ(plot.view(), square);
}

TEST_F(PlotInput, HandlesAnswerToHoverClickAndMenu) {
    draw({Marker{.at = {3, 4}, .handle = 1}, Rule{.at = 3, .handle = 2}});
    const QImage plain = picture();
    moveTo(pixelAt({3, 8}));
    EXPECT_EQ(plot.cursor().shape(), Qt::SizeHorCursor);
    EXPECT_NE(picture(), plain);

    const QSignalSpy handleClicks(&plot, &Plot::handleClicked);
    QTest::mouseClick(&plot, Qt::LeftButton, {}, pixelAt({3, 4}));
    EXPECT_EQ(handleClicks.value(0).value(0), 1);
    EXPECT_EQ(clicks.count(), 0);

    std::optional<int> named;
    QObject::connect(&plot, &Plot::menuRequested,
                     [&](QPoint, std::optional<int> handle) { named = handle; });
    QContextMenuEvent menu(QContextMenuEvent::Mouse, pixelAt({3, 8}), {});
    QCoreApplication::sendEvent(&plot, &menu);
    EXPECT_EQ(named, 2);
}

TEST_F(PlotInput, HoveringEndsOutsideTheAxes) {
    std::vector<std::optional<QPointF>> seen;
    QObject::connect(&plot, &Plot::hovered, [&](std::optional<QPointF> at) { seen.push_back(at); });
    for (const QPoint at : {QPoint(200, 200), QPoint(5, 200), QPoint(6, 200)}) {
        moveTo(at);
    }
    EXPECT_EQ(seen, (std::vector<std::optional<QPointF>>{QPointF(200, 200), std::nullopt}));
}

TEST_F(PlotInput, TheNearestSampleMustBeWithinReach) {
    const Samples samples =
        samplesOf(std::vector<Point>{{1, 1}, {2, NAN}, {5, 5}, {5.1, 5}, {9, 9}});
    EXPECT_EQ(plot.nearestSample(samples, plot.toPixels({5.08, 5.1}), 10), 3U);
    EXPECT_EQ(plot.nearestSample(samples, plot.toPixels({2, 2}), 10), std::nullopt);
}

TEST_F(PlotInput, ALegendEntryWithAKeyCanBeClicked) {
    plot.setFigure({.legend = {{.text = "Plain"}, {.text = "Foxes", .key = "P"}}});
    const QSignalSpy keys(&plot, &Plot::legendClicked);
    const QPoint entry = plot.legendArea("P").center().toPoint();
    moveTo(entry);
    EXPECT_EQ(plot.cursor().shape(), Qt::PointingHandCursor);
    QTest::mouseClick(&plot, Qt::LeftButton, {}, entry);
    QTest::mouseClick(&plot, Qt::LeftButton, {}, entry - QPoint(75, 0));
    ASSERT_EQ(keys.count(), 1);
    EXPECT_EQ(keys[0][0], "P");
}

TEST_F(PlotInput, KeysPanAndZoom) {
    QTest::keyClick(&plot, Qt::Key_Right);
    QTest::keyClick(&plot, Qt::Key_Down);
    EXPECT_NEAR(plot.view().x.low, 1, 1e-9);
    EXPECT_NEAR(plot.view().y.low, -1, 1e-9);
    QTest::keyClick(&plot, Qt::Key_Minus);
    EXPECT_NEAR(plot.view().x.low, 0, 1e-9);
    QTest::keyClick(&plot, Qt::Key_Plus);
    EXPECT_NEAR(plot.view().x.width(), 10, 1e-9);
}

TEST_F(PlotInput, HomeZeroAndADoubleClickOnAnAxisAskForAFit) {
    QTest::keyClick(&plot, Qt::Key_Home);
    QTest::keyClick(&plot, Qt::Key_0);
    QTest::mouseDClick(&plot, Qt::LeftButton, {}, belowAxis());
    QTest::mouseDClick(&plot, Qt::LeftButton, {}, pixelAt({5, 5}));
    EXPECT_EQ(fits.count(), 3);
    EXPECT_EQ(plot.view(), square);
}

TEST_F(PlotInput, TheFocusRingIsOnlyForTheKeyboard) {
    plot.activateWindow();
    ASSERT_TRUE(QTest::qWaitForWindowActive(&plot));
    const auto ringed = [&] {
        return countColour(picture(), {0, 200, 3, 1}, Theme::light().accent) > 0;
    };
    EXPECT_FALSE(ringed());
    plot.clearFocus();
    plot.setFocus(Qt::TabFocusReason);
    EXPECT_TRUE(ringed());
    QTest::mouseClick(&plot, Qt::LeftButton);
    EXPECT_FALSE(ringed());
}

}  // namespace
}  // namespace meander::ui

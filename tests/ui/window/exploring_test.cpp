#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QLineF>
#include <QMenu>

#include <algorithm>
#include <cmath>

#include "panels/value_table.h"
#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"
#include "window/chart_area.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;

bool hasCurveThrough(const Plot& plot, const std::function<bool(double, double)>& isThere) {
    return std::ranges::any_of(layersOf<Curve>(plot), [&](const Curve& curve) {
        return curve.samples.x.size() > 1 &&
               std::ranges::equal(curve.samples.x, curve.samples.y, isThere);
    });
}

TEST(Exploring, ADragMovesTheNullclineHoldsTheAxesAndIsOneUndo) {
    const WindowDriver app;
    const Plot& plot = app.plot("phase");
    const View before = plot.view();
    const QWidget& slider = app.widget("slider:a");
    app.press(slider, app.sliderPosition("a", 1));
    for (const double a : {1.5, 2.0}) {
        app.moveTo(slider, app.sliderPosition("a", a));
        app.settle();
        const double foxes = app.setup().values.at("a") / 0.01;
        EXPECT_NEAR(foxes, 100 * a, 3);
        EXPECT_TRUE(
            hasCurveThrough(plot, [&](double, double y) { return std::abs(y - foxes) < 0.1; }));
        EXPECT_EQ(plot.view(), before);
    }
    app.release(slider, app.sliderPosition("a", 2));
    app.settle();
    const std::vector<Curve> curves = layersOf<Curve>(plot);
    EXPECT_GE(plot.view().y.high,
              std::ranges::max(std::ranges::find(curves, true, &Curve::arrowheads)->samples.y));
    EXPECT_GT(plot.view().y.high, before.y.high);

    app.key(Qt::Key_Z, Qt::ControlModifier);
    app.settle();
    EXPECT_TRUE(app.setup().values.empty());
    EXPECT_TRUE(hasCurveThrough(plot, [](double, double y) { return std::abs(y - 100) < 0.1; }));
}

TEST(Exploring, AClickAddsATrajectoryThatCanBeMovedRemovedAndUndone) {
    const WindowDriver app;
    const Plot& plot = app.plot("phase");
    const auto startsNear = [&](Point start) {
        app.settle();
        return std::ranges::count_if(layersOf<Curve>(plot), [&](const Curve& curve) {
            const QPointF first = plot.toPixels({curve.samples.x[0], curve.samples.y[0]});
            return curve.arrowheads && QLineF(first, plot.toPixels(start)).length() < 2.5;
        });
    };
    const Point first{120, 130};
    const Point second{60, 60};
    app.click(plot, plot.toPixels(first).toPoint());
    EXPECT_EQ(startsNear(first), 1);

    app.drag(plot, plot.toPixels(first).toPoint(), plot.toPixels(second).toPoint());
    EXPECT_EQ(startsNear(first), 0);
    EXPECT_EQ(startsNear(second), 1);

    WindowDriver::clickEntry(app.openMenu(plot, plot.toPixels(second).toPoint()),
                             "Remove this trajectory");
    EXPECT_EQ(startsNear(second), 0);

    app.clickCommand("undo");
    app.clickCommand("undo");
    EXPECT_EQ(startsNear(first), 1);
}

TEST(Exploring, DraggingTheMainStartSetsItsSliders) {
    const WindowDriver app;
    const Plot& plot = app.plot("phase");
    app.drag(plot, plot.toPixels({200, 80}).toPoint(), plot.toPixels({150, 100}).toPoint());
    EXPECT_NEAR(app.setup().conditions().start[0], 150, 1.5);
    EXPECT_NEAR(app.setup().conditions().start[1], 100, 1.5);
    EXPECT_TRUE(app.setup().furtherStarts.empty());
}

TEST(Exploring, TheFieldFollowsAPanAndFitViewComesBack) {
    const WindowDriver app;
    const Plot& plot = app.plot("phase");
    const View before = plot.view();
    app.drag(plot, {380, 120}, {120, 400});
    app.settle();
    ASSERT_GT(plot.view().x.high, 1.3 * before.x.high);
    for (const FieldVector& vector : *layersOf<Field>(plot).at(0).vectors) {
        ASSERT_TRUE(plot.view().x.contains(vector.at.x) && plot.view().y.contains(vector.at.y));
    }
    app.click("phase:fit");
    app.settle();
    EXPECT_EQ(plot.view(), before);
}

TEST(Exploring, TheAxesCanBeChosen) {
    const WindowDriver app("sir");
    app.chooseFromTool("phase:axes", "up:R");
    const std::vector<Curve> curves = layersOf<Curve>(app.plot("phase"));
    EXPECT_NEAR(std::ranges::find(curves, true, &Curve::arrowheads)->samples.y.back(), 2077.6115,
                1e-3);
    app.chooseFromTool("phase:layers", "field");
    EXPECT_THAT(app.plot("phase").figure().footnote.toStdString(), HasSubstr("I = 1"));
}

TEST(Exploring, APinKeepsTheOldCurves) {
    const WindowDriver app("exponential");
    app.clickCommand("pin");
    app.enter("field:r", "0.05");
    app.settle();
    const std::vector<Curve> curves = layersOf<Curve>(app.plot("time"));
    ASSERT_EQ(curves.size(), 2U);
    EXPECT_NEAR(curves[0].samples.y.back(), 200 * std::exp(1.2), 1e-4);
    EXPECT_NEAR(curves[1].samples.y.back(), 200 * std::exp(0.6), 1e-4);
    app.clickCommand("unpin");
    app.settle();
    EXPECT_EQ(layersOf<Curve>(app.plot("time")).size(), 1U);
}

TEST(Exploring, TheLegendHidesACurveAndLogChangesTheScale) {
    const WindowDriver app("predator-prey-logistic");
    const Plot& plot = app.plot("time");
    app.click(plot, plot.legendArea("curve:N").center().toPoint());
    WindowDriver::clickEntry(app.openMenu(plot, plot.plotArea().center().toPoint()),
                             "Logarithmic values");
    app.settle();
    ASSERT_EQ(layersOf<Curve>(plot).size(), 1U);
    EXPECT_EQ(layersOf<Curve>(plot)[0].samples.y.front(), 80);
    EXPECT_TRUE(plot.figure().y.logarithmic);
    EXPECT_GT(plot.view().y.low, 10);
}

TEST(Exploring, PointingAtTheTimeSeriesMarksThePhasePlane) {
    const WindowDriver app("oscillator");
    const Plot& time = app.plot("time");
    const QPoint pointer = time.toPixels({2, 0}).toPoint();
    app.moveTo(time, pointer);
    const double t = time.toData(pointer).x;
    ASSERT_TRUE(app.plot("phase").timeCursor().has_value());
    EXPECT_NEAR(app.plot("phase").timeCursor()->anchor.x, std::cos(t), 1e-3);
    EXPECT_NEAR(app.plot("phase").timeCursor()->anchor.y, -std::sin(t), 1e-3);
}

TEST(Exploring, PlayMovesTheCursorAndATimeDependentRateFollowsIt) {
    WindowDriver app("schaefer-seasonal");
    const QString atStart = app.plot("phase").figure().footnote;
    EXPECT_THAT(atStart.toStdString(), HasSubstr("t = 0"));
    app.clickCommand("play");
    ASSERT_TRUE(eventually([&] { return app.window.timeCursor().time() > 0.1; }));
    app.clickCommand("play");
    app.settle();
    EXPECT_FALSE(app.window.timeCursor().isPlaying());
    EXPECT_NE(app.plot("phase").figure().footnote, atStart);
    EXPECT_EQ(app.plot("time").timeCursor()->anchor.x, app.window.timeCursor().time());
}

TEST(Exploring, ClickingAPointOfTheErrorChartAdoptsItsMethodAndStep) {
    const WindowDriver app("oscillator");
    const Plot& plot = app.plot("error");
    EXPECT_EQ(plot.figure().legend.at(1).text.toStdString(), "Heun, order 2.0");
    const Curve heun = layersOf<Curve>(plot).at(1);
    app.click(plot, plot.toPixels({heun.samples.x[3], heun.samples.y[3]}).toPoint());
    app.settle();
    EXPECT_EQ(app.setup().method, Method::Heun);
    EXPECT_EQ(app.setup().step(), heun.samples.x[3]);
    EXPECT_EQ(layersOf<Rule>(plot).at(0).at, heun.samples.x[3]);

    app.click("error:cost");
    app.settle();
    EXPECT_NEAR(layersOf<Curve>(plot).at(1).samples.x[3], 2 * 10 / heun.samples.x[3], 2);
}

TEST(Exploring, TheTableGivesEulersStepsAndCopiesThem) {
    const WindowDriver app("pond");
    app.choose("method", "Euler");
    app.enter("dt", "1");
    app.clickTab("Table");
    app.settle();
    const auto* table = app.widget("table").findChild<ValueTable*>();
    const QModelIndex afterTwoYears = table->model()->index(2, 1);
    EXPECT_EQ(afterTwoYears.data().toString().toStdString(), "10876.8");
    app.click(*table->viewport(), table->visualRect(afterTwoYears).center());
    app.key(Qt::Key_C, Qt::ControlModifier);
    EXPECT_NEAR(QApplication::clipboard()->text().toDouble(), 10876.8, 1e-9);
}

TEST(Exploring, MaximiseShowsOneChartAndEscapeBringsBackTheRest) {
    const WindowDriver app;
    const std::size_t all = app.window.charts().visiblePanels().size();
    app.click("time:maximise");
    EXPECT_EQ(app.window.charts().visiblePanels().size(), 1U);
    app.key(Qt::Key_Escape);
    EXPECT_EQ(app.window.charts().visiblePanels().size(), all);
}

TEST(Exploring, TheLayoutIsRemembered) {
    {
        WindowDriver app;
        app.clickTab("Table");
        app.window.close();
    }
    WindowDriver app;
    app.window.restoreLayout();
    EXPECT_NO_THROW(std::ignore = app.widget("table"));
}

}  // namespace
}  // namespace meander::ui

#include <gmock/gmock.h>

#include <QApplication>
#include <QScrollBar>

#include <algorithm>

#include "charts/layout.h"
#include "panels/value_table.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;

void makeSmall(WindowDriver& app) {
    app.window.resize(1280, 720);
    QApplication::processEvents();
    app.settle();
}

Legend legendOf(const Plot& plot) {
    return layOut(plot.figure(), plot.view(), plot.size()).legend;
}

/// How far the curve on the right axis climbs, as a share of the chart's height.
double climbOfInvariant(const Plot& plot) {
    std::vector<double> ends;
    for (const Curve& curve : layersOf<Curve>(plot)) {
        if (curve.yFactor == plot.figure().right.value().yFactor && curve.samples.x.back() == 60) {
            ends.push_back(curve.samples.y.back() * curve.yFactor);
        }
    }
    return ends.at(0) / plot.view().y.width();
}

TEST(Legibility, TheFirstScreensLegendsTakeOneRowEvenWithAPin) {
    WindowDriver app;
    makeSmall(app);
    app.clickCommand("pin");
    app.settle();
    for (const char* panel : {"phase", "time", "error"}) {
        const Legend legend = legendOf(app.plot(panel));
        EXPECT_EQ(legend.rows, 1) << panel;
        EXPECT_TRUE(std::ranges::none_of(legend.items, isElided)) << panel;
    }
}

TEST(Legibility, AConservedQuantityIsLevelUntilEulerMakesItClimb) {
    const WindowDriver app;
    const Plot& plot = app.plot("time");
    EXPECT_EQ(plot.figure().right.value().title.toStdString(), "Change in H");
    EXPECT_NEAR(climbOfInvariant(plot), 0, 1e-3);
    app.choose("presets", "Euler's orbit grows");
    app.settle();
    EXPECT_GT(climbOfInvariant(plot), 0.3);
    EXPECT_LT(climbOfInvariant(plot), 1);
    app.choose("presets", "RK4, with the same step");
    app.settle();
    EXPECT_NEAR(climbOfInvariant(plot), 0, 1e-3);
}

TEST(Legibility, ASeparatrixUnderANullclineShowsOnceThatIsHidden) {
    const WindowDriver app;
    const Plot& plot = app.plot("phase");
    const auto entries = [&] {
        return std::ranges::count(plot.figure().legend, "Separatrix", &LegendEntry::text);
    };
    EXPECT_EQ(entries(), 0);
    app.click(plot, plot.legendArea("nullcline:N").center().toPoint());
    app.settle();
    EXPECT_EQ(entries(), 1);
}

TEST(Legibility, InANarrowCardToolsAndTabsBecomeMenus) {
    WindowDriver app;
    makeSmall(app);
    app.writeModel("x' = y; y' = -k*x; k = 1; x(0) = 1; y(0) = 0");
    app.chooseFromTool("time:tools", "time:peaks");
    EXPECT_TRUE(app.setup().isShown("peaks", false));
    app.chooseFromTool("error:panels", "Sweep");
    EXPECT_TRUE(app.widget("sweep:first").isVisible());
    EXPECT_FALSE(layersOf<Curve>(app.plot("sweep")).empty());
}

TEST(Legibility, ManyEigenvaluesAreCutShortRatherThanScrolled) {
    WindowDriver app("two-prey-one-predator");
    makeSmall(app);
    const auto& table = app.find<ValueTable>("equilibria:table");
    EXPECT_EQ(table.horizontalScrollBar()->maximum(), 0);
    const QModelIndex cell = table.model()->index(2, 4);
    EXPECT_THAT(cell.data(Qt::ToolTipRole).toString().toStdString(),
                HasSubstr(cell.data().toString().toStdString()));
}

TEST(Legibility, ASelectedEquilibriumStaysInSightAboveItsDetails) {
    WindowDriver app("budworm");
    makeSmall(app);
    const auto& table = app.find<ValueTable>("equilibria:table");
    const Plot& plot = app.plot("phase");
    for (const auto& [row, level] : {std::pair(0, 0.0), {3, 4.451}}) {
        app.click(plot, plot.toPixels({level, 0}).toPoint());
        app.settle();
        const QModelIndex cell = table.model()->index(row, 0);
        EXPECT_TRUE(table.selectionModel()->isSelected(cell));
        EXPECT_TRUE(table.viewport()->visibleRegion().contains(table.visualRect(cell).center()));
    }
}

TEST(Legibility, FieldsSayThatTheyIgnoreTheStopAtZero) {
    const WindowDriver app;
    const auto footnoteOf = [&](const char* panel) {
        app.settle();
        return app.plot(panel).figure().footnote.toStdString();
    };
    EXPECT_EQ(footnoteOf("phase"), "");
    app.writeModel("x' = -y; y' = x; x(0) = 1; y(0) = 0; nonnegative x");
    EXPECT_EQ(footnoteOf("phase"), "Arrows and nullclines ignore the stop at zero.");
    app.writeModel("x' = -1; x(0) = 1; x in [-1, 2]; nonnegative x");
    EXPECT_EQ(footnoteOf("phase"), "The curve ignores the stop at zero.");
    EXPECT_EQ(footnoteOf("time"), "The slopes ignore the stop at zero.");
}

TEST(Legibility, ASweepShowsACollapseAndIsNotFlattenedByARunaway) {
    const WindowDriver app("schaefer");
    app.clickTab("Sweep");
    app.settle();
    EXPECT_EQ(app.plot("sweep").view().y.low, 0);
    app.pick("competition");
    app.settle();
    EXPECT_LT(app.plot("sweep").view().y.high, 100);
    app.pick("sir");
    app.settle();
    EXPECT_THAT(app.plot("sweep").figure().y.title.toStdString(), HasSubstr("Infected"));
}

}  // namespace
}  // namespace meander::ui

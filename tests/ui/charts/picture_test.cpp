#include <QtCore/qtestsupport_core.h>

#include "charts/layout.h"
#include "theme/theme.h"
#include "ui/charts/plot_fixture.h"

namespace meander::ui {
namespace {

class PlotPicture : public ShownPlot {
protected:
    bool shows(Point point, const QColor& colour) {
        return hasColour(picture(), plot.toPixels(point), colour);
    }

    const Theme& theme = Theme::light();
    const QColor blue = theme.seriesColour(0);
};

TEST_F(PlotPicture, HasTheCurveWhereItsDataAre) {
    draw({curveThrough({{1, 1}, {9, 5}})});
    EXPECT_TRUE(shows({5, 3}, blue));
    EXPECT_TRUE(shows({5, 3.2}, theme.paper));
    plot.setView({{4, 6}, {0, 4}});
    EXPECT_TRUE(shows({5, 3}, blue));
    EXPECT_TRUE(shows({6.05, 3.525}, theme.paper));
}

TEST_F(PlotPicture, HasGridLinesAndAxesAtTheirValues) {
    EXPECT_EQ(picture().pixelColor((plot.toPixels({4, 3.5}) - QPointF(0.5, 0)).toPoint()),
              theme.grid);
    EXPECT_TRUE(shows({0, 3.5}, theme.faint));
    EXPECT_TRUE(shows({3.5, 0}, theme.faint));
}

TEST_F(PlotPicture, ShowsWhatLiesOnTheEdge) {
    draw({curveThrough({{0, -1e300}, {0, 1e300}}), curveThrough({{0, 10}, {10, 10}}),
          Marker{{10, 0}, Symbol::Dot, Ink::ofSeries(0)}});
    EXPECT_TRUE(shows({0, 5}, blue));
    EXPECT_TRUE(shows({5, 10}, blue));
    EXPECT_TRUE(shows({10.05, -0.05}, blue));
}

TEST_F(PlotPicture, FillsARingWithPaper) {
    draw({curveThrough({{1, 5}, {9, 5}}), Marker{{5, 5}, Symbol::Ring}});
    EXPECT_TRUE(shows({5, 5}, theme.paper));
}

TEST_F(PlotPicture, KeepsATranslucentCurveEvenWhereItCrossesItself) {
    draw({curveThrough({{1, 1}, {9, 9}, {9, 1}, {1, 9}}, {Ink::ofSeries(0, 0.4), 4})});
    const QColor alone = picture().pixelColor(pixelAt({2.5, 2.5}));
    EXPECT_FALSE(shows({2.5, 2.5}, theme.paper));
    EXPECT_TRUE(shows({5, 5}, alone));
}

TEST_F(PlotPicture, DashesDoNotDependOnTheSampling) {
    const Stroke dashed{Ink::ofSeries(0), 2, Dash::Dashed};
    const QRect row(pixelAt({1, 5}), pixelAt({9, 5}));
    draw({curveThrough({{1, 5}, {9, 5}}, dashed)});
    const int inked = countColour(picture(), row, blue);
    EXPECT_NEAR(inked, 0.6 * row.width(), 0.15 * row.width());
    std::vector<Point> fine;
    for (int i = 0; i <= 800; ++i) {
        fine.push_back({1 + i / 100.0, 5});
    }
    draw({curveThrough(fine, dashed)});
    EXPECT_NEAR(countColour(picture(), row, blue), inked, 2);
}

TEST_F(PlotPicture, PointsArrowsTheWayTheyGoOnScreen) {
    plot.setView({{0, 10}, {0, 1e12}});
    const std::vector<FieldVector> vectors{{{5, 5e11}, {1, 1e11}}, {{2, 2e11}, {0, 0}}};
    draw({Field{std::make_shared<std::vector<FieldVector>>(vectors), Ink::ofSeries(0), 80}});
    const QLineF onScreen = QLineF(plot.toPixels({5, 5e11}), plot.toPixels({6, 6e11})).unitVector();
    EXPECT_TRUE(hasColour(picture(), onScreen.pointAt(36), blue));
    EXPECT_TRUE(hasColour(picture(), onScreen.pointAt(43), theme.paper));
}

TEST_F(PlotPicture, KeepsCrowdedSamplesThatHaveNoLine) {
    std::vector<Point> cloud(2000, {5, 5});
    for (std::size_t i = 1; i < cloud.size(); ++i) {
        cloud[i] = {static_cast<double>(i % 97) / 10, static_cast<double>(i % 41) / 10};
    }
    draw({Curve{samplesOf(cloud), {Ink::ofSeries(0), 2, Dash::None}, Symbol::Dot}});
    EXPECT_TRUE(shows({5, 5}, blue));
}

TEST_F(PlotPicture, FollowsTheTheme) {
    EXPECT_TRUE(shows({5.5, 5.5}, theme.paper));
    applyAppearance(Appearance::Dark);
    EXPECT_TRUE(shows({5.5, 5.5}, Theme::dark().paper));
    applyAppearance(Appearance::Light);
}

TEST_F(PlotPicture, ComesBackWholeAfterOverlays) {
    draw({curveThrough({{1, 1}, {9, 5}})});
    const QImage plain = picture();
    plot.setDimmed(true);
    EXPECT_FALSE(shows({5, 3}, blue));
    plot.setDimmed(false);
    plot.setNotice("It ran away.", Plot::Tone::Trouble);
    EXPECT_GT(countColour(picture(), plot.plotArea().toRect(), theme.warning), 100);
    plot.setNotice({});
    EXPECT_EQ(picture(), plain);
}

TEST_F(PlotPicture, KeepsTheReadOutInsideThePlot) {
    const auto outside = [&] {
        QImage image = picture();
        QPainter(&image).fillRect(plot.plotArea().toRect(), Qt::white);
        return image;
    };
    const QImage plain = outside();
    const std::vector<Cursor::Line> lines(40, {Ink::ofSeries(0), QString(90, u'w')});
    for (const Point anchor : {Point{0, 0}, Point{10, 10}, Point{1e300, NAN}}) {
        plot.setTimeCursor(Cursor{{}, anchor, lines});
        EXPECT_GT(countColour(picture(), plot.plotArea().toRect(), blue), 100);
        EXPECT_EQ(outside(), plain);
    }
}

TEST_F(PlotPicture, HoldsStillWhileNumbersChange) {
    const auto withNumber = [](const QString& number) {
        return Figure{.legend = std::vector<LegendEntry>(3, {"Euler, order " + number}),
                      .footnote = "The field is drawn with z held at " + number};
    };
    for (int width = 300; width < 600; width += 7) {
        plot.resize(width, 400);
        plot.setFigure(withNumber("1"));
        const QRectF area = plot.plotArea();
        plot.setFigure(withNumber("−1.2345×10⁻⁷"));
        plot.setNotice("Something to say");
        plot.setView({{-width * 1.0, 900}, {-width * 1.0, 900}});
        EXPECT_EQ(plot.plotArea(), area);
    }
}

TEST_F(PlotPicture, SurvivesAnyViewAndSize) {
    plot.setFigure({.y = {.logarithmic = true},
                    .right = RightAxis{"r", 0},
                    .layers = {curveThrough({{-1e308, 1e-308}, {1e308, 1e308}, {0, 0}})}});
    for (const double end : {0.0, 1e-320, -1e308, double{NAN}, double{INFINITY}}) {
        for (const int side : {1, 60, 300}) {
            plot.resize(side, side);
            plot.setView({{end, end}, {end, 1}});
            EXPECT_GT(plot.view().x.width(), 0);
            EXPECT_GT(plot.view().y.low, 0);
            EXPECT_EQ(picture().width(), side);
        }
    }
}

TEST_F(PlotPicture, IsNotRepaintedWhenNothingChanges) {
    int paints = 0;
    QObject::connect(&plot, &Plot::painted, [&] { ++paints; });
    ASSERT_TRUE(QTest::qWaitFor([&] { return paints > 0; }));
    QTest::qWait(20);
    paints = 0;
    plot.setView(square);
    plot.setNotice({});
    plot.setTimeCursor(std::nullopt);
    QTest::qWait(20);
    EXPECT_EQ(paints, 0);
}

TEST(ChartLegend, ElidesLongEntriesBeforeItLeavesAnyOut) {
    const std::vector<LegendEntry> entries(6, {QString("Kinase ").repeated(9)});
    const Legend legend = layOut({.legend = entries}, {}, {500, 400}).legend;
    ASSERT_EQ(legend.items.size(), 6);
    EXPECT_TRUE(std::ranges::all_of(legend.items, isElided));
}

TEST(ChartLegend, ClosesUpBeforeItWrapsAndLeavesNoEntryAlone) {
    const Figure figure{.legend = std::vector<LegendEntry>(4, {"Trajectory"})};
    int width = 600;
    Legend last;
    for (; layOut(figure, {}, QSizeF(width, 400)).legend.rows == 1; width -= 4) {
        last = layOut(figure, {}, QSizeF(width, 400)).legend;
        EXPECT_TRUE(std::ranges::none_of(last.items, isElided));
    }
    EXPECT_EQ(last.items.at(0).spacing, Legend::Spacing::CloseAndSmall);
    const std::vector<Legend::Item> items = layOut(figure, {}, QSizeF(width, 400)).legend.items;
    EXPECT_GT(items.at(2).box.top(), items.at(1).box.top());
}

TEST(ChartLegend, WrapsAndCountsWhatDoesNotFit) {
    const Layout layout =
        layOut({.legend = std::vector<LegendEntry>(60, {"Species"})}, {}, {500, 400});
    const std::vector<Legend::Item>& items = layout.legend.items;
    EXPECT_EQ(layout.legend.rows, 3);
    EXPECT_EQ(items.back().entry.text, QString("+%1 more").arg(61 - items.size()));
    for (const Legend::Item& item : items) {
        EXPECT_TRUE(QRectF(0, 0, 500, layout.mapping.area.top()).contains(item.box));
    }
}

}  // namespace
}  // namespace meander::ui

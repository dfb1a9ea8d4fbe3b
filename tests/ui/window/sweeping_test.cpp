#include <gmock/gmock.h>

#include <QSvgRenderer>

#include <algorithm>
#include <cmath>

#include "charts/figure_export.h"
#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;
using testing::Not;

std::int16_t cellAt(const Raster& raster, Point at) {
    const auto indexOf = [](const std::vector<double>& edges, double value) {
        return static_cast<std::size_t>(std::ranges::upper_bound(edges, value) - edges.begin() - 1);
    };
    return raster.cells->at(indexOf(raster.yEdges, at.y) * (raster.xEdges.size() - 1) +
                            indexOf(raster.xEdges, at.x));
}

TEST(Sweeping, AFamilyCoversTheSlidersRangeAndAClickSetsTheSlider) {
    const WindowDriver app("logistic");
    app.clickTab("Sweep");
    app.chooseFromTool("sweep:first", "K");
    const Plot& plot = app.plot("sweep");
    const Range range = app.setup().model().parameters[1].range;
    EXPECT_EQ(plot.figure().colourBar.value().range, range);
    const std::vector<Curve> curves = layersOf<Curve>(plot);
    ASSERT_EQ(curves.size(), 12U);
    EXPECT_EQ(curves[10].stroke.ink.shade, 1);
    EXPECT_NEAR(curves[10].samples.y.back(),
                range.high / (1 + (range.high / 20 - 1) * std::exp(-10)), 1e-3);

    const std::size_t late = curves[10].samples.x.size() * 9 / 10;
    app.click(plot,
              plot.toPixels({curves[10].samples.x[late], curves[10].samples.y[late]}).toPoint());
    app.settle();
    EXPECT_EQ(app.setup().values.at("K"), range.high);
    EXPECT_EQ(layersOf<Curve>(plot)[0].samples.owner, curves[0].samples.owner);
}

TEST(Sweeping, AHeatMapShowsWhereAFisheryCollapsesAndAClickSetsBothSliders) {
    const WindowDriver app("schaefer");
    app.clickTab("Sweep");
    app.chooseFromTool("sweep:first", "Y");
    app.chooseFromTool("sweep:second", "N");
    const Plot& plot = app.plot("sweep");
    const Raster map = layersOf<Raster>(plot).at(0);
    EXPECT_GT(cellAt(map, {0.05, 0.8}), cellAt(map, {0.2, 0.8}));
    EXPECT_GE(cellAt(map, {0.2, 0.8}), 0);
    EXPECT_EQ(cellAt(map, {0.2, 0.1}), -1);

    app.click(plot, plot.toPixels({0.2, 0.8}).toPoint());
    EXPECT_NEAR(app.setup().values.at("Y"), 0.2, 0.01);
    EXPECT_NEAR(app.setup().values.at("N"), 0.8, 0.02);

    const QByteArray svg = figureSvg(plot.figure(), plot.view(), {});
    EXPECT_TRUE(QSvgRenderer(svg).isValid());
    EXPECT_THAT(svg.toStdString(), Not(HasSubstr("<image")));
    EXPECT_THAT(svg.toStdString(), HasSubstr("Final N"));
}

TEST(Flow, BasinsAreCoarseInADragAndThenRefinedToThePixel) {
    const WindowDriver app;
    app.writeModel(
        "x' = (x - a)(1 - x^2)\ny' = -y\na = 0 in [-0.8, 0.8]\nx(0) = 1.5\ny(0) = 1\n"
        "x in [-2, 2]\ny in [-2, 2]\n");
    app.settle();
    app.chooseFromTool("phase:layers", "basins");
    const Plot& plot = app.plot("phase");
    const auto expectBoundary = [&](double slack) {
        app.settle();
        const Raster basins = layersOf<Raster>(plot).at(0);
        const double a = app.setup().conditions().parameters[0];
        EXPECT_EQ(cellAt(basins, {a - slack, 1}), 0);
        EXPECT_EQ(cellAt(basins, {a + slack, 1}), 1);
        return static_cast<double>(basins.xEdges.size()) / plot.plotArea().width();
    };
    EXPECT_GT(expectBoundary(0.02), 0.9);
    const QWidget& slider = app.widget("slider:a");
    app.press(slider, app.sliderPosition("a", 0.5));
    EXPECT_LT(expectBoundary(0.2), 0.2);
    app.release(slider, app.sliderPosition("a", 0.5));
    EXPECT_GT(expectBoundary(0.02), 0.9);
}

TEST(Flow, StreamlinesTakeTheFieldsPlace) {
    const WindowDriver app("oscillator");
    const Plot& plot = app.plot("phase");
    const std::size_t before = layersOf<Curve>(plot).size();
    app.chooseFromTool("phase:layers", "streamlines");
    EXPECT_TRUE(layersOf<Field>(plot).empty());
    EXPECT_GT(layersOf<Curve>(plot).size(), before + 6);
}

TEST(Flow, PlayCarriesParticlesAlongTheOrbits) {
    const WindowDriver app("oscillator");
    const Plot& plot = app.plot("phase");
    const auto particles = [&]() -> std::shared_ptr<const std::vector<Point>> {
        const bool shown =
            plot.timeCursor() && std::holds_alternative<Cloud>(plot.timeCursor()->layers.at(0));
        return shown ? std::get<Cloud>(plot.timeCursor()->layers[0]).points : nullptr;
    };
    app.clickCommand("play");
    ASSERT_TRUE(eventually([&] { return particles() != nullptr; }));
    const auto first = particles();
    ASSERT_TRUE(eventually([&] { return particles() != first; }));
    const auto later = particles();
    std::size_t turnedClockwise = 0;
    for (std::size_t i = 0; i < first->size(); ++i) {
        const Point from = first->at(i);
        const Point to = later->at(i);
        const bool sameOrbit = std::abs(std::hypot(from.x, from.y) - std::hypot(to.x, to.y)) < 1e-3;
        turnedClockwise += static_cast<std::size_t>(sameOrbit && from.x * to.y < from.y * to.x);
    }
    EXPECT_GT(turnedClockwise, first->size() / 2);
    app.clickCommand("play");
    EXPECT_EQ(particles(), nullptr);
}

}  // namespace
}  // namespace meander::ui

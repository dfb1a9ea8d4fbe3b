#include <gmock/gmock.h>

#include <QLabel>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "controls/value_slider.h"
#include "features/bifurcation/bifurcation_figure.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;

const Plot& openDiagram(const WindowDriver& app) {
    app.clickTab("Bifurcation");
    app.settle();
    return app.plot("bifurcation");
}

std::vector<Marker> labelled(const Plot& plot, const QString& label) {
    std::vector<Marker> markers = layersOf<Marker>(plot);
    std::erase_if(markers,
                  [&](const Marker& marker) { return marker.label.section(u',', 0, 0) != label; });
    return markers;
}

std::string countOf(const WindowDriver& app) {
    return app.find<QLabel>("equilibria:count").text().toStdString();
}

TEST(Bifurcation, TheCursorIsTheSliderAndThePhasePortraitFollows) {
    const WindowDriver app("schaefer");
    const Plot& plot = openDiagram(app);
    const auto branch = layersOf<Curve>(plot).at(0).samples.owner;
    app.drag(plot, plot.toPixels({0.1, 0.5}).toPoint(), plot.toPixels({0.28, 0.5}).toPoint());
    app.settle();
    EXPECT_NEAR(app.find<ValueSlider>("slider:Y").number(), 0.28, 0.003);
    EXPECT_EQ(countOf(app), "None in view");

    app.drag(app.widget("slider:Y"), app.sliderPosition("Y", 0.28), app.sliderPosition("Y", 0.05));
    app.settle();
    EXPECT_EQ(layersOf<Rule>(plot).at(0).at, app.setup().values.at("Y"));
    EXPECT_EQ(layersOf<Curve>(plot).at(0).samples.owner, branch);
    app.clickCommand("undo");
    app.clickCommand("undo");
    EXPECT_TRUE(app.setup().values.empty());
}

TEST(Bifurcation, StableIsSolidAndUnstableIsDashed) {
    const WindowDriver app("schaefer");
    std::vector<Curve> curves = layersOf<Curve>(openDiagram(app));
    ASSERT_EQ(curves.back().samples.y[0], 0.25) << "the line of the start";
    curves.pop_back();
    ASSERT_EQ(curves.size(), 2U);
    for (const Curve& curve : curves) {
        const double stock = curve.samples.y[curve.samples.y.size() / 2];
        EXPECT_EQ(curve.stroke.dash, stock > 0.5 ? Dash::Solid : Dash::Dashed);
    }
}

TEST(Bifurcation, TheCatchesAtWhichAFisheryCollapsesAreWrittenOnIt) {
    const WindowDriver app("schaefer");
    const Plot& plot = openDiagram(app);
    EXPECT_EQ(labelled(plot, "Fold").at(0).label.toStdString(), "Fold, Y = 0.25");
    const Marker tipping = labelled(plot, "Tipping").at(0);
    EXPECT_EQ(tipping.label.toStdString(), "Tipping, Y = 0.1875");
    app.moveTo(plot, plot.toPixels(tipping.at).toPoint());
    EXPECT_EQ(plot.timeCursor().value().readOut.at(0).text.toStdString(), "Tipping point");

    app.enter("field:N", "0.4");
    app.settle();
    EXPECT_NEAR(labelled(plot, "Tipping").at(0).at.x, 0.4 * (1 - 0.4), 1e-12);
    app.enter("field:N", "0.7");
    app.settle();
    EXPECT_TRUE(labelled(plot, "Tipping").empty());
}

TEST(Bifurcation, AStartThatFollowsTheParameterHasNoTippingPoint) {
    const WindowDriver app("schaefer");
    const Plot& plot = openDiagram(app);
    app.writeModel("N' = N*(1 - N) - Y; Y = 0.1 in [0, 0.3]; N(0) = 0.1 + Y; N in [0, 1]");
    app.settle();
    EXPECT_EQ(labelled(plot, "Fold").size(), 1U);
    EXPECT_TRUE(labelled(plot, "Tipping").empty());
}

TEST(Bifurcation, AnotherSliderRedrawsItWhileItIsDragged) {
    const WindowDriver app("schaefer");
    const Plot& plot = openDiagram(app);
    const QWidget& slider = app.widget("slider:R");
    app.press(slider, app.sliderPosition("R", 0.6));
    app.settle();
    EXPECT_NEAR(labelled(plot, "Fold").at(0).at.x, app.setup().values.at("R") / 4, 1e-8);
    app.release(slider, app.sliderPosition("R", 0.6));
}

TEST(Bifurcation, ATickOnTheSliderOrAMarkerGoesToItsPoint) {
    const WindowDriver app("budworm");
    const Plot& plot = openDiagram(app);
    app.enter("field:r", "0.2");
    app.settle();
    app.click(app.widget("slider:r"), app.sliderPosition("r", 0.58866) + QPoint(1, 0));
    EXPECT_NEAR(app.setup().values.at("r"), 0.5886602778496698, 1e-8);
    app.settle();
    app.click(plot, plot.toPixels(labelled(plot, "Fold").at(0).at).toPoint());
    EXPECT_NEAR(app.setup().values.at("r"), 0.5065083964541366, 1e-8);
}

TEST(Bifurcation, CyclesGrowFromAHopfPoint) {
    const WindowDriver app("holling-tanner");
    const Plot& plot = openDiagram(app);
    app.chooseFromTool("bifurcation:first", "r2");
    std::vector<Marker> hopf = layersOf<Marker>(plot);
    std::erase_if(hopf, [](const Marker& marker) { return !marker.label.startsWith("Hopf, "); });
    EXPECT_NEAR(hopf.at(0).at.x, 0.05412088657824054, 1e-8);
    EXPECT_TRUE(std::ranges::any_of(layersOf<Curve>(plot), [](const Curve& curve) {
        return curve.stroke.ink.role == Ink::Role::Good && std::ranges::max(curve.samples.y) > 250;
    }));
}

TEST(Bifurcation, AMapHasItsFlipOverTheOrbitDiagram) {
    const WindowDriver app("logistic-map");
    const Plot& plot = openDiagram(app);
    EXPECT_NEAR(labelled(plot, "Flip").at(0).at.x, 3, 1e-8);
    EXPECT_GT(layersOf<Cloud>(plot).at(0).points->size(), 5000U);
}

TEST(Bifurcation, TwoParametersShowBudwormsCusp) {
    const WindowDriver app("budworm");
    const Plot& plot = openDiagram(app);
    app.chooseFromTool("bifurcation:second", "K");
    const Point cusp = labelled(plot, "Cusp").at(0).at;
    EXPECT_NEAR(cusp.x, 3 * std::numbers::sqrt3 / 8, 1e-7);
    EXPECT_NEAR(cusp.y, 3 * std::numbers::sqrt3, 1e-7);
    EXPECT_EQ(labelled(plot, "2 stable").size() + labelled(plot, "2").size(), 1U);
}

TEST(Bifurcation, ATimeDependentModelIsOfferedASweep) {
    const WindowDriver app("schaefer-seasonal");
    app.clickTab("Bifurcation");
    app.settle();
    EXPECT_THAT(app.find<QLabel>("bifurcation:why-not").text().toStdString(),
                HasSubstr("change with time"));
    app.click("bifurcation:sweep");
    app.settle();
    EXPECT_GT(layersOf<Curve>(app.plot("sweep")).size(), 10U);
}

TEST(Bifurcation, APlaneThatIsStillBeingSearchedShowsItsFirstCurvesAndSaysSo) {
    const WindowDriver app("budworm");
    const Plot& plot = openDiagram(app);
    DiagramRequest request(app.setup(),
                           std::array{Variation{"r", {0.3, 0.8}}, Variation{"K", {2, 12}}});
    request.sketch = true;
    const auto sketch =
        std::make_shared<const Answer<DiagramRequest>>(request, request.compute({}));
    EXPECT_FALSE(sketch->result.plane.curves.empty());
    EXPECT_TRUE(sketch->result.plane.regions.empty());
    const BifurcationFigure first{sketch, {sketch, &sketch->result.diagram}, 0};
    EXPECT_THAT(first.figure().footnote.toStdString(), HasSubstr("Still looking"));

    app.chooseFromTool("bifurcation:second", "K");
    EXPECT_THAT(plot.figure().footnote.toStdString(), Not(HasSubstr("Still looking")));
}

}  // namespace
}  // namespace meander::ui

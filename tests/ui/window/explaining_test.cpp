#include <gmock/gmock.h>

#include <QLabel>

#include <algorithm>
#include <cmath>

#include "panels/value_table.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

std::vector<std::string> kindsIn(const WindowDriver& app) {
    const QAbstractItemModel& rows = *app.find<ValueTable>("equilibria:table").model();
    std::vector<std::string> kinds;
    kinds.reserve(rows.rowCount());
    for (int row = 0; row < rows.rowCount(); ++row) {
        kinds.push_back(rows.index(row, 0).data().toString().toStdString());
    }
    return kinds;
}

std::vector<Marker> equilibriaOn(const Plot& plot) {
    std::vector<Marker> markers = layersOf<Marker>(plot);
    std::erase_if(markers, [](const Marker& marker) { return marker.handle.value_or(0) >= 0; });
    return markers;
}

TEST(Explaining, EquilibriaMoveWithTheSliderAndVanishAtTheFold) {
    const WindowDriver app("schaefer");
    EXPECT_THAT(kindsIn(app), ElementsAre("Unstable", "Stable"));
    EXPECT_EQ(textOf(app, "equilibria:count"), "2 in view, and no others");

    const QWidget& slider = app.widget("slider:Y");
    app.press(slider, app.sliderPosition("Y", 0.1));
    app.moveTo(slider, app.sliderPosition("Y", 0.2));
    app.settle();
    const double root = std::sqrt(1 - 4 * app.setup().values.at("Y"));
    EXPECT_NEAR(equilibriaOn(app.plot("phase")).at(1).at.x, (1 + root) / 2, 1e-9);
    app.moveTo(slider, app.sliderPosition("Y", 0.27));
    app.settle();
    EXPECT_TRUE(equilibriaOn(app.plot("phase")).empty());
    EXPECT_EQ(textOf(app, "equilibria:count"), "None in view");
    app.release(slider, app.sliderPosition("Y", 0.27));
}

TEST(Explaining, AMarkerSelectsItsRowAndTheSelectionFollowsASlider) {
    const WindowDriver app("predator-prey-logistic");
    EXPECT_THAT(kindsIn(app), ElementsAre("Saddle", "Stable spiral", "Saddle"));
    const Plot& plot = app.plot("phase");
    app.click(plot, plot.toPixels({100, 87.5}).toPoint());
    app.settle();
    EXPECT_TRUE(app.setup().furtherStarts.empty());
    EXPECT_TRUE(app.find<ValueTable>("equilibria:table").selectionModel()->isRowSelected(1));
    EXPECT_THAT(textOf(app, "explanation"), HasSubstr("9.5"));
    EXPECT_THAT(app.widget("jacobian").accessibleName().toStdString(),
                HasSubstr("−0.125, −1, 0.43"));

    app.enter("field:K", "400");
    app.settle();
    EXPECT_THAT(textOf(app, "directions"), HasSubstr("−0.125 ± 0.5995i"));
}

TEST(Explaining, ARowSelectsItsMarkerAndShowsItsEigenDirections) {
    const WindowDriver app("competition");
    const auto& table = app.find<ValueTable>("equilibria:table");
    app.click(*table.viewport(), table.visualRect(table.model()->index(1, 0)).center());
    app.settle();
    const std::vector<Pointer> arrows = layersOf<Pointer>(app.plot("phase"));
    ASSERT_EQ(arrows.size(), 4U);
    const auto pointsIn = [](const Pointer& arrow) {
        return (arrow.at.x - 4.08) * arrow.direction.x + (arrow.at.y - 5) * arrow.direction.y < 0;
    };
    EXPECT_EQ(std::ranges::count_if(arrows, pointsIn), 2);
    EXPECT_THAT(textOf(app, "directions"), HasSubstr("λ = 1.01 along"));
}

TEST(Explaining, ThePanelSaysWhatIsNotProvedOrDoesNotApply) {
    const WindowDriver app("holling-tanner");
    EXPECT_THAT(textOf(app, "equilibria:count"), HasSubstr("there may be others"));
    app.pick("sis");
    app.settle();
    EXPECT_THAT(textOf(app, "equilibria:remark"), HasSubstr("S + I = 2200"));
    app.pick("sir");
    app.settle();
    EXPECT_THAT(textOf(app, "equilibria:count"), HasSubstr("curve"));
    EXPECT_TRUE(equilibriaOn(app.plot("phase")).empty());
    app.pick("schaefer-seasonal");
    app.settle();
    EXPECT_THAT(textOf(app, "equilibria:remark"), HasSubstr("change with time"));
}

TEST(Explaining, SeparatricesAndRegionsAreLayers) {
    const WindowDriver app("competition");
    const Plot& plot = app.plot("phase");
    const std::size_t curves = layersOf<Curve>(plot).size();
    app.chooseFromTool("phase:layers", "separatrices");
    EXPECT_EQ(layersOf<Curve>(plot).size(), curves - 4);

    app.chooseFromTool("phase:layers", "regions");
    const std::vector<SignArrows> allArrows = layersOf<SignArrows>(plot);
    EXPECT_EQ(allArrows.size(), 4U);
    for (const SignArrows& arrows : allArrows) {
        EXPECT_EQ(arrows.signs[0], arrows.at.y < 5 ? 1 : -1);
        EXPECT_EQ(arrows.signs[1], arrows.at.x < 4.08 ? 1 : -1);
    }
}

TEST(Explaining, OnlyALimitCycleIsHighlighted) {
    const WindowDriver app("holling-tanner");
    const auto highlights = [&] {
        return std::ranges::count_if(layersOf<Curve>(app.plot("phase")),
                                     [](const Curve& curve) { return curve.stroke.width > 5; });
    };
    app.clickTab("Cycle");
    app.settle();
    EXPECT_THAT(textOf(app, "cycle:figures"), HasSubstr("Period 96.33758"));
    EXPECT_EQ(highlights(), 1);
    for (const char* id : {"lotka-volterra", "herring"}) {
        app.pick(id);
        app.clickTab("Cycle");
        app.settle();
        EXPECT_EQ(highlights(), 0) << id;
    }
    EXPECT_THAT(textOf(app, "cycle:explanation"), HasSubstr("spirals in"));
}

TEST(Explaining, TheLevelLineGivesAHalfLifeAndACarbonDate) {
    const WindowDriver app("carbon-14");
    app.click("time:level");
    app.settle();
    EXPECT_THAT(textOf(app, "crossings"), HasSubstr("t = 5728.5 years"));
    const Plot& plot = app.plot("time");
    app.drag(plot, plot.toPixels({15'000, 50}).toPoint(), plot.toPixels({15'000, 70}).toPoint());
    app.settle();
    EXPECT_THAT(textOf(app, "crossings"), HasSubstr("t = 2947.7 years"));
    app.enter("level", "200");
    app.settle();
    EXPECT_THAT(textOf(app, "crossings"), HasSubstr("No curve crosses"));
    app.clickCommand("undo");
    app.clickCommand("undo");
    EXPECT_EQ(app.setup().level, 50);
}

TEST(Explaining, PeaksMarkTheHeightOfAnEpidemic) {
    const WindowDriver app("sir");
    app.click("time:peaks");
    app.settle();
    std::vector<std::string> labels;
    for (const Marker& marker : layersOf<Marker>(app.plot("time"))) {
        if (!marker.label.isEmpty()) {
            labels.push_back(marker.label.toStdString());
        }
    }
    EXPECT_THAT(labels,
                ElementsAre("Susceptible", "Infected", "Recovered", "I: 788.7 at t = 13.87"));
}

TEST(Explaining, ADifferenceEquationGetsPointsAndACobweb) {
    const WindowDriver app("pond-annual");
    const Curve points = layersOf<Curve>(app.plot("time")).back();
    EXPECT_EQ(points.stroke.dash, Dash::None);
    EXPECT_EQ(points.samples.x.size(), 16U);

    EXPECT_EQ(app.find<Panel>("phase").title(), "Cobweb");
    const Curve cobweb = layersOf<Curve>(app.plot("phase")).at(1);
    EXPECT_EQ(cobweb.samples.x[1], 12'000);
    EXPECT_NEAR(cobweb.samples.y[1], 11'460, 1e-9);
    EXPECT_NEAR(cobweb.samples.x[2], 11'460, 1e-9);
    EXPECT_NEAR(equilibriaOn(app.plot("phase")).at(0).at.y, 18'750, 1e-6);
    EXPECT_FALSE(app.window.findChild<Panel*>("error")->isVisible());
    app.clickTab("Error vs dt");
    app.settle();
    EXPECT_THAT(textOf(app, "error:why-not"), HasSubstr("difference equation"));

    app.pick("fibonacci");
    app.settle();
    EXPECT_THAT(app.plot("phase").figure().footnote.toStdString(), HasSubstr("no direction field"));
    EXPECT_EQ(layersOf<Curve>(app.plot("time")).back().samples.y.back(), 233);
}

TEST(Explaining, ATypedModelsDistantEquilibriaAreOneClickAway) {
    for (const auto& [text, count] :
         {std::pair("x' = x(3000 - x - 2y)/1e4\ny' = y(2000 - x - y)/1e4\nx(0) = 1\ny(0) = 1", 4),
          {"N' = 0.5 N (1 - N/1e6) - 0.01 N P\nP' = -0.2 P + 0.005 N P\nN(0) = 30\nP(0) = 40", 3},
          {"x'' = 1e-4 x (1e4 - x^2)/100 - x'\nx(0) = 1", 3}}) {
        const WindowDriver app;
        app.writeModel(text + QString("\nt in [0, 10]"));
        app.settle();
        app.click("equilibria:all");
        app.settle();
        EXPECT_EQ(app.find<QLabel>("equilibria:count").text(),
                  QString("%1 in view, and no others").arg(count));
        EXPECT_THROW(std::ignore = app.widget("equilibria:all"), std::runtime_error);
    }
}

TEST(Explaining, ABareModelShowsTheStatesThatItsTrajectoryNeverNears) {
    const WindowDriver app;
    app.writeModel("P' = L - 0.7*P + P^8/(1 + P^8)\nL = 0.1\nP(0) = 0.1\nt in [0, 50]");
    app.settle();
    EXPECT_THAT(kindsIn(app), ElementsAre("Stable", "Unstable", "Stable"));
    EXPECT_THAT(textOf(app, "equilibria:remark"), HasSubstr("All are known for P in [0, 10¹⁰]"));
}

TEST(Explaining, AnEndemicStateOutOfViewIsCounted) {
    const WindowDriver app;
    app.writeModel(
        "S' = 1e4 - 0.01*S - 1e-7*S*I\nI' = 1e-7*S*I - 0.05*I\nS(0) = 1e6\nI(0) = 1\nt in [0, 10]");
    app.settle();
    EXPECT_THAT(textOf(app, "equilibria:count"), testing::Not(HasSubstr("no others")));
    app.click("equilibria:all");
    app.settle();
    EXPECT_THAT(kindsIn(app), ElementsAre("Stable spiral", "Saddle"));
}

TEST(Explaining, AStartValueStaysAtItsTimeWhenTheSpanReachesBack) {
    const WindowDriver app("exponential");
    app.enter("from", "-5");
    app.settle();
    const Samples curve = layersOf<Curve>(app.plot("time")).back().samples;
    EXPECT_EQ(curve.x.front(), -5);
    const Conditions given = app.setup().conditions();
    EXPECT_NEAR(curve.y.front(), given.start[0] * std::exp(-5 * given.parameters[0]), 1e-6);
}

}  // namespace
}  // namespace meander::ui

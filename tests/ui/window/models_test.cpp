#include <gmock/gmock.h>

#include <QComboBox>

#include <algorithm>

#include "meander/catalogue.h"
#include "ui/support/window_driver.h"
#include "window/status_line.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;

std::size_t samplesInView(const Plot& plot, const Curve& curve) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < curve.samples.x.size(); ++i) {
        count +=
            static_cast<std::size_t>(plot.view().x.contains(curve.samples.x[i]) &&
                                     plot.view().y.contains(curve.samples.y[i] * curve.yFactor));
    }
    return count;
}

void expectALivePicture(const Plot& plot) {
    EXPECT_FALSE(plot.isDimmed()) << plot.notice().toStdString();
    EXPECT_TRUE(std::ranges::any_of(layersOf<Curve>(plot), [&](const Curve& curve) {
        return samplesInView(plot, curve) >= 2;
    })) << plot.accessibleName().toStdString();
}

TEST(Models, EachOneDrawsItsOwnSolutionWhenPicked) {
    const WindowDriver app;
    for (const BuiltInModel& builtIn : builtInModels()) {
        SCOPED_TRACE(builtIn.id);
        app.pick(std::string(builtIn.id));
        app.settle();
        ASSERT_EQ(app.setup().id, builtIn.id);
        expectALivePicture(app.plot("phase"));
        expectALivePicture(app.plot("time"));
        if (!app.setup().model().discrete) {
            app.clickTab("Error vs dt");
            app.settle();
            expectALivePicture(app.plot("error"));
        }
        EXPECT_EQ(app.plot("time").view().x.high, app.setup().span().high);
        EXPECT_EQ(app.plot("time").view().x.low > app.setup().span().low,
                  app.setup().logarithmicTime());
        EXPECT_EQ(app.plot("time").notice().toStdString(), "");

        const Trajectory expected = solve(app.setup().system(), app.setup().conditions());
        EXPECT_TRUE(std::ranges::any_of(layersOf<Curve>(app.plot("time")), [&](const Curve& curve) {
            return std::ranges::any_of(expected.variables, [&](const std::vector<double>& values) {
                return curve.samples.y.back() == values.back();
            });
        }));
    }
}

TEST(Models, EachPresetLeavesACurveInView) {
    WindowDriver app;
    app.clickTab("Table");
    for (const BuiltInModel& builtIn : builtInModels()) {
        app.pick(std::string(builtIn.id));
        for (const Preset& preset : app.setup().model().presets) {
            SCOPED_TRACE(std::string(builtIn.id) + ": " + preset.name);
            app.choose("presets", QString::fromStdString(preset.name));
            app.settle();
            ASSERT_EQ(app.setup().preset, preset.name);
            expectALivePicture(app.plot("time"));
            expectALivePicture(app.plot("phase"));
        }
    }
}

TEST(Models, GoingAwayAndBackKeepsValuesAndZoom) {
    const WindowDriver app;
    app.enter("field:a", "1.25");
    app.settle();
    app.drag(app.plot("phase"), {250, 250}, {200, 300});
    app.settle();
    const View placed = app.plot("phase").view();
    app.pick("logistic");
    app.settle();
    app.pick("lotka-volterra");
    app.settle();
    EXPECT_EQ(app.setup().values.at("a"), 1.25);
    EXPECT_EQ(app.plot("phase").view(), placed);
}

TEST(Models, OneVariableGetsItsRateCurveFlowArrowsAndSlopeField) {
    const WindowDriver app("logistic");
    const Curve rate = layersOf<Curve>(app.plot("phase")).at(0);
    EXPECT_NEAR(std::ranges::max(rate.samples.y), 0.1 * 800 / 4, 1e-2);
    const std::vector<Pointer> arrows = layersOf<Pointer>(app.plot("phase"));
    ASSERT_GT(arrows.size(), 8U);
    for (const Pointer& arrow : arrows) {
        EXPECT_EQ(arrow.direction.x > 0, arrow.at.x > 0 && arrow.at.x < 800) << arrow.at.x;
    }
    EXPECT_GT(layersOf<Field>(app.plot("time")).at(0).vectors->size(), 50U);
}

TEST(Models, ThreeVariablesSayWhereTheThirdIsHeldUnlessThePairIsClosed) {
    const WindowDriver app("two-prey-one-predator");
    app.chooseFromTool("phase:layers", "field");
    EXPECT_THAT(app.plot("phase").figure().footnote.toStdString(), HasSubstr(" = "));
    app.pick("sir");
    app.settle();
    EXPECT_EQ(app.plot("phase").figure().footnote.toStdString(), "");
}

TEST(Models, AVariableFourDecadesSmallerGetsTheRightAxis) {
    const WindowDriver app("herring");
    const Plot& plot = app.plot("time");
    ASSERT_TRUE(plot.figure().right.has_value());
    const Curve effort = layersOf<Curve>(plot).back();
    EXPECT_EQ(effort.yFactor, plot.figure().right->yFactor);
    EXPECT_GT(std::ranges::max(effort.samples.y) * effort.yFactor, plot.view().y.high / 4);
}

TEST(Models, ANewModelIsAliveAndAMistakeKeepsItsPictureDimmed) {
    const WindowDriver app;
    app.clickCommand("new");
    app.settle();
    expectALivePicture(app.plot("phase"));
    const std::size_t curves = layersOf<Curve>(app.plot("time")).size();

    app.key(Qt::Key_End, Qt::ControlModifier);
    app.key(Qt::Key_Return);
    app.type("w' = (");
    app.settle();
    EXPECT_TRUE(app.plot("time").isDimmed());
    EXPECT_EQ(layersOf<Curve>(app.plot("time")).size(), curves);
    EXPECT_THAT(app.window.status().statement().text.toStdString(), HasSubstr("Line "));

    app.type("1)");
    app.settle();
    EXPECT_FALSE(app.plot("time").isDimmed());
    EXPECT_EQ(layersOf<Curve>(app.plot("time")).size(), curves + 1);
}

TEST(Models, ARunawayKeepsItsFinitePartAndSaysWhy) {
    const WindowDriver app("schaefer");
    app.enter("field:Y", "0.3");
    app.settle();
    expectALivePicture(app.plot("time"));
    EXPECT_THAT(app.plot("time").notice().toStdString(), HasSubstr("N "));
    EXPECT_GT(app.plot("time").view().y.low, -3);
}

TEST(Models, ACollapseLeavesThePhaseLineOnItsRegion) {
    const WindowDriver app("schaefer");
    const Range before = app.plot("phase").view().x;
    app.enter("field:Y", "0.25");
    app.settle();
    EXPECT_EQ(app.plot("phase").view().x, before);
}

TEST(Models, ASlipDoesNotLeaveTheSliderStretched) {
    const WindowDriver app("schaefer");
    app.enter("field:Y", "1e300");
    app.enter("field:Y", "0.1");
    app.widget("slider:Y").setFocus();
    app.key(Qt::Key_Right);
    EXPECT_NEAR(app.setup().values.at("Y"), 0.1, 0.02);
}

TEST(Models, NoValueBlanksAChartWithoutAWord) {
    for (const char* id : {"holling-tanner", "budworm"}) {
        const WindowDriver app(id);
        app.clickTab("Error vs dt");
        const QString start = QString::fromStdString(app.setup().model().variables[0].name);
        for (const QString& field : {QString("field:K"), "field:" + start}) {
            for (const char* value : {"0", "-1", "1e300", "-1e300", "1e-300"}) {
                SCOPED_TRACE(field.toStdString() + " = " + value);
                app.enter(field, value);
                app.settle();
                for (const char* name : {"phase", "time", "error"}) {
                    const Plot& plot = app.plot(name);
                    const bool hasCurve = std::ranges::any_of(
                        layersOf<Curve>(plot),
                        [&](const Curve& curve) { return samplesInView(plot, curve) >= 2; });
                    EXPECT_TRUE(hasCurve || !plot.notice().isEmpty() ||
                                !plot.figure().footnote.isEmpty() || !layersOf<Field>(plot).empty())
                        << name;
                }
            }
            app.key(Qt::Key_R, Qt::ControlModifier);
        }
    }
}

}  // namespace
}  // namespace meander::ui

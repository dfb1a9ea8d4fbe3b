#include <gmock/gmock.h>

#include <QAbstractButton>

#include <algorithm>

#include "ui/support/window_driver.h"
#include "window/status_line.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

std::string statusOf(const WindowDriver& app) {
    return app.window.status().statement().text.toStdString();
}

std::vector<Curve> fadedCurves(const WindowDriver& app) {
    std::vector<Curve> curves = layersOf<Curve>(app.plot("time"));
    std::erase_if(curves, [](const Curve& curve) { return curve.stroke.ink.opacity == 1; });
    return curves;
}

TEST(Verdict, OneClickOnEitherAdviceCuresEulersSpiral) {
    const WindowDriver app("lotka-volterra-scaled");
    EXPECT_THAT(statusOf(app), StartsWith("Accurate"));
    EXPECT_THAT(statusOf(app), HasSubstr("Taylor"));
    app.choose("method", "Euler");
    for (const auto& [offer, method] :
         {std::pair("offer:0", Method::Rk4), {"offer:1", Method::Euler}}) {
        app.settle();
        EXPECT_THAT(statusOf(app), StartsWith("Inaccurate after t = "));
        EXPECT_THAT(statusOf(app), HasSubstr("outward spiral comes from Euler's method"));
        ASSERT_EQ(fadedCurves(app).size(), 2U);
        EXPECT_GT(fadedCurves(app)[0].samples.x.front(), 1);
        EXPECT_EQ(fadedCurves(app)[0].samples.x.back(), 20);

        app.click(offer);
        app.settle();
        EXPECT_EQ(app.setup().method, method);
        EXPECT_THAT(statusOf(app), StartsWith("Accurate"));
        EXPECT_TRUE(fadedCurves(app).empty());
        app.clickCommand("undo");
    }
}

TEST(Verdict, AnEditWithdrawsItAtOnce) {
    WindowDriver app("lotka-volterra-scaled");
    ASSERT_THAT(statusOf(app), StartsWith("Accurate"));
    std::string onEdit;
    const QObject scope;
    QObject::connect(&app.document, &Document::changed, &scope, [&] { onEdit = statusOf(app); });
    app.choose("method", "Euler");
    EXPECT_EQ(onEdit, "Solving…");
}

TEST(Verdict, TheCurveIsDrawnBeforeItIsJudged) {
    WindowDriver app("lotka-volterra-scaled");
    const Plot& plot = app.plot("time");
    const QWidget& slider = app.widget("slider:K");
    const double before = layersOf<Curve>(plot).back().samples.y.back();
    const Trace judged = firstTraceOf(app.window.runs().main).value();
    std::optional<bool> judgedOnArrival;
    const QObject scope;
    QObject::connect(&app.window.runs().main, &Feed::updated, &scope, [&] {
        judgedOnArrival =
            app.window.verdicts().of(*firstTraceOf(app.window.runs().main)) != nullptr;
    });
    app.press(slider, app.sliderPosition("K", 2));
    app.settle();
    EXPECT_EQ(judgedOnArrival, false);
    EXPECT_NE(layersOf<Curve>(plot).back().samples.y.back(), before);
    EXPECT_EQ(app.window.verdicts().of(judged), nullptr);
    EXPECT_THAT(statusOf(app), StartsWith("Accurate"));
    app.release(slider, app.sliderPosition("K", 2));
}

TEST(Verdict, ChaosIsNotBlamedOnTheMethod) {
    const WindowDriver app("lorenz");
    app.enter("until", "100");
    app.settle();
    EXPECT_THAT(statusOf(app), StartsWith("Sensitive"));
    EXPECT_EQ(fadedCurves(app).size(), 2U) << "x and z, which are on show";
}

TEST(Verdict, AnEmptyPondIsExplainedAndCanStopAtZero) {
    const WindowDriver app("pond");
    const auto least = [&] {
        app.settle();
        return std::ranges::min(layersOf<Curve>(app.plot("time")).back().samples.y);
    };
    EXPECT_THAT(statusOf(app), HasSubstr("the equations do that"));
    app.click("offer:0");
    EXPECT_EQ(least(), 0);
    EXPECT_THAT(statusOf(app), Not(HasSubstr("below zero")));
    EXPECT_TRUE(app.find<QAbstractButton>("stopAtZero").isChecked());
    app.click(app.widget("stopAtZero"), {8, app.widget("stopAtZero").height() / 2});
    EXPECT_NEAR(least(), -3660.789, 1e-3);
}

TEST(Verdict, AStiffModelSaysWhichMethodRanOnALogarithmicTimeAxis) {
    const WindowDriver app("robertson");
    EXPECT_THAT(statusOf(app), StartsWith("Accurate"));
    EXPECT_THAT(statusOf(app), HasSubstr("then BDF"));
    EXPECT_TRUE(app.plot("time").figure().x.logarithmic);
    EXPECT_LE(app.plot("time").view().x.low, 1e-4);
}

}  // namespace
}  // namespace meander::ui

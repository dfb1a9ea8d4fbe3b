#include <gmock/gmock.h>

#include <QProgressBar>

#include <cmath>

#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"
#include "window/status_line.h"

namespace meander::ui {
namespace {

using testing::Each;
using testing::HasSubstr;

/// Leaves a run of 1e9 steps under way, which takes longer than any of these tests may.
void startLongRun(const WindowDriver& app) {
    app.choose("method", "RK4");
    app.enter("dt", QString::number(app.setup().span().width() / 1e9));
    const auto* bar = app.window.findChild<QProgressBar*>("progress");
    ASSERT_TRUE(eventually([&] { return bar->isVisible() && app.plot("time").isDimmed(); }));
}

TEST(LongRuns, TheFieldStillFollowsAndANewEditTakesOver) {
    WindowDriver app("holling-tanner");
    startLongRun(app);
    const Plot& phase = app.plot("phase");
    const auto field = layersOf<Field>(phase).at(0).vectors;
    app.enter("field:r1", "0.2");
    EXPECT_TRUE(eventually([&] { return layersOf<Field>(phase).at(0).vectors != field; }));
    EXPECT_TRUE(app.window.runs().main.isBusy());

    app.enter("dt", "1");
    app.settle();
    EXPECT_FALSE(app.plot("time").isDimmed());
    EXPECT_FALSE(app.window.findChild<QProgressBar*>("progress")->isVisible());
    EXPECT_EQ(layersOf<Curve>(app.plot("time")).back().samples.x.size(), 601U);
}

TEST(LongRuns, StopKeepsThePartThatIsDone) {
    const WindowDriver app("holling-tanner");
    startLongRun(app);
    app.click("stop");
    app.settle();
    const double end = layersOf<Curve>(app.plot("time")).back().samples.x.back();
    EXPECT_GT(end, 0);
    EXPECT_LT(end, 600);
    EXPECT_THAT(app.window.status().statement().text.toStdString(), HasSubstr("Stopped at t = "));
}

TEST(LongRuns, AnotherModelsChartNeverShowsThem) {
    WindowDriver app("holling-tanner");
    startLongRun(app);
    const Plot& plot = app.plot("time");
    std::vector<double> startsPainted;
    const QObject scope;
    QObject::connect(&plot, &Plot::painted, &scope, [&] {
        for (const Curve& curve : layersOf<Curve>(plot)) {
            if (app.setup().id == "logistic") {
                startsPainted.push_back(curve.samples.y.front());
            }
        }
    });
    app.pick("logistic");
    app.window.repaint();
    app.settle();
    ASSERT_TRUE(eventually([&] { return !startsPainted.empty(); }));
    EXPECT_THAT(startsPainted, Each(20.0));
}

TEST(LongRuns, APictureNeverGoesBackToAnEarlierSliderValue) {
    const WindowDriver app("exponential");
    app.choose("method", "RK4");
    app.enter("dt", "1e-5");
    app.settle();
    const Plot& plot = app.plot("time");
    std::vector<double> ratesPainted;
    const QObject scope;
    QObject::connect(&plot, &Plot::painted, &scope, [&] {
        const Samples drawn = layersOf<Curve>(plot).front().samples;
        if (drawn.x.back() > 0) {
            ratesPainted.push_back(std::log(drawn.y.back() / 200) / drawn.x.back());
        }
    });

    const QWidget& slider = app.widget("slider:r");
    QPoint at = app.sliderPosition("r", 0.1);
    app.press(slider, at);
    // The drag goes on until it has had pictures, which shows that it does not starve.
    ASSERT_TRUE(eventually([&] {
        at.setX(std::min(at.x() + 1, slider.width()));
        app.moveTo(slider, at);
        return !ratesPainted.empty() && ratesPainted.back() > 0.11;
    }));
    app.release(slider, at);
    app.settle();
    app.plot("time").repaint();
    for (std::size_t i = 1; i < ratesPainted.size(); ++i) {
        EXPECT_GE(ratesPainted[i], ratesPainted[i - 1] - 1e-6);
    }
    EXPECT_NEAR(ratesPainted.back(), app.setup().values.at("r"), 1e-9);
}

TEST(LongRuns, AHiddenPanelAsksForNothing) {
    const WindowDriver app;
    const auto& error = app.find<ChartPanel>("error");
    app.clickTab("Table");
    app.enter("field:a", "2");
    for (const Feed* feed : error.feeds()) {
        EXPECT_FALSE(feed->isBusy());
    }
    const double before = layersOf<Curve>(error.plot()).at(0).samples.y.back();
    app.settle();
    EXPECT_EQ(layersOf<Curve>(error.plot()).at(0).samples.y.back(), before);
    app.clickTab("Error vs dt");
    app.settle();
    EXPECT_NE(layersOf<Curve>(error.plot()).at(0).samples.y.back(), before);
}

}  // namespace
}  // namespace meander::ui

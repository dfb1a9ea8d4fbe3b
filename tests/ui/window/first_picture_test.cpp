#include <gmock/gmock.h>

#include <QClipboard>
#include <QGuiApplication>
#include <QLabel>
#include <QListWidget>

#include <numbers>

#include "document/requests/variation.h"
#include "document/slider_scale.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::AllOf;
using testing::ElementsAre;
using testing::Ge;
using testing::HasSubstr;
using testing::IsEmpty;
using testing::Le;

constexpr const char* bareSeir =
    "S' = mu*(N - S) - beta*S*I/N\nE' = beta*S*I/N - (0.2 + mu)*E\nI' = 0.2*E - (0.1 + mu)*I\n"
    "R' = 0.1*I - mu*R\nN = 1e6\nmu = 4e-5\nbeta = 0.5\nS(0) = 999999\nE(0) = 0\nI(0) = 1\nR(0) = "
    "0";

void typeModel(const WindowDriver& app, const QString& text) {
    app.writeModel(text);
    app.settle();
}

TEST(FirstPicture, TheSpanShowsTheBehaviourAndSaysThatItIsAGuess) {
    const WindowDriver app;
    const double period = 2000 * std::numbers::pi;
    for (const auto& [text, least, most, words] :
         {std::tuple("x' = -x/1e5\nx(0) = 1", 3e5, 8e5, "settle"),
          {"x' = -x*1e5\nx(0) = 1", 3e-5, 8e-5, "settle"},
          {"N' = N*(1 - N/1e9)\nN(0) = 1", 24.0, 45.0, "settle"},
          {"x'' = -x/1e6\nx(0) = 1", 3 * period, 8 * period, "swings"},
          {"x' = x/50\nx(0) = 3", 150.0, 300.0, "growth"},
          {"x' = -x + 5*step(t - 400)\nx(0) = 1", 404.0, 800.0, "settle"},
          {"x' = 1 - x\nC' = x\nx(0) = 0\nC(0) = 0", 3.0, 8.0, "settle"}}) {
        SCOPED_TRACE(text);
        typeModel(app, text);
        EXPECT_THAT(app.plot("time").view().x.high, AllOf(Ge(least), Le(most)));
        EXPECT_THAT(textOf(app, "span:guess"), HasSubstr(words));
    }
    typeModel(app, "x' = -x/1e5\nx(0) = 1\nt in [0, 10]");
    EXPECT_EQ(app.plot("time").view().x.high, 10);
    EXPECT_THROW(std::ignore = app.widget("span:guess"), std::runtime_error);
}

TEST(FirstPicture, AnEpidemicGetsItsOutbreakItsAxesAndItsParameter) {
    const WindowDriver app;
    typeModel(app, bareSeir);
    EXPECT_THAT(app.setup().span().high, AllOf(Ge(130), Le(300)));
    EXPECT_EQ(app.plot("phase").figure().y.title, "I");
    app.clickTab("Bifurcation");
    app.settle();
    EXPECT_EQ(app.plot("bifurcation").figure().x.title, "β");
    EXPECT_EQ(app.plot("bifurcation").figure().y.title, "I");
    EXPECT_EQ(chosenRange(app.setup(), "E").low, 0);
    EXPECT_FALSE(app.document.current().goesBeyondText());
}

TEST(FirstPicture, TwoClassesWithAFixedSumAreNotTheAxes) {
    const WindowDriver app;
    typeModel(app,
              "Sm' = Im - 2*Sm*Ib\nIm' = 2*Sm*Ib - Im\nIb' = 0.2*Im*(1 - Ib) - 0.1*Ib\nSm(0) = "
              "1\nIb(0) = 0.9");
    EXPECT_EQ(app.plot("phase").figure().y.title, "Ib");
}

TEST(FirstPicture, ArrowsAreDrawnOnlyWhereTheyAreTrueOrAskedFor) {
    WindowDriver app;
    typeModel(app, bareSeir);
    EXPECT_THAT(layersOf<Field>(app.plot("phase")), IsEmpty());
    app.chooseFromTool("phase:layers", "field");
    EXPECT_EQ(layersOf<Field>(app.plot("phase")).size(), 1U);
    EXPECT_THAT(app.plot("phase").figure().footnote.toStdString(), HasSubstr("E = 0"));
    typeModel(app, "S' = -S*I\nI' = S*I - I\nR' = I\nS(0) = 3\nI(0) = 0.1");
    app.document.edit({}, [](meander::Setup& setup) { setup.shown.clear(); });
    app.settle();
    EXPECT_EQ(layersOf<Field>(app.plot("phase")).size(), 1U);
}

TEST(FirstPicture, CurvesOfOneKindShareAnAxis) {
    const WindowDriver app;
    typeModel(app, "a' = 600 - a\nb' = 500 - b\nc' = 35 - c\nd' = 28 - d\ne' = 20 - e");
    QStringList entries;
    std::ranges::transform(app.plot("time").figure().legend, std::back_inserter(entries),
                           &LegendEntry::text);
    EXPECT_EQ(entries.join(u'|'), "a|b|c (right)|d (right)|e (right)");
}

TEST(FirstPicture, ACobwebShowsItsWholeHump) {
    const WindowDriver app;
    typeModel(app, "x[n+1] = 1.5*x[n]*(1 - x[n])\nx[0] = 0.01");
    EXPECT_THAT(app.plot("phase").view().x.high, AllOf(Ge(0.95), Le(1.2)));
}

TEST(FirstPicture, TheSpanAndMethodAreInSightUnderAnyNumberOfSliders) {
    WindowDriver app("two-prey-one-predator");
    app.window.resize(1280, 720);
    app.settle();
    for (const char* name : {"from", "until", "method"}) {
        EXPECT_EQ(app.widget(name).visibleRegion().boundingRect(), app.widget(name).rect()) << name;
    }
}

TEST(FirstPicture, BuiltInModelsOpenOnTheirLessonsAndKeepTheirOwnPanels) {
    WindowDriver app;
    for (const auto& [id, variable, threshold] :
         {std::tuple("allee", "N", 20.0), {"budworm", "N", 2.0}, {"competition", "P", 15.0}}) {
        app.pick(id);
        app.settle();
        const Trace main = *firstTraceOf(app.window.runs().main);
        const Trace other = *firstTraceOf(app.window.runs().further);
        EXPECT_GT(main.values(variable).back(), threshold) << id;
        EXPECT_LT(other.values(variable).back(), threshold) << id;
        EXPECT_FALSE(app.document.current().hasUnsavedWork());
    }
    app.pick("schaefer");
    app.settle();
    EXPECT_THAT(layersOf<Marker>(app.plot("bifurcation")),
                testing::Contains(testing::Field(&Marker::label, "Fold, Y = 0.25")));
    app.clickTab("Table");
    app.pick("lynx-hare");
    app.settle();
    EXPECT_EQ(app.setup().data->matched->observations.series.size(), 2U);
    EXPECT_FALSE(app.document.current().hasUnsavedWork());
    app.pick("schaefer");
    app.settle();
    EXPECT_NO_THROW(std::ignore = app.widget("table"));
    app.pick("lotka-volterra");
    app.settle();
    EXPECT_NO_THROW(std::ignore = app.widget("error"));
}

TEST(FirstPicture, DataFillTheViewInTheirOwnYearsAndOutliveAChangeOfSpan) {
    const WindowDriver app("logistic");
    QGuiApplication::clipboard()->setText("Year,Count\n2005,12\n2006,19\n2008,45\n2010,110\n");
    app.key(Qt::Key_V, Qt::ControlModifier);
    app.settle();
    const Plot& plot = app.plot("time");
    EXPECT_EQ(plot.view().x, (Range{0, 5}));
    EXPECT_LT(plot.view().y.high, 130);
    EXPECT_EQ(plot.figure().x.title, "Year");
    EXPECT_EQ(plot.figure().x.calendar, Calendar{2005});
    const std::vector<FreeValue> free = app.setup().data->free;
    for (const auto& [field, value] :
         {std::pair("until", "30"), {"from", "-3"}, {"until", "2"}, {"until", "8"}}) {
        app.enter(field, value);
        app.settle();
        EXPECT_THAT(app.setup().data->matched->observations.series.at(0).times,
                    ElementsAre(0, 1, 3, 5));
        EXPECT_TRUE(app.setup().data->free == free);
    }
}

TEST(FirstPicture, ATypedTitleReachesThePickerAndTheTitleBar) {
    const WindowDriver app;
    app.clickCommand("new");
    typeModel(app, "title: Voles\nx' = -x");
    EXPECT_THAT(app.window.windowTitle().toStdString(), testing::StartsWith("Voles"));
    EXPECT_EQ(app.window.findChild<QListWidget*>("models")->currentItem()->text(), "Voles");
}

TEST(FirstPicture, ASearchOpensTheModelWhoseTitleMatches) {
    const WindowDriver app;
    app.key(Qt::Key_F, Qt::ControlModifier);
    app.type("logistic gr");
    app.key(Qt::Key_Return);
    EXPECT_EQ(app.setup().id, "logistic");
}

}  // namespace
}  // namespace meander::ui

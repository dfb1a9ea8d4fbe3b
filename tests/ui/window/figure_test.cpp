#include <gmock/gmock.h>

#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QListWidget>
#include <QTableView>
#include <QTemporaryDir>
#include <QTest>

#include <set>

#include "charts/calendar_ticks.h"
#include "ui/support/files.h"
#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::Contains;
using testing::HasSubstr;

QString legendText(const Plot& plot) {
    QStringList entries;
    for (const LegendEntry& entry : plot.figure().legend) {
        entries << (entry.shown ? entry.text : QString());
    }
    entries.removeAll(QString());
    return entries.join(u'|');
}

class Handout : public testing::Test {
protected:
    void chooseEdit(const QString& entry) const {
        WindowDriver::clickPath(app.openMenu(plot(), plot().toPixels({30, 600}).toPoint()),
                                {"Edit figure", entry});
    }

    void doubleClick(FigurePart::Kind kind) const {
        QTest::mouseDClick(&plot(), Qt::LeftButton, {}, plot().areaOf({kind}).center().toPoint());
    }

    void typeAndEnter(const QString& text) const {
        app.type(text);
        app.key(Qt::Key_Return);
        app.settle();
    }

    [[nodiscard]] Plot& plot() const { return app.plot("time"); }

    QTemporaryDir folder;
    WindowDriver app{"logistic"};
};

TEST_F(Handout, TitlesAndLimitsAreEditedInPlaceAndUndone) {
    const View usual = plot().view();
    chooseEdit("Title…");
    typeAndEnter("<b>Rabbits</b>");
    EXPECT_EQ(plot().figure().title, "<b>Rabbits</b>");

    doubleClick(FigurePart::Kind::YAxis);
    app.type("Head");
    app.key(Qt::Key_Tab);
    app.type("10");
    app.key(Qt::Key_Tab);
    typeAndEnter("5");
    EXPECT_THAT(textOf(app, "problem"), HasSubstr("must end above"));
    typeAndEnter("900");
    QApplication::activePopupWidget()->close();
    EXPECT_EQ(plot().figure().y.title, "Head");
    EXPECT_EQ(plot().view().y, (Range{10, 900}));
    app.enter("field:K", "5000");
    app.settle();
    EXPECT_EQ(plot().view().y, (Range{10, 900}));

    while (app.document.current().hasUnsavedWork()) {
        app.clickCommand("undo");
    }
    app.settle();
    EXPECT_EQ(plot().figure().title, "");
    EXPECT_EQ(plot().view().x, usual.x);
    EXPECT_EQ(plot().view().y.low, usual.y.low);
}

TEST_F(Handout, ANoteIsPlacedDraggedAndRemoved) {
    chooseEdit("Add a note…");
    typeAndEnter("fastest here");
    const auto note = [&] { return app.setup().figures.at("time").notes.at(0); };
    EXPECT_EQ(note().text, "fastest here");
    EXPECT_NEAR(note().x, 30, 1);
    app.drag(plot(), plot().toPixels({note().x, note().y}).toPoint(),
             plot().toPixels({70, 300}).toPoint());
    app.settle();
    EXPECT_NEAR(note().x, 70, 1);
    EXPECT_TRUE(app.setup().furtherStarts.empty());
    app.click(plot(), plot().toPixels({note().x, note().y}).toPoint());
    app.key(Qt::Key_Backspace);
    app.key(Qt::Key_Return);
    EXPECT_TRUE(app.setup().figures.empty());
}

TEST_F(Handout, ACurvesNameColourAndLineAreSavedAndTheFirstSaveKeepsUndo) {
    chooseEdit("Rabbits…");
    app.type("Hares");
    for (const auto& [name, presses] : {std::pair("figure:colour", 4), {"figure:line", 2}}) {
        for (int i = 0; i < presses; ++i) {
            QTest::keyClick(&app.widget(name), Qt::Key_Down);
        }
    }
    app.key(Qt::Key_Escape);
    app.settle();
    const Stroke chosen{Ink::ofSeries(2), 2.2, Dash::Dashed};
    EXPECT_EQ(legendText(plot()), "Hares");
    EXPECT_THAT(layersOf<Curve>(plot()), Contains(testing::Field(&Curve::stroke, chosen)));

    app.clickCommand("save");
    chooseFile(app, folder.filePath("handout.meander"));
    EXPECT_TRUE(openFile(folder.filePath("handout.meander").toStdString()).setup.figures ==
                app.setup().figures);
    app.clickCommand("undo");
    app.settle();
    EXPECT_EQ(app.setup().id, "handout.meander");
    EXPECT_EQ(legendText(plot()), "Rabbits");
}

TEST_F(Handout, AListOfValuesGivesANamedCurveForEach) {
    app.enter("field:r", "r = 0.1, 0.2, 0.4");
    app.settle();
    EXPECT_EQ(legendText(plot()), "Rabbits|r = 0.1|r = 0.2|r = 0.4");
    const std::vector<Curve> curves = layersOf<Curve>(plot());
    ASSERT_EQ(curves.size(), 3U);
    for (std::size_t i = 0; i < 3; ++i) {
        EXPECT_EQ(curves[i].stroke,
                  plot().figure().legend.at(plot().figure().legend.size() - 3 + i).stroke);
        const std::size_t row = curves[i].samples.x.size() / 4;
        const double decay = std::exp(-std::array{0.1, 0.2, 0.4}.at(i) * curves[i].samples.x[row]);
        EXPECT_NEAR(curves[i].samples.y[row], 800 / (1 + 39 * decay), 1e-5);
    }
    app.enter("field:r", "0,3");
    EXPECT_EQ(app.setup().values.at("r"), 0.3);
}

TEST_F(Handout, APinIsNamedByWhatDiffersAndAPeakByItsCurve) {
    app.pick("sir");
    app.settle();
    app.clickCommand("pin");
    app.choose("method", "Heun");
    app.click("time:peaks");
    app.settle();
    EXPECT_THAT(legendText(plot()).toStdString(), HasSubstr("|Automatic|Heun, dt = 0.5"));
    const std::vector<Marker> markers = layersOf<Marker>(plot());
    EXPECT_TRUE(std::ranges::any_of(
        markers, [](const Marker& marker) { return marker.label.startsWith("I: "); }));
}

TEST_F(Handout, OnQuittingOnlyRealWorkIsTicked) {
    app.enter("field:K", "321");
    app.pick("sir");
    app.settle();
    app.clickCommand("pin");
    app.window.close();
    const auto& list = *QApplication::activeModalWidget()->findChild<QListWidget*>();
    ASSERT_EQ(list.count(), 2);
    EXPECT_EQ(list.item(0)->checkState(), Qt::Checked);
    EXPECT_THAT(list.item(1)->text().toStdString(), HasSubstr("only its values changed"));
    answer(app, "Save ticked");
    chooseFile(app, folder.filePath("a.meander"));
    EXPECT_TRUE(eventually([&] { return !app.window.isVisible(); }));
    EXPECT_THAT(contentOf(folder.filePath("a.meander")), HasSubstr("pins"));
}

TEST_F(Handout, AComplaintQuotesTextThatHasGoneAndThenGoesToo) {
    app.enter("field:K", "lots");
    app.key(Qt::Key_Tab);
    const QWidget& complaint = app.widget("problem");
    EXPECT_THAT(textOf(app, "problem"), HasSubstr("“lots” was not taken"));
    EXPECT_TRUE(eventually([&] { return !complaint.isVisible(); }));
}

TEST_F(Handout, StepsAreMarkedOnEveryCurveAndNothingElseIs) {
    app.pick("sir");
    app.settle();
    const auto marked = [&] {
        std::set<std::size_t> colours;
        for (const Curve& curve : layersOf<Curve>(plot())) {
            if (curve.symbol != Symbol::None) {
                colours.insert(curve.stroke.ink.series);
            }
        }
        return colours.size();
    };
    EXPECT_EQ(marked(), 0U);
    app.choose("method", "Heun");
    app.enter("dt", "1");
    app.settle();
    EXPECT_EQ(marked(), 3U);
}

TEST_F(Handout, ACellShowsItsWholeNumberOrNoDigit) {
    app.enter("field:K", "713812");
    app.clickTab("Table");
    app.settle();
    auto& table = *app.widget("table").findChild<QTableView*>();
    const QModelIndex cell = table.model()->index(1, 1);
    const auto picture = [&](int cut) {
        table.setFixedWidth(table.width() - table.viewport()->width() +
                            table.visualRect(cell).right() - cut);
        app.settle();
        const QRect box = table.visualRect(cell);
        return table.viewport()->grab(box.adjusted(2, 2, -26, -2)).toImage();
    };
    const auto isBlank = [](const QImage& image) {
        QImage blank = image;
        blank.fill(image.pixel(0, 0));
        return blank == image;
    };
    EXPECT_FALSE(isBlank(picture(-5)));
    EXPECT_TRUE(isBlank(picture(20)));
}

TEST(CalendarTicks, StandAtRoundDatesAndYears) {
    const auto labelsOf = [](Range times, Calendar calendar) {
        QStringList labels;
        for (const Tick& tick :
             chooseCalendarTicks(Scale(times, false, 0, 300), calendar,
                                 {.spacing = 56, .extent = [](const QString&) { return 60; }})
                 .major) {
            labels << tick.label + QString("@%1").arg(tick.value);
        }
        return labels.join(u' ');
    };
    // Day 18,274 is 13 January 2020.
    EXPECT_EQ(labelsOf({0, 90}, {18'274, 1, true}), "Feb 2020@19 Mar 2020@48 Apr 2020@79");
    EXPECT_EQ(labelsOf({0, 3}, {18'274, 7, true}), "13 Jan@0 20 Jan@1 27 Jan@2 3 Feb@3");
    EXPECT_EQ(labelsOf({0, 18}, {2003}), "2005@2 2010@7 2015@12 2020@17");
}

}  // namespace
}  // namespace meander::ui

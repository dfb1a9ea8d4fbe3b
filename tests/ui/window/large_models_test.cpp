#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <QApplication>
#include <QLabel>
#include <QLineEdit>
#include <QListView>
#include <QMenu>
#include <QTest>
#include <QTimer>

#include <set>

#include "charts/legend.h"
#include "controls/value_slider.h"
#include "panels/series_list.h"
#include "ui/support/reaction_network.h"
#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

class LargeModel : public testing::Test {
protected:
    void SetUp() override {
        app.window.resize(1280, 720);
        app.clickTab("Table");
        // Time in a rate spares these tests the search for equilibria.
        id = app.document.addModel("ring", reactionNetwork(24) + "clock' = t\nclock(0) = 0");
        app.document.edit({}, [](meander::Setup& setup) { setup.chosenSpan = Range{0, 0.01}; });
        app.settle();
    }

    [[nodiscard]] std::vector<std::string> sliders() const {
        std::vector<std::string> names;
        for (const ValueSlider* slider : app.window.findChildren<ValueSlider*>()) {
            if (slider->isVisible()) {
                names.push_back(slider->objectName().section(u':', 1).toStdString());
            }
        }
        return names;
    }

    [[nodiscard]] std::vector<std::string> curves() const {
        std::vector<std::string> names;
        for (const Series& series : shownSeries(app.setup())) {
            names.push_back(series.naming.name);
        }
        return names;
    }

    void filter(const QString& words) const {
        app.key(Qt::Key_F, Qt::ControlModifier | Qt::ShiftModifier);
        app.key(Qt::Key_Backspace);
        app.type(words);
    }

    static void press(Qt::Key key) {
        QTest::keyClick(QApplication::activePopupWidget()->windowHandle(), key);
    }

    static void search(const QString& words) {
        QTest::keyClicks(QApplication::activePopupWidget()->focusWidget(), words);
    }

    /// Returns whether the tool's menu was still open after `use`.
    bool inMenuOf(const QString& button, const std::function<void()>& use) const {
        bool open = false;
        QTimer::singleShot(0, &app.window, [&] {
            use();
            while (QWidget* popup = QApplication::activePopupWidget()) {
                open = true;
                popup->close();
            }
        });
        QTest::keyClick(&app.widget(button), Qt::Key_Space);
        app.settle();
        return open;
    }

    WindowDriver app;
    std::string id;
};

TEST_F(LargeModel, OpensWithSlidersInSightAndWidgetsForOnlyAFew) {
    EXPECT_FALSE(app.widget("slider:reaction_1_Vmax").visibleRegion().isEmpty());
    EXPECT_EQ(app.window.findChildren<ValueSlider*>().size(), 16);
    EXPECT_EQ(app.find<QLabel>("page:Parameters").text(), "1–8 of 96");
}

TEST_F(LargeModel, TheCardUnfoldsToShowEveryEquation) {
    EXPECT_LE(app.widget("equations").height(), 120);
    EXPECT_THAT(app.find<QLabel>("omitted").text().toStdString(), testing::EndsWith(" more"));
    app.click("unfold");
    app.settle();
    EXPECT_GT(app.widget("equations").height(), 1000);
    EXPECT_THROW((void)app.widget("omitted"), std::runtime_error);
}

TEST_F(LargeModel, SlidersAreFilteredByNameAndLabelInAnyCase) {
    filter("KM _47");
    EXPECT_THAT(sliders(), ElementsAre("reaction_47_Km"));
    EXPECT_EQ(app.find<QLabel>("page:Start").text(), "None matches.");
    app.enter("field:reaction_47_Km", "1e-9");
    EXPECT_THAT(app.setup().values, ElementsAre(testing::Pair("reaction_47_Km", 1e-9)));
    filter("number 23");
    EXPECT_THAT(sliders(), ElementsAre("kinase_23_PP"));
    app.key(Qt::Key_Escape);
    EXPECT_EQ(sliders().size(), 16);
}

TEST_F(LargeModel, AFilterStartsOnItsFirstPageAndStaysWithItsModel) {
    app.click("next:Parameters");
    filter("vmax");
    EXPECT_EQ(app.find<QLabel>("page:Parameters").text(), "1–8 of 48");
    app.pick("lotka-volterra");
    EXPECT_THROW((void)app.widget("filter"), std::runtime_error);
    EXPECT_EQ(sliders().size(), 6);
    app.pick(id);
    EXPECT_EQ(app.find<QLabel>("page:Parameters").text(), "1–8 of 48");
}

TEST_F(LargeModel, ChangedListsTheChangedValuesAndKeepsTheOneInUse) {
    app.enter("field:reaction_1_Km", "5");
    app.click("changed");
    EXPECT_THAT(sliders(), ElementsAre("reaction_1_Km"));
    app.widget("slider:reaction_1_Km").setFocus();
    app.key(Qt::Key_Delete);
    EXPECT_THAT(app.setup().values, IsEmpty());
    EXPECT_THAT(sliders(), ElementsAre("reaction_1_Km"));
    app.click("changed");
    app.click("changed");
    app.widget("filter").setFocus();
    app.type("r");
    EXPECT_THAT(sliders(), IsEmpty());
}

TEST_F(LargeModel, AFewVariablesThatMoveAreShownAtFirst) {
    EXPECT_THAT(curves(), ElementsAre("kinase_1_PP", "kinase_2_PP", "kinase_5_PP", "kinase_6_PP"));
    EXPECT_THAT(app.setup().axes(), ElementsAre(1, 2));
}

TEST_F(LargeModel, CurvesAreFoundBySearchAndGetColoursOfTheirOwn) {
    EXPECT_TRUE(inMenuOf("time:curves", [] {
        search("no such thing");
        press(Qt::Key_Return);
        press(Qt::Key_Escape);
        search("NUMBER 22");
        press(Qt::Key_Return);
        search("reaction_4");
        press(Qt::Key_Down);
        press(Qt::Key_Return);
        search("kinase_2_");
        const auto* list = QApplication::activePopupWidget()->findChild<QListView*>();
        QTest::mouseClick(list->viewport(), Qt::LeftButton, {}, {10, 10});
    }));
    EXPECT_THAT(curves(), ElementsAre("kinase_1_PP", "kinase_5_PP", "kinase_6_PP", "kinase_22_PP",
                                      "reaction_40"));
    std::set<std::size_t> colours;
    for (const Series& series : shownSeries(app.setup())) {
        colours.insert(series.colour % 7);
    }
    EXPECT_EQ(colours.size(), 5);
}

TEST_F(LargeModel, AxesAndWhatToVaryAreFoundBySearch) {
    EXPECT_FALSE(inMenuOf("phase:axes", [] {
        WindowDriver::clickEntry(dynamic_cast<QMenu&>(*QApplication::activePopupWidget()), "Up");
        search("_17");
        press(Qt::Key_Return);
    }));
    EXPECT_THAT(app.setup().axes(), ElementsAre(1, 17));
    app.clickTab("Sweep");
    EXPECT_FALSE(inMenuOf("sweep:first", [] {
        search("step 33");
        press(Qt::Key_Return);
    }));
    EXPECT_EQ(app.setup().sweep.first, "reaction_33_Vmax");
}

TEST_F(LargeModel, WhatTheLegendLeavesOutIsInAMenu) {
    app.document.edit({}, [](meander::Setup& setup) {
        for (const Variable& variable : setup.model().variables) {
            setup.shown["curve:" + variable.name] = true;
        }
    });
    app.settle();
    const Plot& plot = app.plot("time");
    EXPECT_GT(plot.plotArea().height(), plot.height() / 2);
    app.click(plot, plot.legendArea(Legend::remainderKey).center().toPoint());
    ASSERT_NE(QApplication::activePopupWidget(), nullptr);
    WindowDriver::clickEntry(dynamic_cast<QMenu&>(*QApplication::activePopupWidget()),
                             "curve:clock");
    EXPECT_FALSE(app.setup().isShown("curve:clock"));
}

TEST_F(LargeModel, AnyParameterCanBeFoundToScaleAway) {
    app.click("scale");
    app.settle();
    EXPECT_THROW((void)app.widget("chip:reaction_47_Km"), std::runtime_error);
    app.enter("chips:search", "47_km");
    EXPECT_NO_THROW((void)app.widget("chip:reaction_47_Km"));
}

TEST(SlowModel, TheTableSaysThatItWaitsForTheFirstRunButEquilibriaDoNotWait) {
    WindowDriver app;
    app.clickTab("Table");
    app.document.addModel("slow", "x' = y\ny' = -x\nz' = 5 - z\nx(0) = 1\nmethod: rk4\ndt: 1e-8");
    const auto says = [&](const QString& name, const QString& text) {
        return eventually([&] { return app.window.findChild<QLabel*>(name)->text() == text; });
    };
    EXPECT_TRUE(says("equilibria:count", "1 in view, and no others"));
    EXPECT_TRUE(says("table:remark", "Computing…"));
}

}  // namespace
}  // namespace meander::ui

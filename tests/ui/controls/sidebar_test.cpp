#include "controls/sidebar.h"

#include <gmock/gmock.h>

#include <QAbstractItemView>
#include <QComboBox>
#include <QLineEdit>
#include <QScrollBar>
#include <QSignalSpy>

#include "controls/value_slider.h"
#include "meander/catalogue.h"
#include "typeset/formula_view.h"
#include "ui/controls/panel_test.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;

class SidebarTest : public PanelTest<Sidebar> {
protected:
    [[nodiscard]] ValueSlider* slider(const QString& name) const {
        return get<ValueSlider>("slider:" + name);
    }

    [[nodiscard]] double valueOf(const std::string& name) const {
        const Model& model = document.setup().model();
        const Conditions conditions = document.setup().conditions();
        const auto parameter = model.parameterIndex(name);
        return parameter ? conditions.parameters[*parameter]
                         : conditions.start[model.variableIndex(name).value()];
    }

    void enter(const QString& field, const QString& text) {
        get(field)->setFocus();
        QTest::keyClick(get(field), Qt::Key_A, Qt::ControlModifier);
        QTest::keyClicks(get(field), text);
        QTest::keyClick(get(field), Qt::Key_Return);
    }

    void drag(const QString& name, std::initializer_list<double> through) {
        ValueSlider* control = slider(name);
        QTest::mousePress(control, Qt::LeftButton, {}, control->positionOf(control->number()));
        QPoint at;
        for (const double value : through) {
            at = control->positionOf(value);
            QTest::mouseMove(control, at);
        }
        QTest::mouseRelease(control, Qt::LeftButton, {}, at);
    }

    void pick(const QString& chooser, const QString& entry) {
        auto* box = get<QComboBox>(chooser);
        const int row = box->findText(entry, Qt::MatchContains);
        ASSERT_GE(row, 0);
        QTest::keyClick(box, Qt::Key_Space);
        QTest::keyClick(box->view(), Qt::Key_Home);
        for (int step = 0; step < row; ++step) {
            QTest::keyClick(box->view(), Qt::Key_Down);
        }
        QTest::keyClick(box->view(), Qt::Key_Return);
    }
};

TEST_F(SidebarTest, OneDragIsOneUndo) {
    drag("a", {1.5, 2.5, 2});
    EXPECT_EQ(valueOf("a"), 2);
    EXPECT_EQ(get<QLineEdit>("field:a")->text(), "2");
    EXPECT_FALSE(document.isDragging());
    EXPECT_EQ(undoSteps(), 1);
    document.history().undo();
    EXPECT_EQ(slider("a")->number(), 1);
}

TEST_F(SidebarTest, AClickOnTheTrackJumpsThereAndDragsOn) {
    QTest::mousePress(slider("a"), Qt::LeftButton, {}, slider("a")->positionOf(2.5));
    EXPECT_EQ(valueOf("a"), 2.5);
    EXPECT_TRUE(document.isDragging());
    QTest::mouseMove(slider("a"), {5000, 0});
    QTest::mouseRelease(slider("a"), Qt::LeftButton);
    EXPECT_EQ(valueOf("a"), 3);
}

TEST_F(SidebarTest, ADragCanReturnToTheWrittenValue) {
    document.addModel("odd", "x' = k\nk = 0.31415926 in [0, 1]");
    drag("k", {0.8});
    drag("k", {0.31415926});
    EXPECT_TRUE(document.setup().values.empty());
}

TEST_F(SidebarTest, ADragEndsWhenTheModelChangesUnderIt) {
    ValueSlider* held = slider("a");
    QTest::mousePress(held, Qt::LeftButton, {}, held->positionOf(2));
    document.switchTo("sir");
    QTest::mouseMove(held, {30, 10});
    QTest::mouseRelease(held, Qt::LeftButton);
    EXPECT_TRUE(document.setup().values.empty());
    EXPECT_EQ(slider("d")->scale().range(), document.setup().model().parameters[0].range);
}

TEST_F(SidebarTest, ADragCausesNoLayout) {
    struct Counter : QObject {
        int layouts = 0;
        bool eventFilter(QObject* /*watched*/, QEvent* event) override {
            layouts += event->type() == QEvent::LayoutRequest ? 1 : 0;
            return false;
        }
    } counter;
    document.switchTo("sir");
    for (int turn = 0; turn < 10; ++turn) {
        QApplication::processEvents();
    }
    qApp->installEventFilter(&counter);
    drag("r", {0.3, 0.4, 0.5});
    QApplication::processEvents();
    EXPECT_EQ(counter.layouts, 0);
    EXPECT_EQ(labelText("value:R0"), "1.76");
}

TEST_F(SidebarTest, KeysStepInOneUndoAndDeleteResets) {
    for (int press = 0; press < 5; ++press) {
        QTest::keyClick(slider("a"), Qt::Key_Right);
    }
    EXPECT_EQ(valueOf("a"), 1.1);
    EXPECT_EQ(undoSteps(), 1);
    QTest::keyClick(slider("a"), Qt::Key_Delete);
    EXPECT_EQ(valueOf("a"), 1);
}

TEST_F(SidebarTest, TypingPastTheRangeWidensItForGood) {
    enter("field:a", "17");
    EXPECT_EQ(slider("a")->scale().range(), (Range{0, 20}));
    drag("a", {2});
    EXPECT_EQ(valueOf("a"), 2);
    EXPECT_EQ(slider("a")->scale().range(), (Range{0, 20}));
    click("reset:a");
    EXPECT_EQ(slider("a")->scale().range(), (Range{0, 3}));
}

TEST_F(SidebarTest, ARangeStretchedByAnOutsideEditHoldsStillInADrag) {
    document.edit("outside", [](meander::Setup& setup) { setup.values["a"] = 10; });
    drag("a", {8, 1.5, 5});
    EXPECT_EQ(valueOf("a"), 5);
    EXPECT_EQ(slider("a")->scale().range(), (Range{0, 10}));
}

TEST_F(SidebarTest, TheRangeCanBeEditedButNotEmptied) {
    click("range:a");
    enter("high:a", "0.5");
    EXPECT_EQ(valueOf("a"), 0.5);
    enter("low:a", "0.5");
    EXPECT_THAT(labelText("problem"), HasSubstr("must end above"));
    EXPECT_EQ(document.setup().sliderRanges.at("a"), (Range{0, 0.5}));
}

TEST_F(SidebarTest, ARefusedNumberIsExplainedAndChangesNothing) {
    enter("field:K", "1,234");
    EXPECT_THAT(labelText("problem"), HasSubstr("ambiguous"));
    EXPECT_EQ(valueOf("K"), 800);
    QTest::keyClick(get("field:K"), Qt::Key_Escape);
    EXPECT_EQ(get<QLineEdit>("field:K")->text(), "800");
    EXPECT_EQ(labelText("problem"), "");
}

TEST_F(SidebarTest, LeavingAFieldTakesWhatWasTypedAndNeverRoundsWhatWasNot) {
    enter("field:a", "1/3");
    QTest::keyClick(get("field:a"), Qt::Key_Tab);
    EXPECT_EQ(valueOf("a"), 1.0 / 3);
    QTest::keyClick(slider("a"), Qt::Key_Backtab);
    QTest::keyClicks(QApplication::focusWidget(), "2,5");
    QTest::keyClick(get("field:a"), Qt::Key_Tab);
    EXPECT_EQ(valueOf("a"), 2.5);
}

TEST_F(SidebarTest, StartSlidersRangeOverTheRegion) {
    EXPECT_EQ(slider("N")->scale().range(), (Range{0, 850}));
    drag("N", {500});
    EXPECT_EQ(valueOf("N"), 500);
}

TEST_F(SidebarTest, AStartValueFollowsItsFormulaUntilItIsSet) {
    document.addModel("half", "x' = -x\nK = 10\nx(0) = K/2");
    enter("field:K", "16");
    EXPECT_EQ(slider("x")->number(), 8);
    enter("field:x", "5");
    EXPECT_EQ(valueOf("x"), 5);
}

TEST_F(SidebarTest, TheWheelScrollsAndChangesNothing) {
    for (QWidget* control : {get("presets"), get("slider:a"), get("field:a")}) {
        panel.findChild<QScrollArea*>()->verticalScrollBar()->setValue(0);
        QTest::qWait(0);
        const QPoint at = control->mapTo(&panel, control->rect().center());
        QWheelEvent wheel(at, panel.mapToGlobal(at), {}, {0, -120}, {}, {}, Qt::NoScrollPhase,
                          false);
        QSpontaneKeyEvent::setSpontaneous(&wheel);
        qApp->notify(control, &wheel);
        EXPECT_GT(panel.findChild<QScrollArea*>()->verticalScrollBar()->value(), 0);
    }
    EXPECT_EQ(undoSteps(), 0);
}

TEST_F(SidebarTest, APresetCanBeTriedAndLeft) {
    pick("presets", "Three starts");
    EXPECT_EQ(valueOf("K"), 400);
    pick("presets", "own values");
    EXPECT_EQ(valueOf("K"), 800);
    pick("presets", "Three starts");
    click("reset");
    EXPECT_TRUE(document.setup().furtherStarts.empty());
    EXPECT_EQ(get<QComboBox>("presets")->currentIndex(), -1);
}

TEST_F(SidebarTest, TheStepIsOfferedOnlyWhenAMethodTakesIt) {
    EXPECT_EQ(visible("dt"), nullptr);
    pick("comparison", "Euler");
    enter("dt", "1/12");
    EXPECT_EQ(document.setup().step(), 1.0 / 12);
    pick("comparison", "Nothing");
    EXPECT_EQ(visible("dt"), nullptr);
    pick("method", "Heun");
    EXPECT_EQ(document.setup().method, Method::Heun);
    EXPECT_NE(visible("dt"), nullptr);
}

TEST_F(SidebarTest, UnusableStepsAndSpansAreRefused) {
    pick("method", "Euler");
    for (const auto& [field, text, reason] : {std::array{"dt", "0", "greater than zero"},
                                              {"dt", "1e-12", "the limit is 10¹⁰"},
                                              {"until", "-5", "must come after the start (0)"},
                                              {"until", "1e300", "the limit is 10¹⁰"}}) {
        enter(field, text);
        EXPECT_THAT(labelText("problem"), HasSubstr(reason));
        QTest::keyClick(get(field), Qt::Key_Escape);
    }
    EXPECT_EQ(undoSteps(), 1);
}

TEST_F(SidebarTest, BothEndsOfTheSpanCanBeSet) {
    enter("until", "40 months");
    enter("from", "-10");
    EXPECT_EQ(document.setup().span(), (Range{-10, 40}));
}

TEST_F(SidebarTest, EditIsRequested) {
    const QSignalSpy requests(&panel, &Sidebar::editRequested);
    click("edit");
    EXPECT_EQ(requests.size(), 1);
}

TEST_F(SidebarTest, AnEditOfTheTextKeepsTheScrollPosition) {
    panel.findChild<QScrollArea*>()->verticalScrollBar()->setValue(90);
    document.editText(document.current().text() + "extra = 3\n");
    finishReading();
    EXPECT_EQ(slider("extra")->number(), 3);
    EXPECT_EQ(panel.findChild<QScrollArea*>()->verticalScrollBar()->value(), 90);
}

TEST_F(SidebarTest, UsersTextIsNeverMarkup) {
    document.addModel("marked", "title: <b>A</b>\nx' = k\nk = 1 # <i>rate</i>");
    for (const QLabel* label : panel.findChildren<QLabel*>()) {
        EXPECT_EQ(label->textFormat(), Qt::PlainText);
        EXPECT_FALSE(label->toolTip().contains("<i>"));
    }
    EXPECT_EQ(labelText("title"), "<b>A</b>");
}

TEST_F(SidebarTest, ThousandsOfVariablesComeAPageAtATime) {
    QString text;
    for (int index = 0; index < 2000; ++index) {
        text += QString("x%1' = -x%1\n").arg(index);
    }
    document.addModel("large", text);
    EXPECT_LT(panel.findChildren<ValueSlider*>().size(), 50);
    for (int page = 0; page < 3; ++page) {
        click("next:Start");
    }
    enter("field:x25", "1e300");
    EXPECT_EQ(valueOf("x25"), 1e300);
}

TEST_F(SidebarTest, ADifferenceEquationHasStartTermsAndAWholeSpanButNoMethod) {
    document.switchTo("fibonacci");
    EXPECT_FALSE(panel.findChild<QWidget*>("method")->isVisible());
    EXPECT_FALSE(panel.findChild<QWidget*>("comparison")->isVisible());
    EXPECT_THAT(slider("R[n+1]")->accessibleName().toStdString(), HasSubstr("R[1]"));
    enter("field:R[n+1]", "3");
    EXPECT_EQ(valueOf("R[1]"), 3);
    enter("until", "7.5");
    EXPECT_EQ(document.setup().span().high, 12);
    enter("until", "7");
    EXPECT_EQ(document.setup().span().high, 7);
    document.switchTo("pond");
    EXPECT_TRUE(get("method")->isVisible());
}

TEST_F(SidebarTest, TheCardShowsEvents) {
    document.addModel("cull", "N' = N\nwhen N > 2: N = 1\nwhen t > 5: stop");
    EXPECT_EQ(dynamic_cast<FormulaView*>(get("equations"))->linesAt(600).size(), 3);
}

TEST_F(SidebarTest, EveryModelFitsAtOnceAndCanBeWorkedByKeyboard) {
    for (const BuiltInModel& builtIn : builtInModels()) {
        SCOPED_TRACE(builtIn.id);
        document.switchTo(std::string(builtIn.id));
        EXPECT_LE(panel.findChild<QScrollArea*>()->widget()->width(),
                  panel.findChild<QScrollArea*>()->viewport()->width());
        const auto* equations = dynamic_cast<FormulaView*>(get("equations"));
        EXPECT_EQ(equations->height(), equations->heightForWidth(equations->width()));

        get("edit")->setFocus();
        int bottom = 0;
        for (int stop = 0; stop < 200 && !get("until")->hasFocus(); ++stop) {
            QTest::keyClick(QApplication::focusWidget(), Qt::Key_Tab);
            const QWidget* focus = QApplication::focusWidget();
            if (get("solver")->isAncestorOf(focus)) {
                continue;
            }
            const QWidget* page = panel.findChild<QScrollArea*>()->widget();
            ASSERT_TRUE(page->isAncestorOf(focus));
            const QRect rect(focus->mapTo(page, QPoint()), focus->size());
            EXPECT_TRUE(page->rect().contains(rect));
            EXPECT_GE(rect.bottom(), bottom);
            EXPECT_FALSE(focus->accessibleName().isEmpty());
            bottom = rect.top();
        }
        EXPECT_TRUE(get("until")->hasFocus());
    }
}

}  // namespace
}  // namespace meander::ui

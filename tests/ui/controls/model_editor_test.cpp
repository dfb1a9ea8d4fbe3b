#include "controls/model_editor.h"

#include <gmock/gmock.h>

#include <QPlainTextEdit>
#include <QSignalSpy>
#include <QTextBlock>

#include "theme/theme.h"
#include "ui/controls/panel_test.h"

namespace meander::ui {
namespace {

class ModelEditorTest : public PanelTest<ModelEditor> {
protected:
    [[nodiscard]] QPlainTextEdit* text() const { return get<QPlainTextEdit>("text"); }
    [[nodiscard]] QString applied() const {
        return QString::fromStdString(document.setup().source->text);
    }

    void typeAtEnd(const QString& typed) {
        QTest::keyClick(text(), Qt::Key_End, Qt::ControlModifier);
        QTest::keyClicks(text(), typed);
    }

    [[nodiscard]] QColor colourAt(int column) const {
        for (const auto& range : text()->document()->firstBlock().layout()->formats()) {
            if (range.start <= column && column < range.start + range.length) {
                return range.format.foreground().color();
            }
        }
        return {};
    }
};

TEST_F(ModelEditorTest, TypingIsApplied) {
    typeAtEnd("extra = 7");
    finishReading();
    EXPECT_EQ(document.setup().model().parameters.back().value, 7);
    EXPECT_EQ(undoSteps(), 1);
}

TEST_F(ModelEditorTest, AMistakeIsUnderlinedAndItsRowJumpsToIt) {
    document.addModel("astral", "𝑥' = -𝑥 + wrong\n𝑥(0) = 1");
    ASSERT_FALSE(text()->extraSelections().isEmpty());
    EXPECT_EQ(text()->extraSelections().back().cursor.selectedText(), "wrong");
    EXPECT_THAT(labelText("message"), testing::HasSubstr("wrong"));
    click("place");
    EXPECT_EQ(text()->textCursor().selectedText(), "wrong");
}

TEST_F(ModelEditorTest, OneClickAddsASlider) {
    document.addModel("decay", "x(0) = 1\nx' = -x");
    typeAtEnd("*k");
    finishReading();
    EXPECT_FALSE(document.setup().source->valid);
    click("addSlider");
    QTest::keyClicks(text(), "*2");
    finishReading();
    EXPECT_EQ(applied(), "x(0) = 1\nx' = -x*k*2\nk = 1\n");
    EXPECT_TRUE(document.setup().model().parameterIndex("k"));
    EXPECT_EQ(labelText("message"), "");
    EXPECT_TRUE(text()->extraSelections().isEmpty());
}

TEST_F(ModelEditorTest, OneClickFixesATypo) {
    document.addModel("typo", "x' = -betta*x\nbeta = 2\nx(0) = 1");
    click("replace");
    finishReading();
    EXPECT_EQ(applied(), "x' = -beta*x\nbeta = 2\nx(0) = 1");
}

TEST_F(ModelEditorTest, UndoGoesToTheDocumentEvenWhileTextIsBeingRead) {
    document.addModel("decay", "x' = -x\nx(0) = 1");
    QTest::keyClick(text(), Qt::Key_End);
    QTest::keyClicks(text(), "*2");
    QTest::keyClick(text(), Qt::Key_Z, Qt::ControlModifier);
    ASSERT_TRUE(eventually([&] { return document.history().canRedo(); }));
    EXPECT_EQ(text()->toPlainText(), "x' = -x\nx(0) = 1");
    EXPECT_EQ(text()->textCursor().position(), 7);
    QTest::keyClick(text(), Qt::Key_Z, Qt::ControlModifier | Qt::ShiftModifier);
    EXPECT_EQ(text()->toPlainText(), "x' = -x*2\nx(0) = 1");
    EXPECT_EQ(text()->textCursor().position(), 9);
}

TEST_F(ModelEditorTest, AnOlderSnapshotNeverOverwritesTyping) {
    typeAtEnd("# one");
    finishReading();
    typeAtEnd(" two");
    document.history().undo();
    document.edit("slider", [](meander::Setup& setup) { setup.values["a"] = 2; });
    EXPECT_TRUE(text()->toPlainText().endsWith("# one two"));
    finishReading();
    EXPECT_TRUE(applied().endsWith("# one two"));
}

TEST_F(ModelEditorTest, TypingSurvivesASwitchOfModel) {
    typeAtEnd("# one");
    document.switchTo("sir");
    EXPECT_EQ(text()->toPlainText(), applied());
    document.switchTo("predator-prey-logistic");
    typeAtEnd(" two");
    finishReading();
    EXPECT_TRUE(applied().endsWith("# one two"));
}

TEST_F(ModelEditorTest, RestoringTheOriginalCanBeUndone) {
    const QString original = applied();
    EXPECT_EQ(visible("restore"), nullptr);
    typeAtEnd("# mine");
    finishReading();
    click("restore");
    EXPECT_EQ(text()->toPlainText(), original);
    EXPECT_EQ(visible("restore"), nullptr);
    document.history().undo();
    EXPECT_EQ(text()->toPlainText(), original + "# mine");
}

TEST_F(ModelEditorTest, VariablesWearTheirCurvesColoursInLightAndDark) {
    document.addModel("pair", "dx/dt = y\ny' = -x");
    EXPECT_EQ(colourAt(1), Theme::light().seriesColour(0));
    EXPECT_EQ(colourAt(8), Theme::light().seriesColour(1));
    applyAppearance(Appearance::Dark);
    QApplication::processEvents();
    EXPECT_EQ(colourAt(8), Theme::dark().seriesColour(1));
    applyAppearance(Appearance::Light);
    finishReading();
    EXPECT_EQ(undoSteps(), 0);
}

TEST_F(ModelEditorTest, TheReminderUnfoldsAndTheCardCloses) {
    EXPECT_EQ(visible("syntax"), nullptr);
    click("showSyntax");
    EXPECT_NE(visible("syntax"), nullptr);
    const QSignalSpy requests(&panel, &ModelEditor::closeRequested);
    click("close");
    QTest::keyClick(text(), Qt::Key_Escape);
    EXPECT_EQ(requests.size(), 2);
}

TEST(StarterModel, HasTwoVariablesAndNothingToComplainOf) {
    const ParsedModel parsed = parseModel(starterModelText().toStdString());
    EXPECT_TRUE(parsed.diagnostics.empty());
    EXPECT_EQ(parsed.model.value().variables.size(), 2U);
}

}  // namespace
}  // namespace meander::ui

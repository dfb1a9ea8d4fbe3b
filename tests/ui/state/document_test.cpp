#include "state/document.h"

#include <gtest/gtest.h>

#include <QUndoGroup>
#include <QUndoStack>

#include "ui/support/waiting.h"

namespace meander::ui {
namespace {

class Documents : public testing::Test {
protected:
    Documents() { document.addModel("decay", "x' = -k*x + c\nk = 1\nc = 0\nx(0) = 2*k"); }

    void set(const std::string& name, double value) {
        document.edit("setting", [&](meander::Setup& setup) { setup.values[name] = value; });
    }
    void write(const QString& text) {
        document.editText(text);
        ASSERT_TRUE(eventually([&] { return !document.isReadingText(); }));
    }
    [[nodiscard]] std::vector<double> parameters() const {
        return document.setup().conditions().parameters;
    }

    Document document;
};

TEST_F(Documents, ADragIsOneUndo) {
    set("k", 2);
    document.beginDrag();
    set("k", 3);
    set("k", 4);
    document.endDrag();
    document.history().undo();
    EXPECT_EQ(parameters()[0], 2);
    document.history().redo();
    EXPECT_EQ(parameters()[0], 4);
}

TEST_F(Documents, AnEditThatChangesNothingLeavesNoTrace) {
    set("k", 2);
    set("k", 2);
    EXPECT_EQ(document.history().activeStack()->count(), 1);
}

TEST_F(Documents, EachModelKeepsItsValuesAndItsHistory) {
    set("k", 2);
    document.switchTo("logistic");
    EXPECT_FALSE(document.history().canUndo());
    document.switchTo("decay");
    EXPECT_EQ(parameters()[0], 2);
    document.history().undo();
    EXPECT_EQ(parameters()[0], 1);
}

TEST_F(Documents, AStartValueFollowsItsFormulaUntilItIsSet) {
    set("k", 5);
    EXPECT_EQ(document.setup().conditions().start[0], 10);
    set("x", 1);
    EXPECT_EQ(document.setup().conditions().start[0], 1);
}

TEST_F(Documents, TheTextWinsOnlyForTheValuesThatItChanged) {
    set("k", 2);
    set("c", 3);
    write("x' = -k*x + c\nk = 7\nc = 0\nx(0) = 1");
    EXPECT_EQ(parameters(), (std::vector<double>{7, 3}));
}

TEST_F(Documents, TextWithAMistakeIsKeptBesideTheLastGoodModel) {
    set("k", 2);
    write("x' = -k*x +");
    EXPECT_FALSE(document.setup().source->valid);
    EXPECT_EQ(document.setup().source->text, "x' = -k*x +");
    EXPECT_EQ(parameters()[0], 2);
}

TEST_F(Documents, TextGoesToTheModelThatItWasTypedInto) {
    document.editText("y' = 1");
    document.switchTo("logistic");
    ASSERT_TRUE(
        eventually([&] { return document.model("decay").snapshot->source->text == "y' = 1"; }));
    EXPECT_EQ(document.setup().model().variables[0].name, "X");
}

TEST_F(Documents, AnOwnModelNeverTakesAnIdThatIsInUse) {
    EXPECT_EQ(document.addModel("decay", "x' = 1"), "decay 2");
    EXPECT_EQ(document.addModel("sir", "x' = 1"), "sir 2");
}

}  // namespace
}  // namespace meander::ui

#include "controls/model_picker.h"

#include <QListWidget>

#include "meander/catalogue.h"
#include "ui/controls/panel_test.h"

namespace meander::ui {
namespace {

class ModelPickerTest : public PanelTest<ModelPicker> {
protected:
    [[nodiscard]] QListWidget* list() const { return get<QListWidget>("models"); }

    [[nodiscard]] QStringList listed() const {
        QStringList texts;
        for (int row = 0; row < list()->count(); ++row) {
            if (!list()->isRowHidden(row)) {
                texts.append(list()->item(row)->text());
            }
        }
        return texts;
    }

    void clickRow(const QString& text) {
        const QListWidgetItem* item = list()->findItems(text, Qt::MatchExactly).at(0);
        list()->scrollToItem(item);
        QTest::mouseClick(list()->viewport(), Qt::LeftButton, {},
                          list()->visualItemRect(item).center());
    }
};

TEST_F(ModelPickerTest, AClickSwitchesModelUnlessItIsOnAHeading) {
    clickRow("Stocked pond");
    EXPECT_EQ(document.setup().id, "pond");
    clickRow("Harvesting");
    EXPECT_EQ(document.setup().id, "pond");
    EXPECT_EQ(list()->selectedItems().at(0)->text(), "Stocked pond");
}

TEST_F(ModelPickerTest, ArrowKeysWalkThroughEveryModel) {
    for (const char* control : {"search", "models"}) {
        document.switchTo(std::string(builtInModels().front().id));
        for (const BuiltInModel& model : builtInModels()) {
            EXPECT_EQ(document.setup().id, model.id);
            QTest::keyClick(get(control), Qt::Key_Down);
        }
        EXPECT_EQ(document.setup().id, builtInModels().back().id);
    }
}

TEST_F(ModelPickerTest, SearchIgnoresCaseAndDashesAndSwitchesOnlyOnEnter) {
    panel.focusSearch();
    QTest::keyClicks(QApplication::focusWidget(), "HOLLING-tanner");
    EXPECT_EQ(listed(), (QStringList{"Predator and prey", "Holling–Tanner"}));
    EXPECT_EQ(document.setup().id, "predator-prey-logistic");
    QTest::keyClick(get("search"), Qt::Key_Return);
    EXPECT_EQ(document.setup().id, "holling-tanner");
}

TEST_F(ModelPickerTest, SearchReadsDescriptionsAndTabbingOnSwitchesNothing) {
    QTest::keyClicks(get("search"), "conrad");
    EXPECT_TRUE(listed().contains("North Sea herring"));
    QTest::keyClick(get("search"), Qt::Key_Tab);
    EXPECT_EQ(document.setup().id, "predator-prey-logistic");
}

TEST_F(ModelPickerTest, SaysWhenNothingMatches) {
    QTest::keyClicks(get("search"), "zzz");
    QTest::keyClick(get("search"), Qt::Key_Down);
    EXPECT_EQ(labelText("nothingFound"), "No model matches “zzz”.");
    QTest::keyClick(get("search"), Qt::Key_Escape);
    EXPECT_EQ(labelText("nothingFound"), "");
    EXPECT_EQ(document.setup().id, "predator-prey-logistic");
}

TEST_F(ModelPickerTest, OwnModelsComeUnderMine) {
    QTest::keyClicks(get("search"), "sir");
    document.addModel("reef", "x' = 1");
    EXPECT_EQ(listed().first(2), (QStringList{"Mine", "reef"}));
    clickRow("Stocked pond");
    clickRow("reef");
    EXPECT_EQ(document.setup().id, "reef");
}

TEST_F(ModelPickerTest, MarksABuiltInWhileItsTextIsEdited) {
    const auto mark = [&] { return list()->currentItem()->data(Qt::AccessibleDescriptionRole); };
    document.editText(document.current().text() + "# mine");
    finishReading();
    EXPECT_EQ(mark().toString(), "edited");
    document.history().undo();
    EXPECT_EQ(mark().toString(), "");
}

}  // namespace
}  // namespace meander::ui

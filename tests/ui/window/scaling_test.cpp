#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QLabel>

#include "theme/number_text.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;

class ScalingCardTest : public testing::Test {
protected:
    void SetUp() override {
        driver.key(Qt::Key_D, Qt::ControlModifier);
        driver.settle();
    }

    void click(const QString& name) const {
        driver.click(name);
        driver.settle();
    }
    [[nodiscard]] std::string text(const QString& label) const {
        return driver.find<QLabel>(label).text().toStdString();
    }
    [[nodiscard]] bool isChosen(const QString& name) const {
        return driver.find<QAbstractButton>("chip:" + name).isChecked();
    }

    WindowDriver driver{"lotka-volterra"};
};

TEST_F(ScalingCardTest, GroupsFollowASliderWhileNothingMoves) {
    EXPECT_EQ(text("value:d"), "0.5");
    EXPECT_EQ(text("scale:N"), "200");
    const QRect result = driver.widget("scaling-result").geometry();
    const QWidget& slider = driver.widget("slider:a");
    driver.press(slider, driver.sliderPosition("a", 1));
    driver.moveTo(slider, driver.sliderPosition("a", 2));
    driver.settle();
    const double a = driver.setup().conditions().parameters.front();
    EXPECT_GT(a, 1.5);
    EXPECT_EQ(text("value:d"), numberText(0.5 / a).toStdString());
    EXPECT_EQ(driver.widget("scaling-result").geometry(), result);
    driver.release(slider, driver.sliderPosition("a", 2));
}

TEST_F(ScalingCardTest, ChipsChooseWhatGoesAndCanBeUndone) {
    click("chip:a");
    EXPECT_THAT(text("scaling-notes"), HasSubstr("a or d can still be scaled away"));
    click("chip:d");
    EXPECT_EQ(text("value:a"), "2");
    click("choose-for-me");
    EXPECT_TRUE(isChosen("a"));
    driver.key(Qt::Key_Z, Qt::ControlModifier);
    driver.settle();
    EXPECT_FALSE(isChosen("a"));
    EXPECT_TRUE(isChosen("d"));
}

TEST_F(ScalingCardTest, AnImpossibleChoiceIsExplainedOverTheLastGoodResult) {
    click("chip:d");
    EXPECT_THAT(text("scaling-trouble"), HasSubstr("d/a is dimensionless"));
    EXPECT_EQ(text("value:d"), "0.5");
    EXPECT_FALSE(driver.widget("scaling-result").isEnabled());
    EXPECT_FALSE(driver.widget("open-scaled").isEnabled());
    click("chip:a");
    EXPECT_TRUE(driver.widget("scaling-result").isEnabled());
    EXPECT_EQ(text("value:a"), "2");
}

TEST_F(ScalingCardTest, OpensTheResultAsAModel) {
    driver.enter("field:a", "2");
    click("open-scaled");
    EXPECT_EQ(driver.setup().id, "lotka-volterra scaled");
    EXPECT_THAT(driver.setup().conditions().parameters, testing::ElementsAre(0.25));
    EXPECT_NE(driver.window.workArea().side(), Side::Scaling);
}

TEST_F(ScalingCardTest, TakesTurnsWithTheEditorAndClosesOnEscape) {
    click("edit");
    EXPECT_EQ(driver.window.workArea().side(), Side::Editor);
    EXPECT_NE(driver.window.workArea().side(), Side::Scaling);
    click("scale");
    EXPECT_NE(driver.window.workArea().side(), Side::Editor);
    EXPECT_EQ(driver.window.workArea().side(), Side::Scaling);
    driver.key(Qt::Key_Escape);
    EXPECT_NE(driver.window.workArea().side(), Side::Scaling);
}

}  // namespace
}  // namespace meander::ui

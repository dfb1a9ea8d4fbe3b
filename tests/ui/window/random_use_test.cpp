#include <gtest/gtest.h>

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QTabBar>
#include <QTest>

#include <random>

#include "controls/value_slider.h"
#include "files/saved_work.h"
#include "meander/catalogue.h"
#include "storage/document_file.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

/// Works the window at random, and mostly without waiting for it.
class RandomUser {
public:
    explicit RandomUser(unsigned seed) : random_(seed) {}

    WindowDriver app;

    void act() {
        const std::vector<void (RandomUser::*)()> actions{
            &RandomUser::changeModel, &RandomUser::dragSlider,   &RandomUser::dragSlider,
            &RandomUser::typeValue,   &RandomUser::pointAtChart, &RandomUser::pointAtChart,
            &RandomUser::clickTab,    &RandomUser::pressKey,     &RandomUser::changeWhatIsShown};
        (this->*anyOf(actions))();
        QTest::qWait(below(4) == 0 ? 25 : 0);
    }

private:
    int below(std::size_t limit) { return static_cast<int>(random_() % limit); }

    template <typename List>
    typename List::value_type anyOf(const List& list) {
        return list[below(list.size())];
    }

    template <typename Widget>
    Widget* anyVisible() {
        QList<Widget*> found = app.window.findChildren<Widget*>();
        found.removeIf([](const Widget* widget) { return widget->visibleRegion().isEmpty(); });
        return found.isEmpty() ? nullptr : anyOf(found);
    }

    QPoint anywhereIn(const QWidget& widget) {
        return {below(widget.width()), below(widget.height())};
    }

    void changeModel() {
        if (below(2) == 0) {
            app.document.switchTo(std::string(anyOf(builtInModels()).id));
            return;
        }
        app.document.editText(anyOf(QStringList{"X' = r X\nr = 0.1\nX(0) = 1", "X' = (",
                                                "X[n+1] = r X[n] (1 - X[n])\nr = 3.7\nX[0] = 0.2",
                                                "X'' = -r X\nr = 1\nX(0) = 1\nwhen X < 0: X' = 1",
                                                "X' = 1/(r - t)\nr = 2\nX(0) = log(r - 2)",
                                                "X' = Y\nY' = r Z\nZ' = -X\nr = 1\nX(0) = 1",
                                                "X[n+1] = X[n] + X[n-1]\nX[0] = 1\nX[1] = 1"}));
    }

    void dragSlider() {
        if (const auto* slider = anyVisible<ValueSlider>()) {
            app.drag(*slider, anywhereIn(*slider), anywhereIn(*slider));
        }
    }

    void typeValue() {
        const auto* field = anyVisible<QLineEdit>();
        if (field != nullptr && field->objectName().startsWith("field:")) {
            app.enter(field->objectName(),
                      anyOf(QStringList{"0", "-1", "1e300", "1e-300", "3", "x"}));
        }
    }

    void pointAtChart() {
        if (const auto* plot = anyVisible<Plot>()) {
            const QPoint at = anywhereIn(*plot);
            below(2) == 0 ? app.click(*plot, at) : app.drag(*plot, at, anywhereIn(*plot));
        }
    }

    void clickTab() {
        if (const auto* tabs = anyVisible<QTabBar>()) {
            app.click(*tabs, tabs->tabRect(below(tabs->count())).center());
        }
    }

    void pressKey() {
        QApplication::clipboard()->setText("t,X\n0,1\n1,2\n2,5\n3,9\n");
        if (auto* plot = anyVisible<Plot>()) {
            plot->setFocus();
        }
        app.key(anyOf(std::array{Qt::Key_Z, Qt::Key_Z, Qt::Key_Y, Qt::Key_P, Qt::Key_Space,
                                 Qt::Key_V, Qt::Key_D, Qt::Key_E, Qt::Key_R}),
                Qt::ControlModifier);
        if (auto* fit = app.window.findChild<QAbstractButton*>("fit"); fit->isVisible()) {
            app.click(*fit, fit->rect().center());
        }
    }

    void changeWhatIsShown() {
        app.document.edit("showing", [&](Setup& setup) {
            setup.shown[anyOf(std::array{"basins", "streamlines", "regions", "peaks",
                                         "error:figures"})] = below(2) == 0;
            setup.logarithmicValues = below(5) == 0;
            setup.method = anyOf(allMethods());
            const std::vector<Parameter>& parameters = setup.model().parameters;
            setup.sweep.second = parameters.empty() || below(2) == 0 ? "" : anyOf(parameters).name;
            setup.bifurcation.second = setup.sweep.second;
        });
    }

    std::mt19937 random_;
};

class RandomUse : public testing::TestWithParam<unsigned> {};

TEST_P(RandomUse, LeavesAWindowThatStillSolves) {
    RandomUser user(GetParam());
    for (int action = 0; action < 150; ++action) {
        user.act();
        // Whatever the window comes to, what it saves must open.
        ASSERT_NO_THROW(std::ignore = storage::parseDocument(
                            storage::documentText(workOf(user.app.document.current()))));
    }
    user.app.document.addModel("afterwards", "x' = 1\nx(0) = 0\nt in [0, 2]");
    user.app.settle();
    EXPECT_NEAR(layersOf<Curve>(user.app.plot("time")).back().samples.y.back(), 2, 1e-12);
}

INSTANTIATE_TEST_SUITE_P(Seeds, RandomUse, testing::Range(1U, 5U));

}  // namespace
}  // namespace meander::ui

#include <gmock/gmock.h>

#include <QAccessible>
#include <QApplication>
#include <QMenu>

#include <set>

#include "controls/value_slider.h"
#include "theme/magnification.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

bool isControl(const QWidget* widget) {
    // The tool bar's commands are all in the menus.
    if (!widget->isVisible() || !widget->isEnabled() || widget->parent()->inherits("QToolBar") ||
        widget->inherits("QHeaderView")) {
        return false;
    }
    return widget->inherits("QAbstractButton") || widget->inherits("QComboBox") ||
           widget->inherits("QLineEdit") || widget->inherits("QTabBar") ||
           widget->inherits("QAbstractItemView") || widget->inherits("QPlainTextEdit") ||
           dynamic_cast<const ValueSlider*>(widget) != nullptr ||
           dynamic_cast<const Plot*>(widget) != nullptr;
}

void expectAllNamedAndReachable(WindowDriver& app) {
    app.settle();
    std::set<const QWidget*> reached;
    for (int press = 0; press < 300 && reached.insert(app.window.focusWidget()).second; ++press) {
        app.key(Qt::Key_Tab);
    }
    for (QWidget* widget : app.window.findChildren<QWidget*>()) {
        if (isControl(widget)) {
            const QString name =
                QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name);
            SCOPED_TRACE(
                QStringList({widget->metaObject()->className(), widget->objectName(), name})
                    .join(u' ')
                    .toStdString());
            EXPECT_TRUE(std::ranges::any_of(name, [](QChar sign) { return sign.isLetter(); }));
            EXPECT_TRUE(reached.contains(widget));
        }
    }
}

class Access : public testing::TestWithParam<const char*> {};

TEST_P(Access, EveryControlHasANameAndTabReachesIt) {
    WindowDriver app(GetParam());
    for (int panel = 0; panel < 9; ++panel) {
        app.key(static_cast<Qt::Key>(Qt::Key_1 + panel), Qt::ControlModifier);
        expectAllNamedAndReachable(app);
    }
    for (const Qt::Key card : {Qt::Key_E, Qt::Key_D, Qt::Key_T}) {
        app.key(card, Qt::ControlModifier);
        expectAllNamedAndReachable(app);
    }
}

INSTANTIATE_TEST_SUITE_P(Models, Access, testing::Values("lynx-hare", "schaefer", "ricker"));

TEST(Keyboard, AddsATrajectoryAndHidesACurve) {
    const WindowDriver app;
    app.key(Qt::Key_1, Qt::ControlModifier);
    app.key(Qt::Key_Right);
    const View view = app.plot("phase").view();
    app.key(Qt::Key_Return);
    EXPECT_NEAR(app.setup().furtherStarts.at(0).at("N"), (view.x.low + view.x.high) / 2, 1);

    app.key(Qt::Key_5, Qt::ControlModifier);
    app.key(Qt::Key_L);
    WindowDriver::clickEntry(dynamic_cast<QMenu&>(*QApplication::activePopupWidget()), "Foxes");
    app.settle();
    EXPECT_FALSE(app.plot("time").figure().legend.at(1).shown);
}

int darkPixelsIn(QWidget& widget) {
    const QImage image = widget.grab().toImage();
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            count += static_cast<int>(image.pixelColor(x, y).lightness() < 100);
        }
    }
    return count;
}

TEST(Presentation, EnlargesEverythingAndEscapePutsItBack) {
    const WindowDriver app;
    const QSize field = app.widget("field:a").size();
    const int type = app.widget("title").font().pixelSize();
    app.key(Qt::Key_F5);
    app.settle();
    EXPECT_TRUE(app.window.isFullScreen());
    EXPECT_THROW(std::ignore = app.widget("models"), std::runtime_error);
    EXPECT_GE(app.widget("title").font().pixelSize(), 1.25 * type);
    EXPECT_GE(app.widget("field:a").width(), 1.25 * field.width());

    // A click still lands where it is seen.
    Plot& plot = app.plot("phase");
    app.click(plot, (plot.toPixels({150, 40}) * magnification()).toPoint());
    EXPECT_NEAR(app.setup().furtherStarts.at(0).at("N"), 150, 3);
    EXPECT_NEAR(app.setup().furtherStarts.at(0).at("P"), 40, 3);

    app.key(Qt::Key_Escape);
    app.settle();
    EXPECT_FALSE(app.window.isFullScreen());
    EXPECT_EQ(app.widget("field:a").size(), field);
    EXPECT_EQ(app.widget("title").font().pixelSize(), type);
    EXPECT_NO_THROW(std::ignore = app.widget("models"));
}

TEST(Presentation, DrawsThickerLines) {
    static const std::array<double, 2> ends{0, 1};
    Plot plot;
    plot.resize(600, 400);
    const auto inkOfALine = [&] {
        plot.setFigure({});
        const int frame = darkPixelsIn(plot);
        plot.setFigure({.layers = {Curve{.samples = {nullptr, ends, ends},
                                         .stroke = {{Ink::Role::Text}, 2}}}});
        return darkPixelsIn(plot) - frame;
    };
    const int usual = inkOfALine();
    setMagnification(2);
    const int magnifiedInk = inkOfALine();
    setMagnification(1);
    EXPECT_GT(magnifiedInk, 1.5 * usual);
}

}  // namespace
}  // namespace meander::ui

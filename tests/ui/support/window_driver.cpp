#include "ui/support/window_driver.h"

#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QListWidget>
#include <QMenu>
#include <QScrollArea>
#include <QTabBar>
#include <QTest>
#include <QTimer>
#include <QToolBar>

#include <stdexcept>

#include "controls/value_slider.h"
#include "ui/support/waiting.h"

namespace meander::ui {
namespace {

void require(bool holds, const QString& what) {
    if (!holds) {
        throw std::runtime_error("Not so: " + what.toStdString());
    }
}

void scrollIntoSight(QWidget& widget) {
    for (QWidget* parent = widget.parentWidget(); parent != nullptr;
         parent = parent->parentWidget()) {
        if (auto* area = qobject_cast<QScrollArea*>(parent)) {
            area->ensureWidgetVisible(&widget);
        }
    }
}

}  // namespace

WindowDriver::WindowDriver(const std::string& id) : document(id), window(document) {
    window.show();
    require(QTest::qWaitForWindowExposed(&window), "the window is shown");
    QT_IGNORE_DEPRECATIONS(QApplication::setActiveWindow(&window);)
    settle();
}

void WindowDriver::settle() const {
    QCoreApplication::processEvents();
    require(eventually([this] { return window.isSettled(); }), "the window settles");
    // A widget that the last answer added to a layout is shown by a queued call.
    QCoreApplication::sendPostedEvents(nullptr, QEvent::MetaCall);
    // Each layout that changes asks its parent in turn, and a button must not move under a click.
    for (int depth = 0; depth < 4; ++depth) {
        QCoreApplication::sendPostedEvents(nullptr, QEvent::LayoutRequest);
    }
}

void WindowDriver::restoreLayout() {
    const QSize usual = window.size();
    window.restoreLayout();
    window.showNormal();
    window.resize(usual);
    settle();
}

QWidget& WindowDriver::widget(const QString& name) const {
    for (QWidget* found : window.findChildren<QWidget*>(name)) {
        if (found->isVisible()) {
            return *found;
        }
    }
    throw std::runtime_error("Nothing on show is called " + name.toStdString());
}

QPoint WindowDriver::inWindow(const QWidget& on, QPoint at) const {
    return on.mapTo(&window, at);
}

void WindowDriver::press(const QWidget& on, QPoint at) const {
    moveTo(on, at);
    QTest::mousePress(window.windowHandle(), Qt::LeftButton, {}, inWindow(on, at));
}

void WindowDriver::moveTo(const QWidget& on, QPoint at) const {
    QTest::mouseMove(window.windowHandle(), inWindow(on, at));
}

void WindowDriver::release(const QWidget& on, QPoint at) const {
    QTest::mouseRelease(window.windowHandle(), Qt::LeftButton, {}, inWindow(on, at));
}

void WindowDriver::click(const QWidget& on, QPoint at) const {
    const QPoint position = inWindow(on, at);
    moveTo(on, at);
    QTest::mouseClick(window.windowHandle(), Qt::LeftButton, {}, position);
}

void WindowDriver::click(const QString& name) const {
    QWidget& target = widget(name);
    scrollIntoSight(target);
    click(target, target.rect().center());
}

void WindowDriver::drag(const QWidget& on, QPoint from, QPoint to) const {
    press(on, from);
    moveTo(on, (from + to) / 2);
    moveTo(on, to);
    release(on, to);
}

void WindowDriver::key(Qt::Key key, Qt::KeyboardModifiers modifiers) const {
    QTest::keyClick(window.windowHandle(), key, modifiers);
}

void WindowDriver::type(const QString& text) const {
    const QWidget* form = QApplication::activePopupWidget();
    QTest::keyClicks(form != nullptr && form->focusWidget() != nullptr ? form->focusWidget()
                                                                       : window.focusWidget(),
                     text);
}

void WindowDriver::pick(const std::string& id) const {
    auto& list = find<QListWidget>("models");
    const QModelIndexList found = list.model()->match(
        list.model()->index(0, 0), Qt::UserRole, QString::fromStdString(id), 1, Qt::MatchExactly);
    require(!found.isEmpty(), "the picker has " + QString::fromStdString(id));
    list.scrollTo(found.front());
    click(*list.viewport(), list.visualRect(found.front()).center());
}

void WindowDriver::clickTab(const QString& title) const {
    for (const QTabBar* tabs : window.findChildren<QTabBar*>()) {
        for (int tab = 0; tab < tabs->count() && tabs->isVisible(); ++tab) {
            if (tabs->tabText(tab) == title) {
                click(*tabs, tabs->tabRect(tab).center());
                return;
            }
        }
    }
    require(false, "there is a tab " + title);
}

void WindowDriver::clickCommand(const QString& name) const {
    const QWidget* button =
        window.findChild<QToolBar*>()->widgetForAction(window.findChild<QAction*>(name));
    require(button != nullptr && button->isEnabled(), "there is a live button " + name);
    click(*button, button->rect().center());
}

void WindowDriver::enter(const QString& field, const QString& text) const {
    click(field);
    key(Qt::Key_A, Qt::ControlModifier);
    type(text);
    key(Qt::Key_Return);
}

void WindowDriver::choose(const QString& comboBox, const QString& text) const {
    auto& box = find<QComboBox>(comboBox);
    const int wanted = box.findText(text, Qt::MatchEndsWith | Qt::MatchCaseSensitive);
    require(wanted >= 0, comboBox + " offers " + text);
    box.setFocus();
    key(Qt::Key_Space);
    require(eventually([&] { return box.view()->isVisible(); }), comboBox + " opens");
    QTest::keyClick(box.view(), Qt::Key_Home);
    for (int i = 0; i < box.count() && box.view()->currentIndex().row() != wanted; ++i) {
        QTest::keyClick(box.view(), Qt::Key_Down);
    }
    QTest::keyClick(box.view(), Qt::Key_Return);
    QT_IGNORE_DEPRECATIONS(QApplication::setActiveWindow(box.window());)
    QCoreApplication::processEvents();
}

void WindowDriver::writeModel(const QString& text) const {
    if (window.workArea().side() != Side::Editor) {
        click("edit");
    }
    widget("text").setFocus();
    QApplication::clipboard()->setText(text);
    key(Qt::Key_A, Qt::ControlModifier);
    key(Qt::Key_V, Qt::ControlModifier);
    require(eventually([&] { return setup().source->text == text.toStdString(); }),
            "the text is taken");
}

QMenu& WindowDriver::openMenu(const QWidget& on, QPoint at) const {
    QTest::mouseClick(window.windowHandle(), Qt::RightButton, {}, inWindow(on, at));
    require(eventually([] { return QApplication::activePopupWidget() != nullptr; }),
            "a menu opens");
    return dynamic_cast<QMenu&>(*QApplication::activePopupWidget());
}

void WindowDriver::chooseFromTool(const QString& button, const QString& entry) const {
    settle();
    // The button runs its menu in an event loop of its own.
    QTimer::singleShot(0, &window, [entry] {
        clickEntry(dynamic_cast<QMenu&>(*QApplication::activePopupWidget()), entry);
    });
    widget(button).setFocus();
    QTest::keyClick(&widget(button), Qt::Key_Space);
    settle();
}

void WindowDriver::clickPath(QMenu& menu, const QStringList& entries) {
    QMenu* open = &menu;
    for (const QString& entry : entries.first(entries.size() - 1)) {
        clickEntry(*open, entry);
        require(eventually([&] { return QApplication::activePopupWidget() != open; }),
                "the submenu opens");
        open = &dynamic_cast<QMenu&>(*QApplication::activePopupWidget());
    }
    clickEntry(*open, entries.back());
}

void WindowDriver::clickEntry(QMenu& menu, const QString& entry) {
    for (QAction* action : menu.actions()) {
        if (action->objectName() == entry || action->text() == entry) {
            menu.setActiveAction(action);
            QTest::keyClick(&menu, Qt::Key_Return);
            return;
        }
    }
    require(false, "the menu has " + entry);
}

QPoint WindowDriver::sliderPosition(const QString& name, double value) const {
    auto& slider = find<ValueSlider>("slider:" + name);
    scrollIntoSight(slider);
    return slider.positionOf(value);
}

}  // namespace meander::ui

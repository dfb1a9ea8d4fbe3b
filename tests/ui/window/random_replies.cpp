#include <QAbstractButton>
#include <QApplication>
#include <QFileDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMessageBox>
#include <QTest>
#include <QThread>

#include <stdexcept>

#include "ui/window/random_user.h"

namespace meander::ui {

bool RandomUser::respond() {
    QWidget* popup = QApplication::activePopupWidget();
    QWidget* modal = QApplication::activeModalWidget();
    if (auto* menu = qobject_cast<QMenu*>(popup)) {
        respondTo(*menu);
    } else if (popup != nullptr) {
        popup->close();
    } else if (auto* files = qobject_cast<QFileDialog*>(modal)) {
        respondTo(*files);
    } else if (auto* dialog = qobject_cast<QDialog*>(modal)) {
        respondTo(*dialog);
    }
    return popup != nullptr || modal != nullptr;
}

void RandomUser::respondToAll() {
    for (int step = 0; respond(); ++step) {
        if (step == 200) {
            throw std::runtime_error("The window does not stop asking.");
        }
        QTest::qWait(below(4) == 0 ? 10 : 0);
    }
    for (QWidget* other : QApplication::topLevelWidgets()) {
        if (other != &app_->window && other->isVisible()) {
            other->close();
        }
    }
    QT_IGNORE_DEPRECATIONS(QApplication::setActiveWindow(&app_->window);)
}

void RandomUser::watchForInnerLoops() {
    QTimer::singleShot(5, &timers_, [this] {
        watchForInnerLoops();
        if (const int level = QThread::currentThread()->loopLevel(); level > loopLevel_) {
            const int outer = std::exchange(loopLevel_, level);
            respond();
            loopLevel_ = outer;
        }
    });
}

void RandomUser::respondTo(QMenu& menu) {
    QList<QAction*> entries = menu.actions();
    entries.removeIf([](const QAction* entry) {
        return !entry->isEnabled() || !entry->isVisible() || entry->isSeparator();
    });
    if (entries.isEmpty() || below(8) == 0) {
        menu.close();
        return;
    }
    menu.setActiveAction(anyOf(entries));
    if (QApplication::activePopupWidget() == &menu) {  // Or else a submenu has opened.
        QTest::keyClick(&menu, Qt::Key_Return);
    }
}

void RandomUser::respondTo(QFileDialog& dialog) {
    if (below(6) == 0) {
        QTest::keyClick(&dialog, Qt::Key_Escape);
        return;
    }
    const QString usual = dialog.defaultSuffix().isEmpty() ? "meander" : dialog.defaultSuffix();
    auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
    name->setText(anyFile(anyOf(QStringList{usual, usual, usual, "model", "ode", "csv"})));
    QTest::keyClick(name, Qt::Key_Return);
}

void RandomUser::respondTo(QDialog& dialog) {
    if (const auto* box = qobject_cast<QMessageBox*>(&dialog)) {
        QTest::mouseClick(anyOf(box->buttons()), Qt::LeftButton);
    } else {
        QTest::keyClick(&dialog, below(6) == 0 ? Qt::Key_Escape : Qt::Key_Return);
    }
}

}  // namespace meander::ui

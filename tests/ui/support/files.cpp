#include "ui/support/files.h"

#include <QAbstractButton>
#include <QApplication>
#include <QDropEvent>
#include <QFile>
#include <QFileDialog>
#include <QLineEdit>
#include <QMessageBox>
#include <QMimeData>
#include <QTest>

#include "files/atomic_file.h"
#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

template <typename Dialog>
Dialog& awaitDialog() {
    const auto open = [] { return qobject_cast<Dialog*>(QApplication::activeModalWidget()); };
    if (!eventually([&] { return open() != nullptr; })) {
        throw std::runtime_error("No dialog of that kind has opened.");
    }
    return *open();
}

void goBackTo(WindowDriver& app) {
    QCoreApplication::processEvents();
    if (QApplication::activeModalWidget() == nullptr) {
        QT_IGNORE_DEPRECATIONS(QApplication::setActiveWindow(&app.window);)
    }
    QCoreApplication::processEvents();
}

}  // namespace

std::string contentOf(const QString& path) {
    QFile file(path);
    return file.open(QIODevice::ReadOnly) ? file.readAll().toStdString() : "unreadable";
}

QString writeFile(const QString& path, const std::string& content) {
    writeAtomically(path, QByteArray::fromStdString(content));
    return path;
}

void chooseFile(WindowDriver& app, const QString& path) {
    auto& dialog = awaitDialog<QFileDialog>();
    dialog.setOption(QFileDialog::DontConfirmOverwrite);
    auto* name = dialog.findChild<QLineEdit*>("fileNameEdit");
    name->setText(path);
    QTest::keyClick(name, Qt::Key_Return);
    goBackTo(app);
}

void dropFiles(WindowDriver& app, const QStringList& paths) {
    QList<QUrl> urls;
    for (const QString& path : paths) {
        urls << QUrl::fromLocalFile(path);
    }
    QMimeData files;
    files.setUrls(urls);
    QDragEnterEvent enter({5, 5}, Qt::CopyAction, &files, Qt::LeftButton, {});
    QDropEvent drop({5, 5}, Qt::CopyAction, &files, Qt::LeftButton, {});
    QApplication::sendEvent(&app.window, &enter);
    QApplication::sendEvent(&app.window, &drop);
}

std::string answer(WindowDriver& app, const QString& reply) {
    const auto& box = awaitDialog<QMessageBox>();
    std::string said = (box.text() + u' ' + box.informativeText()).toStdString();
    for (QAbstractButton* button : box.buttons()) {
        if (button->text().remove(u'&') == reply) {
            QTest::mouseClick(button, Qt::LeftButton);
            goBackTo(app);
            return said;
        }
    }
    throw std::runtime_error("There is no such reply to: " + said);
}

}  // namespace meander::ui

#include "files/file_choice.h"

#include <QChildEvent>
#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

namespace meander::ui {
namespace {

/// Where the desktop has no dialog of its own, Qt's would read a file's name as HTML in its
/// messages.
class FileDialog : public QFileDialog {
public:
    using QFileDialog::QFileDialog;

protected:
    void childEvent(QChildEvent* event) override {
        if (auto* box = event->polished() ? qobject_cast<QMessageBox*>(event->child()) : nullptr) {
            box->setTextFormat(Qt::PlainText);
        }
        QFileDialog::childEvent(event);
    }
};

QFileDialog* makeDialog(QWidget* parent, const QString& title, const QString& filter,
                        const FileChosen& chosen) {
    auto* dialog = new FileDialog(parent, title, QSettings().value("folder").toString(), filter);
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QFileDialog::fileSelected, parent, [chosen](const QString& path) {
        QSettings().setValue("folder", QFileInfo(path).absolutePath());
        chosen(path);
    });
    return dialog;
}

}  // namespace

void chooseFileToSave(QWidget* parent, const QString& title, const QString& baseName,
                      const QString& suffix, const FileChosen& chosen) {
    QFileDialog* dialog = makeDialog(parent, title, "*." + suffix, chosen);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
    dialog->setDefaultSuffix(suffix);
    dialog->selectFile(baseName + u'.' + suffix);
    dialog->open();
}

void chooseFileToOpen(QWidget* parent, const QString& title, const QString& filter,
                      const FileChosen& chosen) {
    QFileDialog* dialog = makeDialog(parent, title, filter, chosen);
    dialog->setFileMode(QFileDialog::ExistingFile);
    dialog->open();
}

}  // namespace meander::ui

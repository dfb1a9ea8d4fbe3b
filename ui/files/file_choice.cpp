#include "files/file_choice.h"

#include <QChildEvent>
#include <QFileDialog>
#include <QMessageBox>
#include <QSettings>

#include "files/question.h"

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
    // Not by setDefaultSuffix: the desktop's dialog asks only about the name as it was typed.
    const auto complete = [=](const QString& typed) {
        const bool bare = !QFileInfo(typed).fileName().contains(u'.');
        const QString path = bare ? typed + u'.' + suffix : typed;
        if (!bare || !QFileInfo::exists(path)) {
            chosen(path);
            return;
        }
        ask(parent, QObject::tr("%1 already exists.").arg(QFileInfo(path).fileName()),
            QObject::tr("What it holds would be lost."),
            {{QObject::tr("&Choose another name"), QMessageBox::AcceptRole,
              [=] { chooseFileToSave(parent, title, baseName, suffix, chosen); }},
             {QObject::tr("&Replace"), QMessageBox::DestructiveRole, [=] { chosen(path); }},
             {QObject::tr("Cancel"), QMessageBox::RejectRole}});
    };
    QFileDialog* dialog = makeDialog(parent, title, "*." + suffix, complete);
    dialog->setAcceptMode(QFileDialog::AcceptSave);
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

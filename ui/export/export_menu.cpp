#include "export/export_menu.h"

#include <QFileInfo>
#include <QMenu>

#include "export/exporter.h"
#include "export/page_dialog.h"
#include "files/file_choice.h"
#include "panels/chart_panel.h"
#include "state/document.h"

namespace meander::ui {
namespace {

QString baseName(const Panel& panel, const Document& document) {
    const QString model = QFileInfo(document.current().file.path.isEmpty()
                                        ? QString::fromStdString(document.setup().id)
                                        : document.current().name())
                              .completeBaseName();
    return model + u'-' + panel.objectName();
}

void askAndSavePicture(ChartPanel& panel, const Document& document, Exporter& exporter,
                       FileFormat format) {
    auto* dialog = new PageDialog(format, panel.window());
    dialog->setAttribute(Qt::WA_DeleteOnClose);
    QObject::connect(dialog, &QDialog::accepted, &panel, [&, dialog, format] {
        PageOptions page = dialog->page();
        page.title = QString::fromStdString(document.setup().model().title);
        chooseFileToSave(panel.window(), dialog->windowTitle(), baseName(panel, document),
                         suffixOf(format), [&, format, page](const QString& path) {
                             exporter.savePicture(panel, path, format, page);
                         });
    });
    dialog->open();
}

}  // namespace

void addExportActions(QMenu& menu, Panel& panel, const Document& document, Exporter& exporter) {
    const auto add = [&](const QString& name, const QString& text, const auto& act) {
        menu.addAction(text, &panel, act)->setObjectName(panel.objectName() + u':' + name);
    };
    auto* chart = qobject_cast<ChartPanel*>(&panel);
    if (chart != nullptr && !chart->whyNot().isEmpty()) {
        menu.addAction(QMenu::tr("Nothing to export"))->setEnabled(false);
        return;
    }
    if (chart != nullptr) {
        for (const FileFormat format : {FileFormat::Png, FileFormat::Svg, FileFormat::Pdf}) {
            add(suffixOf(format), QMenu::tr("Picture as %1…").arg(suffixOf(format).toUpper()),
                [&, chart, format] { askAndSavePicture(*chart, document, exporter, format); });
        }
    }
    const std::vector<CsvSource> sources = panel.csvSources();
    for (const CsvSource& source : sources) {
        const bool isFirst = &source == &sources.front();
        const QString text =
            QMenu::tr("%1 as CSV…").arg(isFirst ? QMenu::tr("Numbers") : source.title);
        add(isFirst ? "csv" : "csv:" + source.title, text, [&, source] {
            chooseFileToSave(
                panel.window(), QMenu::tr("Export as CSV"), baseName(panel, document), "csv",
                [&, source](const QString& path) { exporter.saveNumbers(source, path); });
        });
    }
    menu.addSeparator();
    if (chart != nullptr) {
        add("copy-picture", QMenu::tr("Copy picture"),
            [&, chart] { exporter.copyPicture(*chart, PageDialog::rememberedPage()); });
    }
    if (!sources.empty()) {
        add("copy-numbers", QMenu::tr("Copy numbers"),
            [&, source = sources.front()] { exporter.copyNumbers(source); });
    }
}

}  // namespace meander::ui

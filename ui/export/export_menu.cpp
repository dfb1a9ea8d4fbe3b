#include "export/export_menu.h"

#include <QFileInfo>
#include <QMenu>

#include "controls/choice_menu.h"
#include "document/requests/variation.h"
#include "export/exporter.h"
#include "export/page_dialog.h"
#include "export/recording.h"
#include "files/file_choice.h"
#include "meander/export.h"
#include "panels/captions.h"
#include "panels/chart_panel.h"
#include "state/document.h"

namespace meander::ui {
namespace {

QString baseName(const Document& document) {
    return QFileInfo(document.current().file.path.isEmpty()
                         ? QString::fromStdString(document.setup().id)
                         : document.current().name())
        .completeBaseName();
}

QString baseName(const Panel& panel, const Document& document) {
    return baseName(document) + u'-' + panel.objectName();
}

void addAnimations(QMenu& menu, ChartPanel& chart, const Document& document, Exporter& exporter) {
    std::vector<Choice> choices;
    const auto add = [&](const std::string& slider, const QString& text) {
        choices.push_back(
            {"animate:" + QString::fromStdString(slider), text, false, [&, slider](bool) {
                 chooseFileToSave(chart.window(), QMenu::tr("Export as an animation"),
                                  baseName(chart, document), "gif",
                                  [&, slider](const QString& path) {
                                      recordAnimation(chart, chart.bench(), slider, path, exporter);
                                  });
             }});
    };
    if (chart.followsTime()) {
        add({}, QMenu::tr("Play through time…"));
    }
    for (const std::string& name : variedNames(document.setup().model(), true)) {
        add(name, QMenu::tr("Slide %1…").arg(valueSymbol(document.setup().model(), name)));
    }
    QMenu& own = *menu.addMenu(QMenu::tr("Animation as GIF"));
    addChoices(own, std::move(choices), Choosing::One);
    for (QAction* action : own.actions()) {
        action->setCheckable(false);
    }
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
    if (chart != nullptr) {
        addAnimations(menu, *chart, document, exporter);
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

void addModelExports(QMenu& menu, QWidget* window, const Document& document, Exporter& exporter) {
    QMenu& copies = *menu.addMenu(QMenu::tr("Copy the model as"));
    QMenu& files = *menu.addMenu(QMenu::tr("Save the model as"));
    for (const ExportTarget& target : exportTargets()) {
        const auto text = [&document, format = target.format] {
            return [problem = document.setup().problem(), options = document.setup().solver(),
                    format] {
                return exportModel(problem.system, problem.conditions, options, format);
            };
        };
        const QString title = QString::fromUtf8(target.title);
        copies.addAction(title, window, [&exporter, text] { exporter.copyText(text()); });
        files.addAction(title + u'…', window, [=, &document, &exporter] {
            chooseFileToSave(
                window, QMenu::tr("Save the model as %1").arg(title),
                baseName(document).replace(u'-', u'_'), QString::fromUtf8(target.suffix),
                [&exporter, text](const QString& path) { exporter.saveText(text(), path); });
        });
    }
}

}  // namespace meander::ui

#include "window/opening.h"

#include <QRegularExpression>
#include <QUndoGroup>
#include <QUndoStack>

#include <iostream>

#include "files/model_file.h"
#include "flags/choices.h"
#include "flags/data_flags.h"
#include "flags/model_source.h"
#include "flags/spelling.h"
#include "state/document.h"
#include "window/chart_area.h"
#include "window/main_window.h"

namespace meander::window {
namespace {

void applyOptions(Setup& setup, const Options& options) {
    flags::applyFlags(options.shared, setup);
    if (const std::optional<std::string>& file = options.shared.data.file) {
        const auto tell = [](std::string_view note) { std::cerr << note << '\n'; };
        adoptData(setup,
                  freshDataset(setup, std::filesystem::path(*file).filename().string(),
                               flags::loadData(options.shared, setup, flags::DataUse::Any, tell)));
        flags::applyFlags({.until = options.shared.until}, setup);
    }
    if (options.compare && options.compare != "none") {
        setup.comparison = flags::readMethod(*options.compare);
    } else if (options.compare || (options.shared.method && setup.comparison == setup.method)) {
        setup.comparison.reset();
    }
    if (options.axes) {
        const auto [across, up] = flags::readAxes(setup.model(), *options.axes);
        setup.chosenAxes = {setup.model().variables[across].name, setup.model().variables[up].name};
    }
}

}  // namespace

std::unique_ptr<ui::Document> openDocument(const Options& options, QStringList& notices) {
    auto document = std::make_unique<ui::Document>();
    if (!options.shared.model.empty()) {
        const std::string& name = options.shared.model;
        if (flags::namesFile(name)) {
            ui::LoadedModel loaded = ui::loadModel(QString::fromStdString(name));
            document->switchTo(document->add(std::move(loaded.model)));
            notices = loaded.notices;
        } else {
            document->switchTo(name);
        }
        for (const QString& notice : notices) {
            std::cerr << notice.toStdString() << '\n';
        }
        flags::tellDiagnostics(*document->setup().source, document->current().file.kind, name);
    }
    if (document->setup().source->valid) {
        document->edit({}, [&](Setup& setup) {
            // A script gets the same numbers here as from meander-cli.
            if (options.exportPath &&
                ui::formatOf(QString::fromStdString(*options.exportPath)) == ui::FileFormat::Csv &&
                setup.source->look) {
                setup = freshSetup(setup.id, readSource(setup.source->text));
            }
            applyOptions(setup, options);
        });
        document->history().activeStack()->clear();
    }
    return document;
}

ui::Panel& showView(ui::MainWindow& window, const std::string& view) {
    if (ui::Panel* panel = window.charts().showPanel(QString::fromStdString(view))) {
        return *panel;
    }
    std::vector<std::string> names{"window"};
    for (const QString& name : window.charts().panelNames()) {
        names.push_back(name.toStdString());
    }
    flags::refuseUnknown("view", view, std::vector<std::string_view>(names.begin(), names.end()));
}

QSize readSize(const std::string& text) {
    const QRegularExpressionMatch match =
        QRegularExpression("^(\\d{3,4})[x×](\\d{3,4})$").match(QString::fromStdString(text));
    if (!match.hasMatch()) {
        throw InputError("--size takes a width and a height from 100 to 9999, as in 720x540, not " +
                         text + ".");
    }
    return {match.captured(1).toInt(), match.captured(2).toInt()};
}

}  // namespace meander::window

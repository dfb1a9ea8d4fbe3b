#include <QApplication>
#include <QIcon>
#include <QLoggingCategory>

#include <cstdlib>
#include <iostream>

#include "files/question.h"
#include "files/recovery.h"
#include "flags/memory_cap.h"
#include "state/document.h"
#include "window/batch_export.h"
#include "window/commands.h"
#include "window/main_window.h"
#include "window/opening.h"

namespace meander::window {
namespace {

/// Qt aborts where it finds no display, so that is settled first.
void choosePlatform(const Options& options) {
    if (options.exportPath) {
        qputenv("QT_QPA_PLATFORM", "offscreen");
        // Its remarks on what an unseen window lacks would bury the program's own messages.
        QLoggingCategory::setFilterRules("default.warning=false");
    }
#if defined(Q_OS_UNIX) && !defined(Q_OS_MACOS)
    if (qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM") && qEnvironmentVariableIsEmpty("DISPLAY") &&
        qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY")) {
        throw InputError("There is no display to open a window on. --export FILE needs none.");
    }
#endif
}

ui::Appearance appearanceFor(const Options& options) {
    if (options.appearance || options.exportPath) {
        return options.appearance == "dark" ? ui::Appearance::Dark : ui::Appearance::Light;
    }
    return ui::chosenAppearance();
}

int run(const Options& options, char** argv) {
    choosePlatform(options);
    int programNameOnly = 1;
    // Qt would abort where a display does not answer, or its plugin is missing.
    const QtMessageHandler usual =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext&, const QString& text) {
            if (type == QtFatalMsg) {
                std::cerr << "meander: The display could not be opened. Under Wayland it takes "
                             "Qt's plugin, which on Debian is in qt6-wayland.\n";
                std::_Exit(2);
            }
            std::cerr << text.toStdString() << '\n';
        });
    const QApplication application(programNameOnly, argv);
    qInstallMessageHandler(usual);
    QApplication::setOrganizationName("Meander");
    QApplication::setApplicationName("Meander");
    QApplication::setApplicationVersion(MEANDER_VERSION);
    QApplication::setDesktopFileName("meander");
    ui::applyAppearance(appearanceFor(options));

    QStringList notices;
    QString refusal;
    std::unique_ptr<ui::Document> document;
    try {
        document = openDocument(options, notices);
    } catch (const InputError& error) {
        if (options.exportPath || !options.fromDesktop) {
            throw;
        }
        refusal = QString::fromUtf8(error.what());
        document = std::make_unique<ui::Document>();
    }
    if (options.exportPath && !document->setup().source->valid) {
        return 2;
    }
    ui::MainWindow window(*document);
    if (options.exportPath) {
        return exportView(window, options);
    }
    QApplication::setWindowIcon(QIcon(":/icons/meander.svg"));
    window.restoreLayout();
    if (options.size) {
        window.resize(readSize(*options.size));
    }
    if (options.view && options.view != "window") {
        showView(window, *options.view);
    }
    window.show();
    if (!notices.isEmpty()) {
        window.warn(notices.join(u'\n'));
    }
    ui::Recovery recovery(*document, ui::Recovery::usualHome());
    QObject::connect(&recovery, &ui::Recovery::warned, &window, &ui::MainWindow::warn);
    QObject::connect(&recovery, &ui::Recovery::restored, &window, &ui::MainWindow::showAsSaved);
    QObject::connect(&window, &ui::MainWindow::closed, &recovery, &ui::Recovery::finish);
    recovery.offerLeftWork(&window);
    if (!refusal.isEmpty()) {
        ui::tellFailure(&window, QObject::tr("The file could not be opened."), refusal);
    }
    return QApplication::exec();
}

}  // namespace
}  // namespace meander::window

int main(int argc, char** argv) {
    meander::flags::adaptToMemoryCap();
    try {
        const auto options = meander::window::readOptions(argc, argv);
        if (const int* status = std::get_if<int>(&options)) {
            return *status;
        }
        return meander::window::run(std::get<meander::window::Options>(options), argv);
    } catch (const std::bad_alloc&) {
        std::cerr << "meander: There is not enough memory.\n";
        return 1;
    } catch (const std::exception& error) {
        std::cerr << "meander: " << error.what() << '\n';
        return 2;
    }
}

#include "window/batch_export.h"

#include <QBuffer>
#include <QEventLoop>
#include <QTimer>

#include <iostream>

#include "files/atomic_file.h"
#include "panels/chart_panel.h"
#include "state/document.h"
#include "window/chart_area.h"
#include "window/main_window.h"
#include "window/opening.h"
#include "worker/runs.h"

namespace meander::window {
namespace {

void waitUntil(const std::function<bool()>& done) {
    QEventLoop loop;
    QTimer poll;
    QObject::connect(&poll, &QTimer::timeout, &loop, [&] {
        if (done()) {
            loop.quit();
        }
    });
    poll.start(5);
    loop.exec();
}

void saveWindow(ui::MainWindow& window, const QString& path, int dotsPerInch) {
    const double scale = dotsPerInch / 96.0;
    QImage image(window.size() * scale, QImage::Format_RGB32);
    if (image.isNull()) {
        throw InputError("There is not enough memory for a picture of that --size and --dpi.");
    }
    image.setDevicePixelRatio(scale);
    window.render(&image);
    QBuffer png;
    image.save(&png, "PNG");
    ui::writeAtomically(path, png.data());
}

/// Starts an export, waits for it, and gives its exit status.
int awaitExport(ui::Exporter& exporter, const std::function<void()>& start) {
    QEventLoop loop;
    QObject::connect(&exporter, &ui::Exporter::finished, &loop,
                     [&](ui::Exporter::Result result, const QString& message) {
                         if (result != ui::Exporter::Result::Done) {
                             std::cerr << "meander: " << message.toStdString() << '\n';
                         }
                         loop.exit(static_cast<int>(result));
                     });
    start();
    return loop.exec();
}

int statusOfRun(ui::MainWindow& window) {
    const std::optional<Trace> trace = ui::firstTraceOf(window.runs().main);
    if (!trace || trace->outcome().completed()) {
        return 0;
    }
    std::cerr << "meander: " << trace->outcome().message << '\n';
    return 1;
}

int exportPanel(ui::MainWindow& window, const Options& options, ui::FileFormat format) {
    const QString path = QString::fromStdString(*options.exportPath);
    ui::Panel& panel = showView(window, options.view.value_or("time"));
    auto* chart = qobject_cast<ui::ChartPanel*>(&panel);
    if (chart == nullptr && format != ui::FileFormat::Csv) {
        throw InputError("--view " + *options.view + " is no chart, so it exports only as .csv.");
    }
    if (chart != nullptr && !chart->whyNot().isEmpty()) {
        throw InputError(chart->whyNot().toStdString());
    }
    ui::PageOptions page{.title = QString::fromStdString(window.document().setup().model().title)};
    page.size = options.size ? readSize(*options.size) : page.size;
    page.dotsPerInch = options.dotsPerInch.value_or(page.dotsPerInch);

    window.show();
    waitUntil([&] { return panel.isSettled() && !window.verdicts().isBusy(); });
    if (!panel.trouble().isEmpty()) {
        throw InputError(panel.trouble().toStdString());
    }
    ui::Exporter& exporter = window.exporter();
    if (format == ui::FileFormat::Csv) {
        return awaitExport(exporter, [&] { exporter.saveNumbers(panel.csvSources().at(0), path); });
    }
    const int status =
        awaitExport(exporter, [&] { exporter.savePicture(*chart, path, format, page); });
    return status != 0 ? status : statusOfRun(window);
}

}  // namespace

int exportView(ui::MainWindow& window, const Options& options) {
    const QString path = QString::fromStdString(*options.exportPath);
    const std::optional<ui::FileFormat> format = ui::formatOf(path);
    if (!format) {
        throw InputError("--export takes a file that ends in .png, .svg, .pdf or .csv, not " +
                         *options.exportPath + ".");
    }
    if (options.view != "window") {
        return exportPanel(window, options, *format);
    }
    if (format != ui::FileFormat::Png) {
        throw InputError("--view window exports only as .png.");
    }
    if (options.size) {
        window.resize(readSize(*options.size));
    }
    window.show();
    waitUntil([&] { return window.isSettled(); });
    saveWindow(window, path, options.dotsPerInch.value_or(96));
    return statusOfRun(window);
}

}  // namespace meander::window

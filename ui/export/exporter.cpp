#include "export/exporter.h"

#include <QClipboard>
#include <QDir>
#include <QFileInfo>
#include <QGuiApplication>
#include <QMimeData>

#include <algorithm>

#include "charts/plot.h"
#include "files/atomic_file.h"
#include "panels/chart_panel.h"

namespace meander::ui {
namespace {

/// Refuses to grow past what a clipboard can sensibly hold.
class ClipboardBuffer : public std::stringbuf {
protected:
    int_type overflow(int_type letter) override {
        constexpr std::size_t mostBytes = 50'000'000;
        if (view().size() > mostBytes) {
            throw InputError(
                Exporter::tr("These numbers are over 50 MB, which is too much for the clipboard. "
                             "Export them as a CSV file.")
                    .toStdString());
        }
        return std::stringbuf::overflow(letter);
    }
};

QString savedMessage(const QString& path) {
    return Exporter::tr("Saved %1").arg(QDir::toNativeSeparators(path));
}

}  // namespace

QString suffixOf(FileFormat format) {
    return QStringList{"png", "svg", "pdf", "csv"}.at(static_cast<int>(format));
}

std::optional<FileFormat> formatOf(const QString& path) {
    for (const auto format : {FileFormat::Png, FileFormat::Svg, FileFormat::Pdf, FileFormat::Csv}) {
        if (QFileInfo(path).suffix().toLower() == suffixOf(format)) {
            return format;
        }
    }
    return std::nullopt;
}

void Exporter::savePicture(const ChartPanel& panel, const QString& path, FileFormat format,
                           const PageOptions& page) {
    withFigure(panel, page, [path, format, page](const Figure& figure, const View& view) {
        const auto render = format == FileFormat::Png
                                ? figurePng
                                : (format == FileFormat::Svg ? figureSvg : figurePdf);
        writeAtomically(path, render(figure, view, page));
        return savedMessage(path);
    });
}

void Exporter::copyPicture(const ChartPanel& panel, const PageOptions& page) {
    withFigure(panel, page, [page](const Figure& figure, const View& view) {
        auto data = std::make_unique<QMimeData>();
        data->setImageData(figureImage(figure, view, page));
        data->setData("image/svg+xml", figureSvg(figure, view, page));
        QGuiApplication::clipboard()->setMimeData(data.release());
        return tr("Copied the picture");
    });
}

void Exporter::saveNumbers(const CsvSource& source, const QString& path) {
    start([this, write = source.write, path](const Supervision& supervision) {
        Outcome outcome;
        writeAtomically(path, [&](std::ostream& out) {
            outcome = write(out, supervision);
            return !supervision.stop.stop_requested();
        });
        return [this, outcome, path] { finishNumbers(outcome, savedMessage(path)); };
    });
}

void Exporter::copyNumbers(const CsvSource& source) {
    start([this, write = source.write](const Supervision& supervision) {
        ClipboardBuffer buffer;
        std::ostream out(&buffer);
        out.exceptions(std::ios::badbit);
        const Outcome outcome = write(out, supervision);
        return [this, outcome, csv = QByteArray::fromStdString(buffer.str())] {
            auto* data = new QMimeData;
            data->setData("text/csv", csv);
            // Spreadsheets split pasted text at tabs. No cell holds a comma: names cannot.
            data->setText(QString::fromUtf8(csv).replace(u',', u'\t'));
            QGuiApplication::clipboard()->setMimeData(data);
            finishNumbers(outcome, tr("Copied the numbers"));
        };
    });
}

void Exporter::saveText(const std::function<std::string()>& write, const QString& path) {
    saveNumbers({{},
                 [write](std::ostream& out, const Supervision&) {
                     out << write();
                     return Outcome();
                 }},
                path);
}

void Exporter::copyText(const std::function<std::string()>& write) {
    start([this, write](const Supervision&) {
        return [this, text = write()] {
            QGuiApplication::clipboard()->setText(QString::fromStdString(text));
            Q_EMIT finished(Result::Done, tr("Copied the model"));
        };
    });
}

void Exporter::cancel() {
    const bool anyBusy = std::ranges::any_of(lanes_, &JobLane::isBusy);
    std::ranges::for_each(lanes_, &JobLane::cancel);
    progress_.reset();
    Q_EMIT progressed();
    if (anyBusy) {
        Q_EMIT finished(Result::StoppedShort,
                        tr("The export was stopped, and nothing was written."));
    }
}

void Exporter::start(JobLane::Job job) {
    auto lane = std::ranges::find_if_not(lanes_, &JobLane::isBusy);
    if (lane == lanes_.end()) {
        lane = lanes_.emplace(lanes_.end());
        const auto setProgress = [this](std::optional<double> share) {
            progress_ = share;
            Q_EMIT progressed();
        };
        connect(&*lane, &JobLane::progressed, this, setProgress);
        connect(&*lane, &JobLane::delivered, this, [setProgress] { setProgress(std::nullopt); });
        connect(&*lane, &JobLane::failed, this,
                [this](const QString& message) { Q_EMIT finished(Result::Failed, message); });
    }
    lane->submit(std::move(job));
}

void Exporter::withFigure(const ChartPanel& panel, const PageOptions& page,
                          const std::function<QString(const Figure&, const View&)>& use) {
    // The model can change while a dialog is open, as when its file is reloaded.
    if (!panel.isVisibleTo(panel.window())) {
        Q_EMIT finished(Result::Failed,
                        tr("Nothing was exported: the chart is no longer on show."));
        return;
    }
    start([this, use, source = panel.figureSource(page.size),
           view = panel.plot().view()](const Supervision&) {
        // Qt Charts paints only on the GUI thread.
        return [this, use, view, figure = source()] {
            try {
                Q_EMIT finished(Result::Done, use(figure, view));
            } catch (const InputError& error) {
                Q_EMIT finished(Result::Failed, QString::fromUtf8(error.what()));
            }
        };
    });
}

void Exporter::finishNumbers(const Outcome& outcome, const QString& message) {
    if (outcome.completed()) {
        Q_EMIT finished(Result::Done, message);
    } else {
        Q_EMIT finished(Result::StoppedShort,
                        message + ". " + QString::fromStdString(outcome.message));
    }
}

}  // namespace meander::ui

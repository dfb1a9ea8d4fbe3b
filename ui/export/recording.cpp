#include "export/recording.h"

#include <QDir>
#include <QProgressBar>
#include <QProgressDialog>
#include <QTimer>

#include "charts/plot.h"
#include "document/slider_scale.h"
#include "export/exporter.h"
#include "export/gif_writer.h"
#include "export/page_dialog.h"
#include "files/atomic_file.h"
#include "panels/captions.h"
#include "panels/chart_panel.h"
#include "state/document.h"
#include "state/time_cursor.h"
#include "worker/verdicts.h"

namespace meander::ui {
namespace {

constexpr int frameCount = 61;
constexpr int frameTime = 8;  ///< In hundredths of a second.
constexpr int lastFrameTime = 100;

QString modelChanged() {
    return QObject::tr("Nothing was exported: the model changed meanwhile.");
}

class Recording : public QProgressDialog {
public:
    Recording(ChartPanel& panel, const Workbench& bench, std::string slider, QString path,
              Exporter& exporter)
        : QProgressDialog(tr("Recording the animation…"), tr("Cancel"), 0, frameCount,
                          panel.window()),
          panel_(&panel),
          bench_(bench),
          before_(bench.document.snapshot()),
          slider_(std::move(slider)),
          path_(std::move(path)),
          exporter_(&exporter),
          page_{.size = PageDialog::rememberedPage().size, .dotsPerInch = 96},
          gif_(page_.size) {
        setAttribute(Qt::WA_DeleteOnClose);
        setAutoReset(false);
        connect(this, &QProgressDialog::canceled, this, [this] {
            end(Exporter::Result::StoppedShort,
                tr("The export was stopped, and nothing was written."));
        });
        connect(&ticker_, &QTimer::timeout, this, [this] {
            try {
                captureIfReady();
            } catch (const InputError& error) {
                end(Exporter::Result::Failed, QString::fromUtf8(error.what()));
            }
        });
        // As in a drag, the axes hold still, and going back leaves nothing to undo.
        bench.document.beginDrag();
        bench.cursor.setPlaying(false);
        showFrame();
        ticker_.start(2);
        open();
    }

private:
    void showFrame() {
        const double share = static_cast<double>(frame_) / (frameCount - 1);
        if (slider_.empty()) {
            const Range span = before_->span();
            const double time = std::lerp(span.low, span.high, share);
            bench_.cursor.hover(before_->model().discrete ? std::round(time) : time);
            return;
        }
        const double value =
            SliderScale(chosenRange(*before_, slider_)).roundValueAt(share, 0.1 / frameCount);
        bench_.document.edit(tr("recording"), [&](Setup& setup) { setup.values[slider_] = value; });
    }

    void captureIfReady() {
        if (!bench_.document.isDragging() || bench_.document.setup().source != before_->source) {
            before_ = bench_.document.snapshot();
            end(Exporter::Result::Failed, modelChanged());
            return;
        }
        if (!panel_->isSettled() || bench_.verdicts.isBusy()) {
            return;
        }
        Figure figure = panel_->figureSource(page_.size)();
        if (const std::optional<Cursor>& cursor = panel_->plot().timeCursor();
            cursor && slider_.empty()) {
            figure.layers.insert(figure.layers.end(), cursor->layers.begin(), cursor->layers.end());
        }
        const QString caption =
            slider_.empty() ? instantCaption(before_->model(), bench_.cursor.time().value_or(0))
                            : assignmentCaption(bench_.document.setup(), slider_);
        figure.title = figure.title.isEmpty() ? caption : figure.title + ": " + caption;
        gif_.addFrame(figureImage(figure, panel_->plot().view(), page_),
                      ++frame_ == frameCount ? lastFrameTime : frameTime);
        if (frame_ < frameCount) {
            showFrame();
            findChild<QProgressBar*>()->setValue(frame_);  // setValue would run the event loop.
            return;
        }
        writeAtomically(path_, std::move(gif_).finish());
        end(Exporter::Result::Done, tr("Saved %1").arg(QDir::toNativeSeparators(path_)));
    }

    void end(Exporter::Result result, const QString& message) {
        if (ticker_.isActive()) {
            ticker_.stop();
            bench_.cursor.hover(std::nullopt);
            bench_.document.edit(tr("recording"), [&](Setup& setup) { setup = *before_; });
            bench_.document.endDrag();
            Q_EMIT exporter_->finished(result, message);
            close();
        }
    }

    ChartPanel* panel_;
    Workbench bench_;
    Snapshot before_;
    std::string slider_;
    QString path_;
    Exporter* exporter_;
    PageOptions page_;
    GifWriter gif_;
    QTimer ticker_;
    int frame_ = 0;
};

}  // namespace

void recordAnimation(ChartPanel& panel, const Workbench& bench, const std::string& slider,
                     const QString& path, Exporter& exporter) {
    // The model may have been replaced while the file was being chosen.
    const Model& model = bench.document.setup().model();
    if (!panel.isVisible() ||
        (!slider.empty() && !model.parameterIndex(slider) && !model.variableIndex(slider))) {
        Q_EMIT exporter.finished(Exporter::Result::Failed, modelChanged());
        return;
    }
    new Recording(panel, bench, slider, path, exporter);
}

}  // namespace meander::ui

#include <QProgressBar>

#include <memory>

#include "benchmarks/frame_times.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

/// Notes when each of some charts has been painted with the answers to the current setup.
class FreshPaint : public QObject {
public:
    FreshPaint(const WindowDriver& app, const QStringList& panels) : app_(&app) {
        for (const QString& name : panels) {
            const auto* panel = &app.find<ChartPanel>(name);
            paintedFor_[panel] = nullptr;
            connect(&panel->plot(), &Plot::painted, this, [this, panel] {
                if (panel->isSettled()) {
                    paintedFor_[panel] = app_->document.snapshot();
                }
            });
        }
    }

    void await() const {
        runEventsUntil([this] {
            return std::ranges::all_of(paintedFor_, [this](const auto& entry) {
                return entry.second == app_->document.snapshot();
            });
        });
    }

private:
    const WindowDriver* app_;
    std::map<const ChartPanel*, Snapshot> paintedFor_;
};

/// From a move of the first slider until `awaited` are painted. All the default panels are on show
/// and at work, whether or not they are awaited.
void sliderToPaint(benchmark::State& state, const std::string& id, const QStringList& awaited) {
    const WindowDriver app(id);
    const Parameter& parameter = app.setup().model().parameters.front();
    const QString name = QString::fromStdString(parameter.name);
    const QWidget& slider = app.widget("slider:" + name);
    const QPoint home = app.sliderPosition(name, parameter.value);
    const FreshPaint paint(app, awaited);
    FrameTimes times(state);
    app.press(slider, home);
    int frame = 0;
    for ([[maybe_unused]] auto iteration : state) {
        const Snapshot before = app.document.snapshot();
        while (app.document.snapshot() == before) {
            times.start();
            app.moveTo(slider, home + QPoint(2 * std::abs(frame++ % 20 - 10) - 10, 0));
        }
        paint.await();
        times.stop();
    }
    app.release(slider, home);
    times.report();
}

void startLongRun(WindowDriver& app) {
    app.document.edit({}, [](Setup& setup) {
        setup.method = Method::Rk4;
        setup.chosenStep = setup.span().width() / 1e9;
    });
    const auto* bar = app.window.findChild<QProgressBar*>("progress");
    runEventsUntil([&] { return bar->isVisible(); });
}

/// With a run of 1e9 steps under way: from Undo until the new curves are painted.
void editDuringLongRun(benchmark::State& state) {
    WindowDriver app("holling-tanner");
    const FreshPaint paint(app, {"phase", "time"});
    FrameTimes times(state);
    for ([[maybe_unused]] auto iteration : state) {
        startLongRun(app);
        times.start();
        app.clickCommand("undo");
        paint.await();
        times.stop();
    }
    times.report();
}

void closeDuringLongRun(benchmark::State& state) {
    FrameTimes times(state);
    for ([[maybe_unused]] auto iteration : state) {
        auto app = std::make_unique<WindowDriver>("holling-tanner");
        startLongRun(*app);
        times.start();
        app.reset();
        times.stop();
    }
    times.report();
}

void frames(benchmark::internal::Benchmark* benchmark) {
    benchmark->UseManualTime()->Unit(benchmark::kMillisecond);
}

BENCHMARK_CAPTURE(sliderToPaint, curves, "holling-tanner", {"phase", "time"})
    ->Apply(frames)
    ->Iterations(200);
BENCHMARK_CAPTURE(sliderToPaint, withErrorStudy, "holling-tanner", {"phase", "time", "error"})
    ->Apply(frames)
    ->Iterations(200);
BENCHMARK(editDuringLongRun)->Apply(frames)->Iterations(10);
BENCHMARK(closeDuringLongRun)->Apply(frames)->Iterations(10);

}  // namespace
}  // namespace meander::ui

#include <QProgressBar>

#include <memory>

#include "benchmarks/frame_times.h"
#include "meander/catalogue.h"
#include "ui/support/reaction_network.h"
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
                // Searches may lag behind: what counts is the curves, the field and the nullclines.
                if (panel->showsCurrentAnswers()) {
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
void dragSlider(benchmark::State& state, const WindowDriver& app, const QStringList& awaited) {
    const Model& model = app.setup().model();
    const Conditions conditions = app.setup().conditions();
    const bool hasParameters = !model.parameters.empty();
    const QString name =
        QString::fromStdString(hasParameters ? model.parameters[0].name : model.variables[0].name);
    const QWidget& slider = app.widget("slider:" + name);
    const QPoint home =
        app.sliderPosition(name, (hasParameters ? conditions.parameters : conditions.start)[0]);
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

void sliderToPaint(benchmark::State& state, const std::string& id) {
    dragSlider(state, WindowDriver(id), {"phase", "time"});
}

void sliderToErrorStudy(benchmark::State& state) {
    const WindowDriver app("holling-tanner");
    app.clickTab("Error vs dt");
    dragSlider(state, app, {"phase", "time", "error"});
}

void sliderWithFiftyTrajectories(benchmark::State& state) {
    WindowDriver app("holling-tanner");
    app.document.edit({}, [](Setup& setup) {
        for (int i = 1; i < 50; ++i) {
            setup.furtherStarts.push_back({{"X", 16.0 * i}, {"Y", 10.0 + 37 * i % 140}});
        }
    });
    app.settle();
    dragSlider(state, app, {"phase", "time"});
}

/// From the text of a model with that many variables until its curves are painted.
void openNetwork(benchmark::State& state) {
    const QString text = reactionNetwork(static_cast<int>(state.range(0)));
    FrameTimes times(state);
    for ([[maybe_unused]] auto iteration : state) {
        WindowDriver app;
        const FreshPaint paint(app, {"phase", "time"});
        times.start();
        app.document.addModel("network", text);
        paint.await();
        times.stop();
    }
    times.report();
}

void sliderInNetwork(benchmark::State& state) {
    WindowDriver app;
    app.document.addModel("network", reactionNetwork(50));
    runEventsUntil([&] { return app.window.isSettled(); });
    dragSlider(state, app, {"phase", "time"});
}

void panMillionPoints(benchmark::State& state, const std::string& id, const QString& panel) {
    WindowDriver app(id);
    app.document.edit({}, [](Setup& setup) {
        adoptSolver(setup, {.method = Method::Rk4, .dt = setup.span().width() / 1e6});
    });
    app.settle();
    const Plot& plot = app.plot(panel);
    const QPoint home = plot.plotArea().topRight().toPoint() + QPoint(-60, 30);
    View painted = plot.view();
    const QObject scope;
    QObject::connect(&plot, &Plot::painted, &scope, [&] { painted = plot.view(); });
    app.press(plot, home);
    app.moveTo(plot, home + QPoint(20, 0));
    FrameTimes times(state);
    int frame = 0;
    for ([[maybe_unused]] auto iteration : state) {
        times.start();
        app.moveTo(plot, home + QPoint(3 * std::abs(frame++ % 20 - 10), 5));
        runEventsUntil([&] { return painted == plot.view(); });
        times.stop();
    }
    app.release(plot, home);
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

const bool everyModelIsRegistered = [] {
    for (const BuiltInModel& model : builtInModels()) {
        const std::string id(model.id);
        benchmark::RegisterBenchmark(("sliderToPaint/" + id).c_str(), sliderToPaint, id)
            ->Apply(timedByFrame)
            ->Iterations(100);
    }
    return true;
}();
BENCHMARK(sliderToErrorStudy)->Apply(timedByFrame)->Iterations(100);
BENCHMARK(sliderWithFiftyTrajectories)->Apply(timedByFrame)->Iterations(100);
BENCHMARK(openNetwork)->Arg(50)->Apply(timedByFrame)->Iterations(5);
BENCHMARK(sliderInNetwork)->Apply(timedByFrame)->Iterations(40);
BENCHMARK_CAPTURE(panMillionPoints, cycleSeries, "holling-tanner", "time")
    ->Apply(timedByFrame)
    ->Iterations(60);
BENCHMARK_CAPTURE(panMillionPoints, cyclePlane, "holling-tanner", "phase")
    ->Apply(timedByFrame)
    ->Iterations(60);
BENCHMARK_CAPTURE(panMillionPoints, chaosSeries, "lorenz", "time")
    ->Apply(timedByFrame)
    ->Iterations(60);
BENCHMARK_CAPTURE(panMillionPoints, chaosPlane, "lorenz", "phase")
    ->Apply(timedByFrame)
    ->Iterations(60);
BENCHMARK(editDuringLongRun)->Apply(timedByFrame)->Iterations(10);
BENCHMARK(closeDuringLongRun)->Apply(timedByFrame)->Iterations(10);

}  // namespace
}  // namespace meander::ui

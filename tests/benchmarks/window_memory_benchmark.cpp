#include <benchmark/benchmark.h>

#include <QTest>

#include "benchmarks/frame_times.h"
#include "benchmarks/heap.h"
#include "meander/catalogue.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

double bytesAtRest(const WindowDriver& app) {
    app.settle();
    QTest::qWait(100);  // For what is deleted later.
    return bytesAllocated();
}

/// `ratio` is the heap after `rounds` more rounds over the heap after the first few, which fill
/// the caches. A round ends in the state in which it began.
template <typename Round>
void compareHeaps(benchmark::State& state, const WindowDriver& app, int warmUps, int rounds,
                  Round round) {
    const auto bytesAfter = [&](int count) {
        for (int i = 0; i < count; ++i) {
            round();
        }
        return bytesAtRest(app);
    };
    while (state.KeepRunning()) {
        const double before = bytesAfter(warmUps);
        const double after = bytesAfter(rounds);
        state.counters["bytes"] = after;
        state.counters["growth"] = after - before;
        state.counters["ratio"] = after / before;
    }
}

/// 10,000 moves in 100 drags, each move awaited until its curve is there.
void memoryOverSliderMoves(benchmark::State& state) {
    WindowDriver app;
    const QWidget& slider = app.widget("slider:a");
    const QPoint home = app.sliderPosition("a", app.setup().conditions().parameters[0]);
    int drags = 0;
    compareHeaps(state, app, 10, 100, [&] {
        const int side = ++drags % 2 == 0 ? 1 : -1;
        app.press(slider, home);
        for (int move = 1; move <= 100; ++move) {
            app.moveTo(slider, home + QPoint(side * (move % 30), 0));
            runEventsUntil([&] { return !app.window.runs().main.isBusy(); });
        }
        app.release(slider, home + QPoint(side * 10, 0));
        app.settle();
    });
}

/// At least 500 changes, round and round the catalogue.
void memoryOverModelChanges(benchmark::State& state) {
    WindowDriver app;
    const auto rounds = static_cast<int>(500 / builtInModels().size() + 1);
    compareHeaps(state, app, 2, rounds, [&] {
        for (const auto& model : builtInModels()) {
            app.pick(std::string(model.id));
            app.settle();
        }
    });
}

/// 500 models of the user's own, each made, solved and closed.
void memoryOverClosedModels(benchmark::State& state) {
    WindowDriver app;
    compareHeaps(state, app, 20, 500, [&] {
        app.key(Qt::Key_N, Qt::ControlModifier);
        app.settle();
        app.key(Qt::Key_W, Qt::ControlModifier);
    });
}

BENCHMARK(memoryOverSliderMoves)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(memoryOverModelChanges)->Iterations(1)->Unit(benchmark::kSecond);
BENCHMARK(memoryOverClosedModels)->Iterations(1)->Unit(benchmark::kSecond);

}  // namespace
}  // namespace meander::ui

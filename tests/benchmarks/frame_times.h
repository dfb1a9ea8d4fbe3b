#pragma once

#include <benchmark/benchmark.h>

#include <QElapsedTimer>
#include <QGuiApplication>

#include <algorithm>
#include <vector>

namespace meander::ui {

/// Sleeps on the event loop, as the real program does, until the condition holds.
template <typename Condition>
void runEventsUntil(Condition condition) {
    while (!condition()) {
        QCoreApplication::processEvents(QEventLoop::WaitForMoreEvents);
    }
}

inline void timedByFrame(benchmark::internal::Benchmark* benchmark) {
    benchmark->UseManualTime()->Unit(benchmark::kMillisecond);
}

/// Collects the time of each frame, up to the moment when the display server has it.
class FrameTimes {
public:
    explicit FrameTimes(benchmark::State& state) : state_(&state) {}

    void start() { clock_.start(); }

    void stop() {
        QGuiApplication::sync();
        milliseconds_.push_back(static_cast<double>(clock_.nsecsElapsed()) / 1e6);
        state_->SetIterationTime(milliseconds_.back() / 1e3);
    }

    void report() {
        std::ranges::sort(milliseconds_);
        state_->counters["median_ms"] = milliseconds_.at(milliseconds_.size() / 2);
        state_->counters["p95_ms"] = milliseconds_.at(milliseconds_.size() * 95 / 100);
    }

private:
    benchmark::State* state_;
    QElapsedTimer clock_;
    std::vector<double> milliseconds_;
};

}  // namespace meander::ui

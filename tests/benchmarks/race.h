#pragma once

#include <benchmark/benchmark.h>

#include <algorithm>
#include <chrono>
#include <cmath>

namespace meander {

template <class Work>
double secondsFor(const Work& work) {
    const auto start = std::chrono::steady_clock::now();
    benchmark::DoNotOptimize(work());
    return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

/// Runs two pieces of work in turn. `ratio` is the best time of the first over that of the second.
template <class First, class Second>
void race(benchmark::State& state, const First& first, const Second& second) {
    double firstBest = HUGE_VAL;
    double secondBest = HUGE_VAL;
    while (state.KeepRunning()) {
        firstBest = std::min(firstBest, secondsFor(first));
        secondBest = std::min(secondBest, secondsFor(second));
    }
    state.counters["firstSeconds"] = firstBest;
    state.counters["secondSeconds"] = secondBest;
    state.counters["ratio"] = firstBest / secondBest;
}

}  // namespace meander

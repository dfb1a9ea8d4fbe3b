#pragma once

#include <string>
#include <vector>

#include "benchmarks/peers/odeint.h"
#include "benchmarks/race.h"

namespace meander {

/// The first of ever finer tolerances at which a method's error is no more than the goal.
template <class ErrorAt>
double loosestTolerance(double goal, const ErrorAt& errorAt) {
    double tolerance = std::min(1e3 * goal, 1e-3);
    while (!(errorAt(tolerance) <= goal) && tolerance > 2e-15) {
        tolerance /= 1.2;
    }
    return tolerance;
}

/// Of the work that `prepare` makes for each of Odeint's methods. It labels the benchmark.
template <class Prepare>
auto quickestOdeint(benchmark::State& state, const Prepare& prepare) {
    std::vector<decltype(prepare(peers::OdeintMethod()))> works;
    std::size_t quickest = 0;
    double least = HUGE_VAL;
    for (const auto& [method, name] : peers::odeintMethods) {
        works.push_back(prepare(method));
        double spent = 0;
        while (spent < 0.02) {
            const double seconds = secondsFor(works.back());
            spent += seconds;
            if (seconds < least) {
                least = seconds;
                quickest = works.size() - 1;
            }
        }
    }
    state.SetLabel(std::string(peers::odeintMethods.at(quickest).second));
    return works[quickest];
}

}  // namespace meander

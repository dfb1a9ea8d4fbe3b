#include "benchmarks/peers/vectorised.h"

#include <algorithm>
#include <array>
#include <thread>
#include <vector>

namespace meander::peers {
namespace {

constexpr std::size_t batch = 32;
using Batch = std::array<double, batch>;

/// As a careful programmer would write it: constants folded in, and 1/K taken once.
[[gnu::always_inline]] inline void runBatch(const double* capacities, int steps, double dt,
                                            RunEnd* ends) {
    Batch x;
    Batch y;
    Batch crowding;
    x.fill(200);
    y.fill(92);
    std::transform(capacities, capacities + batch, crowding.begin(),
                   [](double k) { return 1 / k; });
    std::array bounds{x, x, y, y};
    for (int step = 0; step < steps; ++step) {
        for (std::size_t i = 0; i < batch; ++i) {
            const auto ratesAt = [&](double u, double v) {
                return std::pair(0.16 * u * (1 - u * crowding[i]) - 0.006 * u * v / (1 + 0.012 * u),
                                 0.05 * v * (1 - v / (0.6 * u)));
            };
            const auto [a1, b1] = ratesAt(x[i], y[i]);
            const auto [a2, b2] = ratesAt(x[i] + dt / 2 * a1, y[i] + dt / 2 * b1);
            const auto [a3, b3] = ratesAt(x[i] + dt / 2 * a2, y[i] + dt / 2 * b2);
            const auto [a4, b4] = ratesAt(x[i] + dt * a3, y[i] + dt * b3);
            x[i] += dt / 6 * (a1 + 2 * (a2 + a3) + a4);
            y[i] += dt / 6 * (b1 + 2 * (b2 + b3) + b4);
            bounds[0][i] = std::min(bounds[0][i], x[i]);
            bounds[1][i] = std::max(bounds[1][i], x[i]);
            bounds[2][i] = std::min(bounds[2][i], y[i]);
            bounds[3][i] = std::max(bounds[3][i], y[i]);
        }
    }
    for (std::size_t i = 0; i < batch; ++i) {
        ends[i] = {x[i], bounds[0][i] + bounds[1][i] + bounds[2][i] + bounds[3][i]};
    }
}

#ifdef __x86_64__
[[gnu::target("avx2,fma"), gnu::flatten]]
#endif
void runNarrow(const double* capacities, int steps, double dt, RunEnd* ends) {
    runBatch(capacities, steps, dt, ends);
}

#ifdef __x86_64__
[[gnu::target("avx512f,avx512dq,avx512vl,fma"), gnu::flatten]]
#endif
void runWide(const double* capacities, int steps, double dt, RunEnd* ends) {
    runBatch(capacities, steps, dt, ends);
}

}  // namespace

void sweepVectorised(int bits, std::span<const double> capacities, int steps, double dt,
                     std::span<RunEnd> ends) {
    const std::size_t cores = std::thread::hardware_concurrency();
    std::vector<std::jthread> threads(cores);
    for (std::size_t core = 0; core < cores; ++core) {
        threads[core] = std::jthread([=] {
            for (std::size_t first = core * batch; first < ends.size(); first += cores * batch) {
                (bits == 512 ? runWide : runNarrow)(&capacities[first], steps, dt, &ends[first]);
            }
        });
    }
}

}  // namespace meander::peers

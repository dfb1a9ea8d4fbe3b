#pragma once

#include <array>
#include <cmath>
#include <string_view>

namespace meander::peers {

// The peers take their parameters at run time, in the order of the model's text.
struct HollingTanner {
    using State = std::array<double, 2>;
    static constexpr std::string_view id = "holling-tanner";
    static constexpr double until = 600;
    std::array<double, 6> parameters;

    void operator()(const State& state, State& rates, double /*time*/) const {
        const auto [r1, r2, c1, c3, th, capacity] = parameters;
        const auto [x, y] = state;
        rates = {r1 * x * (1 - x / capacity) - c1 * x / (1 + th * c1 * x) * y,
                 r2 * y * (1 - y / (c3 * x))};
    }
};

struct Lorenz {
    using State = std::array<double, 3>;
    static constexpr std::string_view id = "lorenz";
    static constexpr double until = 12;  ///< Much later, chaos lifts rounding above 1e-10.
    std::array<double, 3> parameters;

    void operator()(const State& state, State& rates, double /*time*/) const {
        const auto [sigma, rho, beta] = parameters;
        const auto [x, y, z] = state;
        rates = {sigma * (y - x), x * (rho - z) - y, x * y - beta * z};
    }
};

struct FisheryThreshold {
    using State = std::array<double, 1>;
    static constexpr std::string_view id = "fishery-threshold";
    static constexpr double until = 40;
    std::array<double, 5> parameters;

    void operator()(const State& state, State& rates, double /*time*/) const {
        const auto [r0, r1, yield, threshold, width] = parameters;
        const double n = state[0];
        rates = {r0 * n * std::exp(-r1 * n) - yield / 2 * (1 + std::tanh((n - threshold) / width))};
    }
};

struct Seir {
    using State = std::array<double, 4>;
    static constexpr std::string_view id = "seir";
    static constexpr double until = 120;
    std::array<double, 3> parameters;

    void operator()(const State& state, State& rates, double /*time*/) const {
        const auto [beta, sigma, gamma] = parameters;
        const auto [s, e, i, r] = state;
        const double infection = beta * s * i / (s + e + i + r);
        rates = {-infection, infection - sigma * e, sigma * e - gamma * i, gamma * i};
    }
};

}  // namespace meander::peers

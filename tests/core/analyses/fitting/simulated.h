#pragma once

#include <random>

#include "core/example.h"
#include "meander/fit.h"

namespace meander {

/// A run's rows at a spacing, with normal noise of this deviation.
inline Observations simulate(const Example& truth, const std::vector<std::string>& names,
                             double every, double noise = 0, unsigned seed = 1) {
    const Model& model = truth.system.model();
    const Trajectory run = truth.solved({.every = every});
    std::mt19937 random(seed);
    std::normal_distribution normal;
    Observations observations{.lastTime = run.times.back()};
    for (const std::string& name : names) {
        const auto variable = model.variableIndex(name);
        std::vector<double> values = variable
                                         ? run.variables[*variable]
                                         : run.quantities[model.quantityIndex(name).value_or(0)];
        for (double& value : values) {
            value += noise * normal(random);
        }
        observations.series.push_back({name, run.times, values});
    }
    return observations;
}

inline FitOptions freeing(const std::vector<std::string>& names) {
    FitOptions options;
    for (const std::string& name : names) {
        options.free.push_back({name});
    }
    return options;
}

inline Fit fitted(const Example& guess, const Observations& observations,
                  const FitOptions& options) {
    return fit(guess.system, guess.conditions, observations, options);
}

inline std::vector<double> valuesOf(const Fit& result) {
    std::vector<double> values(result.estimates.size());
    std::ranges::transform(result.estimates, values.begin(), &Estimate::value);
    return values;
}

inline Observations rabbits() {
    return {{{"X",
              {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12},
              {200, 220, 243, 268, 296, 326, 358, 395, 434, 478, 527, 577, 634}}},
            12};
}

}  // namespace meander

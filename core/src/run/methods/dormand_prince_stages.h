#pragma once

#include <algorithm>

#include "run/methods/dormand_prince_tableau.h"

namespace meander::dormand_prince {

constexpr std::size_t rowsInTrial = stages + 1;

/// A view of what one trial step leaves: a row of slopes for each stage, and a row of errors.
/// The numbers are doubles, or the values of a machine::Program.
template <class Number>
struct TrialRows {
    Number* numbers;
    std::size_t width;

    [[nodiscard]] Number* slopes(std::size_t stage) const { return numbers + stage * width; }
    [[nodiscard]] Number* errors() const { return slopes(stages); }

    /// The weighted sum of one variable's first `count` slopes.
    [[nodiscard, gnu::always_inline]] Number weigh(const Weights& weights, std::size_t count,
                                                   std::size_t i) const {
        Number sum = weights[0] * slopes(0)[i];
#pragma GCC unroll 7
        for (std::size_t stage = 1; stage < count; ++stage) {
            // The error takes in every slope, so that it is undefined if any of them is.
            if (weights[stage] != 0 || &weights == &errorWeights) {
                sum = sum + weights[stage] * slopes(stage)[i];
            }
        }
        return sum;
    }

    /// Takes the step.
    template <class Rates>
    void fill(Rates&& rates, Number time, Number length, const Number* from,
              const Number* firstRates, Number* to) const {
        std::copy_n(firstRates, width, slopes(0));
#pragma GCC unroll 7
        for (std::size_t stage = 1; stage < stages; ++stage) {
            // The newest slope comes in last and ready scaled, since the stage waits for it.
            const std::size_t newest = stage - 1;
            const Number reach = coupling[stage][newest] * length;
            for (std::size_t i = 0; i < width; ++i) {
                const Number last = reach * slopes(newest)[i];
                to[i] = from[i] +
                        (newest == 0 ? last : length * weigh(coupling[stage], newest, i) + last);
            }
            rates(time + nodes[stage] * length, to, slopes(stage));
        }
        for (std::size_t i = 0; i < width; ++i) {
            errors()[i] = length * weigh(errorWeights, stages, i);
        }
    }
};

}  // namespace meander::dormand_prince

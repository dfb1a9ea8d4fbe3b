#pragma once

#include <cstdint>
#include <utility>
#include <vector>

#include "run/evaluate/tape.h"

namespace meander {

/// How each register of a tape of rates gets its Taylor series in time, one order after another
/// (Jorba and Zou, 2005). The tape's registers keep their numbers, and further ones follow.
struct SeriesRules {
    /// The k-th coefficient of a register, for k from 1, from those of `a` and `b`.
    struct Recurrence {
        enum class Rule : std::uint8_t {
            Sum,
            Difference,
            Negation,
            Product,
            Quotient,  ///< `extra` holds the reciprocal of the value of `b`.
            Choice,    ///< `a` if `extra` holds a true value, and else `b`.
            Slope,     ///< k a[k]: the derivative, multiplied by the time elapsed.
            Integral,  ///< The inverse of Slope.
        };

        Rule rule = Rule::Sum;
        Register target = 0;
        Register a = 0;
        Register b = 0;
        Register extra = 0;
    };

    /// The orders at which a series is not known to be zero.
    struct Orders {
        static constexpr std::uint8_t endless = 100;

        std::uint8_t first = 0;
        std::uint8_t last = 0;
    };

    /// A series knows nothing of a narrow feature ahead. So a term that can form one may change
    /// in a step by no more than the reciprocal of the value of `weight`.
    struct Guard {
        Register term = 0;
        Register weight = 0;
    };

    std::vector<Register> settings;  ///< Those that the tape's Evaluator holds.
    std::vector<std::pair<Register, double>> constants;
    std::vector<Instruction> values;  ///< They give the coefficients of order 0.
    std::vector<Recurrence> recurrences;
    std::vector<Orders> orders;  ///< Of each register.
    std::vector<Guard> guards;
    std::vector<Register> rates;
    std::size_t convolutions = 0;

    /// The rough cost of one expansion, in instructions.
    [[nodiscard]] std::size_t work(std::size_t order) const {
        return values.size() + order * (recurrences.size() + 5 * rates.size()) +
               order * order * convolutions;
    }
};

/// Made once for each tape. Null if it has an operation with no recurrence: lgamma or atan2.
[[nodiscard]] const SeriesRules* seriesRulesOf(const Tape& rates);

/// Whether it has rules, and an expansion takes no more than so many instructions.
[[nodiscard]] bool hasSeriesWithin(const Tape& rates, std::size_t order, std::size_t work);

}  // namespace meander

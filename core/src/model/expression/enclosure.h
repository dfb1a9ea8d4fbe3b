#pragma once

#include <cstdint>

#include "model/expression/interval.h"
#include "model/expression/operation.h"

namespace meander {

/// What is certain of an expression over a whole box, from the best to the worst.
enum class Regularity : std::uint8_t {
    Continuous,      ///< Defined everywhere and without a jump. It may have a kink.
    MayJump,         ///< Defined everywhere.
    MayBeUndefined,  ///< The box may hold a pole, 0/0, or the edge of a function's domain.
};

struct Enclosure {
    Interval values;  ///< Holds the value at every point where there is one.
    Regularity regularity = Regularity::Continuous;

    [[nodiscard]] bool continuous() const { return regularity == Regularity::Continuous; }
};

/// Of one number, which may be infinite or NaN.
[[nodiscard]] Enclosure enclosureOf(double value);

/// Encloses apply(op, a, b, c), taken in exact arithmetic, for all values of the operands.
[[nodiscard]] Enclosure enclose(Op op, const Enclosure& a, const Enclosure& b = {},
                                const Enclosure& c = {});

}  // namespace meander

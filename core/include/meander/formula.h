#pragma once

#include <string>
#include <vector>

namespace meander {

/// An expression as its writer arranged it, for typesetting. Brackets are not recorded: they follow
/// from the nesting. Later releases may add kinds.
struct Formula {
    enum class Kind {
        Number,      ///< `text` is the digits as written: "0.5", "3e7".
        Name,        ///< `text` is the name: "beta", "N1", "x'", "R[n-1]".
        Call,        ///< `text` is the function and the operands its arguments; also x(0).
                     ///< A table's point is one with no text.
        Sum,         ///< Two or more terms; a subtracted term is a Negation.
        Negation,    ///< One operand.
        Product,     ///< Two or more factors.
        Quotient,    ///< Numerator and denominator.
        Power,       ///< Base and exponent.
        Relation,    ///< Two or more operands joined by `text`: < <= > >= == != and or.
        Not,         ///< One operand.
        Derivative,  ///< `text` is the variable, with a prime for each order past the first.
    };

    Kind kind = Kind::Number;
    std::string text;
    std::vector<Formula> operands;

    bool operator==(const Formula&) const = default;
};

struct Equation {
    Formula left;
    Formula right;

    bool operator==(const Equation&) const = default;
};

/// `when condition: assignments`, which may also stop the run.
struct EventFormulas {
    Formula condition;
    std::vector<Equation> assignments;
    bool stops = false;
};

}  // namespace meander

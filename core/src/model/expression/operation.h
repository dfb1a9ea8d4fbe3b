#pragma once

#include <cmath>
#include <cstdint>
#include <limits>

namespace meander {

/// Grouped by the number of operands, which arity() relies on.
enum class Op : std::uint8_t {
    // Leaves.
    Constant,
    Time,
    Variable,
    Parameter,
    StartValue,
    // One operand.
    Negate,
    Exp,
    Log,
    Log10,
    Sqrt,
    Abs,
    Sign,
    Floor,
    Ceil,
    Step,
    Sin,
    Cos,
    Tan,
    Asin,
    Acos,
    Atan,
    Sinh,
    Cosh,
    Tanh,
    Asinh,
    Acosh,
    Atanh,
    Erf,
    Erfc,
    LogGamma,
    Not,
    // Two operands.
    Add,
    Subtract,
    Multiply,
    Divide,
    Power,
    Min,
    Max,
    Mod,
    Atan2,
    Lookup,  ///< In the Staircase whose handle is the second operand.
    Less,
    LessOrEqual,
    Equal,
    NotEqual,
    And,
    Or,
    // Three operands.
    Select,
};

constexpr int arity(Op op) {
    if (op < Op::Negate) {
        return 0;
    }
    if (op < Op::Add) {
        return 1;
    }
    return op < Op::Select ? 2 : 3;
}

constexpr bool isComparison(Op op) {
    return op >= Op::Less && op <= Op::NotEqual;
}

/// True if its result jumps where an operand, or the difference of two, passes some level.
constexpr bool jumpsAtLevel(Op op) {
    return op == Op::Sign || op == Op::Floor || op == Op::Ceil || op == Op::Step || op == Op::Mod ||
           isComparison(op);
}

/// log |Γ(x)|. On Unix std::lgamma writes the sign to a global, so threads cannot share it.
inline double logGamma(double x) {
#if defined(__unix__) || (defined(__APPLE__) && defined(_REENTRANT))
    int sign = 0;
    return ::lgamma_r(x, &sign);
#else
    return std::lgamma(x);
#endif
}

[[nodiscard]] double lookUp(double x, double handle);

/// The meaning of every operation; each way of evaluating must agree with it.
///
/// Truth is 1 or 0. NaN passes through comparisons, min, max and conditions, so that an undefined
/// value is reported and never quietly picks a branch. The branch that Select does not take, and
/// the side of And and Or that does not decide, may be undefined without harm.
[[gnu::always_inline]] inline double apply(Op op, double a, double b = 0, double c = 0) {
    constexpr double nan = std::numeric_limits<double>::quiet_NaN();
    const auto truth = [](bool holds, double x, double y) {
        return std::isunordered(x, y) ? nan : static_cast<double>(holds);
    };
    // clang-format off
    switch (op) {
    case Op::Negate:      return -a;
    case Op::Exp:         return std::exp(a);
    case Op::Log:         return std::log(a);
    case Op::Log10:       return std::log10(a);
    case Op::Sqrt:        return std::sqrt(a);
    case Op::Abs:         return std::abs(a);
    case Op::Sign:        return truth(a > 0, a, a) - static_cast<double>(a < 0);
    case Op::Floor:       return std::floor(a);
    case Op::Ceil:        return std::ceil(a);
    case Op::Step:        return truth(a >= 0, a, a);
    case Op::Sin:         return std::sin(a);
    case Op::Cos:         return std::cos(a);
    case Op::Tan:         return std::tan(a);
    case Op::Asin:        return std::asin(a);
    case Op::Acos:        return std::acos(a);
    case Op::Atan:        return std::atan(a);
    case Op::Sinh:        return std::sinh(a);
    case Op::Cosh:        return std::cosh(a);
    case Op::Tanh:        return std::tanh(a);
    case Op::Asinh:       return std::asinh(a);
    case Op::Acosh:       return std::acosh(a);
    case Op::Atanh:       return std::atanh(a);
    case Op::Erf:         return std::erf(a);
    case Op::Erfc:        return std::erfc(a);
    case Op::LogGamma:    return logGamma(a);
    case Op::Not:         return truth(a == 0, a, a);
    case Op::Add:         return a + b;
    case Op::Subtract:    return a - b;
    case Op::Multiply:    return a * b;
    case Op::Divide:      return a / b;
    case Op::Power:       return std::pow(a, b);
    case Op::Min:         return a < b || std::isnan(a) ? a : b;
    case Op::Max:         return a > b || std::isnan(a) ? a : b;
    case Op::Mod:         return a - b * std::floor(a / b);  // Has the divisor's sign.
    case Op::Atan2:       return std::atan2(a, b);
    case Op::Lookup:      return lookUp(a, b);
    case Op::Less:        return truth(a < b, a, b);
    case Op::LessOrEqual: return truth(a <= b, a, b);
    case Op::Equal:       return truth(a == b, a, b);
    case Op::NotEqual:    return truth(a != b, a, b);
    case Op::And:         return a == 0 || b == 0 ? 0 : truth(true, a, b);
    case Op::Or:          return std::abs(a) > 0 || std::abs(b) > 0 ? 1 : truth(false, a, b);
    case Op::Select:      return std::isnan(a) ? nan : a != 0 ? b : c;
    case Op::Constant:
    case Op::Time:
    case Op::Variable:
    case Op::Parameter:
    case Op::StartValue:  break;
    }
    // clang-format on
    return nan;
}

}  // namespace meander

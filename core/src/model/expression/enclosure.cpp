#include "model/expression/enclosure.h"

#include <numbers>
#include <span>

#include "model/expression/staircase.h"
#include "numerics/tolerances.h"

// Boost.Interval's elementary functions trust the C library to obey the rounding mode, and do not
// tell of poles or domains. So these take the library's nearest values and allow for its error.
namespace meander {
namespace {

using enum Regularity;

constexpr double infinity = Interval::whole().high;
constexpr double greatestFinite = std::numeric_limits<double>::max();
constexpr double pi = std::numbers::pi;
constexpr Interval notNegative{0, infinity};
constexpr Interval unit{-1, 1};
constexpr Enclosure undefined{Interval::none(), MayBeUndefined};

/// The C libraries in use are within two or three units in the last place; this allows eight.
Interval aroundLibraryValue(double value) {
    constexpr double share = 8 * machineEpsilon;
    if (std::isinf(value)) {
        return value > 0 ? Interval{greatestFinite / 2, infinity}
                         : Interval{-infinity, -greatestFinite / 2};
    }
    return Interval(value).widened(share * std::abs(value) + std::numeric_limits<double>::min());
}

Interval valueAt(Op op, double x) {
    const double value = apply(op, x);
    const bool exact = (x == 0 && (value == 0 || value == 1)) || (x == 1 && value == 0);
    if (exact) {
        return value;
    }
    const Interval around = aroundLibraryValue(value);
    return value == 0 ? around : intersection(around, value > 0 ? notNegative : -notNegative);
}

Enclosure monotone(Op op, Interval a, Interval domain = Interval::whole(),
                   Interval range = Interval::whole()) {
    const Interval inside = intersection(a, domain);
    if (inside.empty()) {
        return undefined;
    }
    return {intersection(hull(valueAt(op, inside.low), valueAt(op, inside.high)), range),
            inside == a ? Continuous : MayBeUndefined};
}

/// For a function that is infinite at the ends of its domain.
Enclosure monotoneBetweenPoles(Op op, Interval a, Interval domain) {
    const Enclosure result = monotone(op, a, domain);
    const bool atPole = a.low <= domain.low || (a.high >= domain.high && domain.bounded());
    return {result.values, atPole ? MayBeUndefined : result.regularity};
}

/// Whether `a` may hold phase + k period, for a whole k.
bool mayHold(Interval a, double phase, double period) {
    const Interval turns{(a.low - phase) / period, (a.high - phase) / period};
    const Interval safe = turns.widened(1e-15 * (1 + turns.magnitude()));
    return !safe.bounded() || std::ceil(safe.low) <= safe.high;
}

Interval wave(Op op, Interval a, double crest) {
    if (!a.bounded()) {
        return unit;
    }
    const Interval ends = monotone(op, a, Interval::whole(), unit).values;
    return {mayHold(a, crest + pi, 2 * pi) ? -1 : ends.low,
            mayHold(a, crest, 2 * pi) ? 1 : ends.high};
}

Interval absolute(Interval a) {
    return {std::max({0.0, a.low, -a.high}), a.magnitude()};
}

Enclosure steps(double low, double high) {
    return {{low, high}, low == high ? Continuous : MayJump};
}

Enclosure truth(bool certain, bool possible) {
    return steps(certain ? 1 : 0, possible ? 1 : 0);
}

Enclosure quotient(Interval a, Interval b) {
    if (a == 0 && b == 0) {
        return undefined;
    }
    return {a / b, b.contains(0) ? MayBeUndefined : Continuous};
}

Interval powerAt(double base, double exponent) {
    const double value = std::pow(base, exponent);
    const bool exact = base == 1 || exponent == 0 || (base == 0 && exponent > 0);
    return exact ? value : intersection(aroundLibraryValue(value), notNegative);
}

Enclosure power(Interval a, Interval b) {
    if (b == 0) {
        return {1};
    }
    if (b.low == b.high && b.low == std::round(b.low) && b.magnitude() < 1e9) {
        const Interval raised = wholePower(a, static_cast<int>(b.magnitude()));
        return b.low > 0 ? Enclosure{raised} : quotient(1, raised);
    }
    if (a.low < 0 && std::ceil(b.low) <= b.high) {
        return {Interval::whole(), MayBeUndefined};  // A negative base has its whole powers.
    }
    if (a.high < 0) {
        return undefined;
    }
    Interval values = Interval::none();
    for (const double base : {std::max(0.0, a.low), std::abs(a.high)}) {
        values = hull(values, powerAt(base, b.low));
        values = b.low == b.high ? values : hull(values, powerAt(base, b.high));
    }
    return {values, a.low > 0 || (a.low == 0 && b.low > 0) ? Continuous : MayBeUndefined};
}

Enclosure modulo(Interval a, Interval b) {
    if (b.contains(0)) {
        return {b, MayBeUndefined};
    }
    const Interval ratio = a / b;
    const double turns = std::floor(ratio.low);
    return turns == std::floor(ratio.high) ? Enclosure{a - b * turns}
                                           : Enclosure{hull(b, 0), MayJump};
}

Enclosure angle(Interval y, Interval x) {
    if (x.low <= 0 && y.contains(0)) {
        return {aroundLibraryValue(pi) * unit, MayJump};
    }
    Interval values = Interval::none();
    for (const double up : {y.low, y.high}) {
        for (const double across : {x.low, x.high}) {
            values = hull(values, up == 0 ? 0 : aroundLibraryValue(std::atan2(up, across)));
        }
    }
    return {values};
}

/// It is convex for positive numbers, and has a pole at every other whole number.
Enclosure logGammaOver(Interval a) {
    constexpr Interval nearMinimum{1.46, 1.47};
    constexpr double belowMinimum = -0.1214863;
    if (a.low <= 0) {
        return {Interval::whole(), std::ceil(a.low) <= a.high ? MayBeUndefined : Continuous};
    }
    const Interval ends = monotone(Op::LogGamma, a).values;
    // Over a stretch of length h, a curve sags below its chord by at most f'' h^2/8.
    const double sagged = ends.low - a.width() * a.width() / (a.low * a.low) - 1e-15;
    return {intersection(a, nearMinimum).empty()
                ? ends
                : Interval{std::max(belowMinimum, sagged), ends.high}};
}

Enclosure entriesOver(Interval a, Interval handle) {
    const Staircase* list = Staircase::find(handle.low);
    if (list == nullptr) {
        return undefined;
    }
    const auto [least, most] = std::ranges::minmax(
        std::span(list->values()).first(list->rankOf(a.high) + 1).subspan(list->rankOf(a.low)));
    return steps(least, most);
}

Enclosure rootOf(Interval a) {
    return a.high < 0 ? undefined
                      : Enclosure{squareRoot(intersection(a, notNegative)),
                                  a.low < 0 ? MayBeUndefined : Continuous};
}

/// For the operations that need all their operands, leaving aside those operands' regularity.
Enclosure overIntervals(Op op, Interval a, Interval b) {
    const bool same = a.low == a.high && a == b;
    // clang-format off
    switch (op) {
    case Op::Negate:      return {-a};
    case Op::Add:         return {a + b};
    case Op::Subtract:    return {a - b};
    case Op::Multiply:    return {a * b};
    case Op::Divide:      return quotient(a, b);
    case Op::Power:       return power(a, b);
    case Op::Sqrt:        return rootOf(a);
    case Op::Abs:         return {absolute(a)};
    case Op::Exp:         return monotone(op, a, Interval::whole(), notNegative);
    case Op::Log:
    case Op::Log10:       return monotoneBetweenPoles(op, a, notNegative);
    case Op::Atanh:       return monotoneBetweenPoles(op, a, unit);
    case Op::Asin:
    case Op::Acos:        return monotone(op, a, unit);
    case Op::Acosh:       return monotone(op, a, {1, infinity});
    case Op::Atan:
    case Op::Sinh:
    case Op::Asinh:       return monotone(op, a);
    case Op::Erf:
    case Op::Tanh:        return monotone(op, a, Interval::whole(), unit);
    case Op::Erfc:        return monotone(op, a, Interval::whole(), {0, 2});
    case Op::LogGamma:    return logGammaOver(a);
    case Op::Cosh:        return monotone(op, absolute(a), notNegative, {1, infinity});
    case Op::Sin:         return {wave(op, a, pi / 2)};
    case Op::Cos:         return {wave(op, a, 0)};
    case Op::Tan:         return mayHold(a, pi / 2, pi)
                                     ? Enclosure{Interval::whole(), MayBeUndefined}
                                     : monotone(op, a);
    case Op::Sign:
    case Op::Floor:
    case Op::Ceil:
    case Op::Step:        return steps(apply(op, a.low), apply(op, a.high));
    case Op::Min:         return {{std::min(a.low, b.low), std::min(a.high, b.high)}};
    case Op::Max:         return {{std::max(a.low, b.low), std::max(a.high, b.high)}};
    case Op::Mod:         return modulo(a, b);
    case Op::Atan2:       return angle(a, b);
    case Op::Lookup:      return entriesOver(a, b);
    case Op::Not:         return truth(a == 0, a.contains(0));
    case Op::Less:        return truth(a.high < b.low, a.low < b.high);
    case Op::LessOrEqual: return truth(a.high <= b.low, a.low <= b.high);
    case Op::Equal:       return truth(same, !intersection(a, b).empty());
    case Op::NotEqual:    return truth(intersection(a, b).empty(), !same);
    default:              return undefined;
    }
    // clang-format on
}

bool mayBeTrue(const Enclosure& a) {
    return !a.values.empty() && a.values != 0;
}

bool mayBeFalse(const Enclosure& a) {
    return a.values.contains(0);
}

Enclosure selection(const Enclosure& condition, const Enclosure& ifTrue, const Enclosure& ifFalse) {
    Enclosure result{Interval::none(), Continuous};
    const auto include = [&](const Enclosure& branch) {
        result = {hull(result.values, branch.values),
                  std::max(result.regularity, branch.regularity)};
    };
    if (mayBeTrue(condition)) {
        include(ifTrue);
    }
    if (mayBeFalse(condition)) {
        include(ifFalse);
    }
    if (condition.regularity == MayBeUndefined) {
        include(undefined);
    } else if (mayBeTrue(condition) && mayBeFalse(condition)) {
        include({Interval::none(), MayJump});
    }
    return result;
}

/// Either side alone can decide And and Or, even where the other is undefined.
Enclosure connective(Op op, const Enclosure& a, const Enclosure& b) {
    const auto inOrder = [op](const Enclosure& first, const Enclosure& second) {
        const Enclosure rest = selection(second, {1}, {0});
        return op == Op::And ? selection(first, rest, {0}) : selection(first, {1}, rest);
    };
    const Enclosure forwards = inOrder(a, b);
    const Enclosure backwards = inOrder(b, a);
    return {hull(forwards.values, backwards.values),
            std::min(forwards.regularity, backwards.regularity)};
}

}  // namespace

Enclosure enclosureOf(double value) {
    if (std::isfinite(value)) {
        return {value};
    }
    return std::isnan(value) ? undefined : Enclosure{aroundLibraryValue(value)};
}

Enclosure enclose(Op op, const Enclosure& a, const Enclosure& b, const Enclosure& c) {
    if (op == Op::Select) {
        return selection(a, b, c);
    }
    if (op == Op::And || op == Op::Or) {
        return connective(op, a, b);
    }
    const Enclosure& second = arity(op) == 2 ? b : a;
    const Regularity inherited = std::max(a.regularity, second.regularity);
    Enclosure result = a.values.empty() || second.values.empty()
                           ? undefined
                           : overIntervals(op, a.values, second.values);
    result.regularity = std::max(result.regularity, inherited);
    if (op == Op::Power && inherited == MayBeUndefined &&
        (a.values.contains(1) || b.values.contains(0))) {
        result.values = hull(result.values, 1);  // pow(1, NaN) and pow(NaN, 0) are both 1.
    }
    return result;
}

}  // namespace meander

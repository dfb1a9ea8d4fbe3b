#include "model/expression/interval.h"

#include <bit>
#include <boost/numeric/interval/arith.hpp>
#include <boost/numeric/interval/arith2.hpp>
#include <boost/numeric/interval/checking.hpp>
#include <boost/numeric/interval/interval.hpp>
#include <boost/numeric/interval/policies.hpp>
#include <boost/numeric/interval/utility.hpp>
#include <cstdint>

namespace meander {
namespace {

/// Below this, the error of a product or a quotient may itself underflow.
constexpr double leastReliable = 1e-290;

/// Rounds up, given the nearest result and the sign of what it left out; NaN if that is unknown.
double roundedUp(double nearest, double remainder) {
    if (remainder <= 0 || nearest == Interval::whole().high) {
        return nearest;
    }
    if (nearest == 0) {
        return std::numeric_limits<double>::denorm_min();
    }
    return std::bit_cast<double>(std::bit_cast<std::int64_t>(nearest) + (nearest > 0 ? 1 : -1));
}

/// For a product or quotient that is too small for its error to be found. It keeps its sign.
double roundedUpNearZero(double nearest) {
    return nearest == 0 && std::signbit(nearest) ? 0 : roundedUp(nearest, 1);
}

/// Boost's own policies switch the processor's rounding mode, which is slow and which optimisers
/// ignore. This one finds each rounding error exactly, by Knuth's two-sum or a fused multiply-add.
// NOLINTBEGIN(readability-identifier-naming): Boost chooses these names.
struct OutwardRounding {
    using unprotected_rounding = OutwardRounding;

    static double add_up(double a, double b) {
        const double sum = a + b;
        const double fromB = sum - a;
        return roundedUp(sum, (a - (sum - fromB)) + (b - fromB));
    }
    [[gnu::always_inline]] static double mul_up(double a, double b) {
        if (a == 0 || b == 0) {
            return 0;
        }
        const double product = a * b;
        return std::abs(product) < leastReliable ? roundedUpNearZero(product)
                                                 : roundedUp(product, std::fma(a, b, -product));
    }
    static double div_up(double a, double b) {
        if (a == 0 || std::isinf(b)) {
            return 0;
        }
        const double quotient = a / b;
        if (std::min(std::abs(a), std::abs(quotient)) < leastReliable) {
            return roundedUpNearZero(quotient);
        }
        const double remainder = std::fma(-quotient, b, a);
        return roundedUp(quotient, b > 0 ? remainder : -remainder);
    }
    static double sqrt_up(double a) {
        const double root = std::sqrt(a);
        return roundedUp(root, a < leastReliable ? a : std::fma(-root, root, a));
    }
    static double sqrt_down(double a) {
        const double root = std::sqrt(a);
        return -roundedUp(-root, a < leastReliable ? a : std::fma(root, root, -a));
    }
    static double add_down(double a, double b) { return -add_up(-a, -b); }
    static double sub_up(double a, double b) { return add_up(a, -b); }
    static double sub_down(double a, double b) { return -add_up(-a, b); }
    static double mul_down(double a, double b) { return -mul_up(-a, b); }
    static double div_down(double a, double b) { return -div_up(-a, b); }
    static double conv_down(double a) { return a; }
    static double conv_up(double a) { return a; }
};
// NOLINTEND(readability-identifier-naming)

namespace library = boost::numeric::interval_lib;
using Rounded =
    boost::numeric::interval<double,
                             library::policies<OutwardRounding, library::checking_base<double>>>;

Rounded toBoost(Interval a) {
    return {a.low, a.high, true};
}

Interval fromBoost(const Rounded& a) {
    return a.lower() <= a.upper() ? Interval{a.lower(), a.upper()} : Interval::whole();
}

}  // namespace

Interval operator+(Interval a, Interval b) {
    return fromBoost(toBoost(a) + toBoost(b));
}

Interval operator-(Interval a, Interval b) {
    return fromBoost(toBoost(a) - toBoost(b));
}

Interval operator*(Interval a, Interval b) {
    return fromBoost(toBoost(a) * toBoost(b));
}

Interval operator/(Interval a, Interval b) {
    return fromBoost(toBoost(a) / toBoost(b));
}

Interval wholePower(Interval base, int positiveExponent) {
    return fromBoost(positiveExponent == 2 ? square(toBoost(base))
                                           : pow(toBoost(base), positiveExponent));
}

Interval squareRoot(Interval a) {
    return fromBoost(sqrt(toBoost(a)));
}

}  // namespace meander

#include "analyses/plane/edge_roots.h"

#include <numbers>
#include <utility>

#include "numerics/roots.h"

namespace meander {
namespace {

double finestDistance(const PlaneFunction& function) {
    return std::max(1e-14, function.resolution());
}

Sample sampleBetween(PlaneFunction& function, Sample a, Sample b, double share) {
    const Point at = between(a.at, b.at, share);
    return {at, function(at)};
}

/// Whether `found` is as near zero as a continuous function with `scale` over `length` would be.
bool isZero(const PlaneFunction& function, double found, double scale, double length) {
    const double share = std::clamp(4 * function.resolution() / length, 1e-2, 0.5);
    return std::isfinite(found) && std::abs(found) <= share * scale;
}

/// For ends of opposite sign. Nothing if the change of sign is at a pole or a jump.
std::optional<Point> solveBracket(PlaneFunction& function, Sample a, Sample b) {
    const double length = distance(a.at, b.at);
    const auto [lesser, greater] = std::minmax({std::abs(a.value), std::abs(b.value)});
    const auto hit = [&](Sample end) {
        return std::isfinite(end.value) && std::abs(end.value) <= 1e-9 * lesser;
    };
    const bool defined = narrowBracket(
        a, b,
        [&](Sample older, Sample newer, double share) {
            return sampleBetween(function, older, newer, share);
        },
        [&](Sample older, Sample newer) {
            return hit(newer) || distance(older.at, newer.at) <= finestDistance(function);
        });
    if (!defined || hit(b)) {
        return defined ? std::optional(b.at) : std::nullopt;
    }
    const double left = std::max(std::abs(a.value), std::abs(b.value));
    return isZero(function, left, std::isfinite(greater) ? greater : lesser, length)
               ? std::optional(b.at)
               : std::nullopt;
}

bool isSigned(double value) {
    return std::abs(value) > 0;
}

/// From a sample with a sign towards one that is zero or undefined.
std::optional<Point> approachBorder(PlaneFunction& function, const Sample start, Sample outside) {
    const double length = distance(start.at, outside.at);
    Sample inside = start;
    for (int i = 0; i < 60 && distance(inside.at, outside.at) > finestDistance(function); ++i) {
        const Sample next = sampleBetween(function, inside, outside, 0.5);
        if (isSigned(next.value) && (next.value > 0) != (start.value > 0)) {
            return solveBracket(function, inside, next);
        }
        (isSigned(next.value) ? inside : outside) = next;
    }
    return std::isfinite(start.value) &&
                   isZero(function, inside.value, std::abs(start.value), length)
               ? std::optional(inside.at)
               : std::nullopt;
}

/// Golden-section search (Kiefer, 1953) for the least magnitude. Both sides must fall to zero.
std::optional<Point> descend(PlaneFunction& function, Sample a, Sample b) {
    constexpr double golden = 2 - std::numbers::phi;
    const double scale = std::max(std::abs(a.value), std::abs(b.value));
    Sample best = sampleBetween(function, a, b, golden);
    for (int i = 0; i < 32; ++i) {
        const Sample next = sampleBetween(function, best, b, golden);  // b is the farther end.
        if (std::abs(next.value) < std::abs(best.value)) {
            a = std::exchange(best, next);
        } else {
            b = std::exchange(a, next);
        }
    }
    return std::abs(a.value) + std::abs(b.value) <= 1e-5 * scale ? std::optional(best.at)
                                                                 : std::nullopt;
}

}  // namespace

std::optional<Point> findCrossing(PlaneFunction& function, Sample a, Sample b) {
    if (isSigned(a.value) && isSigned(b.value)) {
        return (a.value > 0) != (b.value > 0) ? solveBracket(function, a, b) : std::nullopt;
    }
    if (isSigned(b.value)) {
        std::swap(a, b);
    }
    return isSigned(a.value) ? approachBorder(function, a, b) : std::nullopt;
}

std::optional<Point> findTouch(PlaneFunction& function, Sample a, Sample middle, Sample b) {
    if (!isSigned(a.value) || !isSigned(b.value) || (a.value > 0) != (b.value > 0)) {
        return {};
    }
    const double bend = 2 * (a.value - 2 * middle.value + b.value);
    const auto [least, greatest] =
        std::minmax({std::abs(a.value), std::abs(middle.value), std::abs(b.value)});
    if (!(bend / a.value > 1e-9 && least <= greatest / 2)) {
        return {};
    }
    // Most touches are parabolas, whose turning point needs no search.
    const double onParabola = (3 * a.value + 6 * middle.value - b.value) / 8;
    if (std::abs((sampleBetween(function, a, b, 0.25).value - onParabola) / bend) > 1e-3) {
        return descend(function, a, b);
    }
    const double turn = 0.5 - (b.value - a.value) / (2 * bend);
    if (!(turn >= 0 && turn <= 1)) {
        return {};
    }
    const Sample dip = sampleBetween(function, a, b, turn);
    return std::abs(dip.value / bend) <= 1e-4 ? std::optional(dip.at) : std::nullopt;
}

}  // namespace meander

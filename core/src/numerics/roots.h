#pragma once

#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

namespace meander {

/// Halves the stretch from a number at which a condition holds to one at which it does not, and
/// returns the two again. They may be in either order.
template <class Holds>
std::pair<double, double> bisect(double inside, double outside, int halvings, const Holds& holds) {
    for (; halvings > 0; --halvings) {
        const double middle = std::midpoint(inside, outside);
        (holds(middle) ? inside : outside) = middle;
    }
    return {inside, outside};
}

/// Narrows the bracket between two samples whose `value`s have opposite signs, until
/// `found(older, newer)`. `sampleAt(older, newer, share)` gives the one a share of the way from the
/// first to the second. Returns false, with the bracket so far, if a value is NaN.
///
/// This is the Illinois method (Dowell and Jarratt, 1971), with a bisection wherever it is slow.
template <class Sample, class SampleAt, class Found>
bool narrowBracket(Sample& older, Sample& newer, const SampleAt& sampleAt, const Found& found) {
    constexpr int mostSamples = 120;
    constexpr int samplesBeforeBisecting = 6;
    double weight = 1;  // Of the older end.
    for (int i = 0; i < mostSamples && !found(older, newer); ++i) {
        const double secant = weight * older.value / (weight * older.value - newer.value);
        const bool trusted = secant > 0 && secant < 1 && (i < samplesBeforeBisecting || i % 2 == 1);
        Sample next = sampleAt(older, newer, trusted ? secant : 0.5);
        if (std::isnan(next.value)) {
            return false;
        }
        if ((next.value > 0) == (newer.value > 0)) {
            weight /= 2;
        } else {
            older = std::move(newer);
            weight = 1;
        }
        newer = std::move(next);
    }
    return true;
}

/// A local least value between two numbers, whose place is found to so many bits (Brent, 1973).
double leastValue(const std::function<double(double)>& function, double low, double high, int bits);

}  // namespace meander

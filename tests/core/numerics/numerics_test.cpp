#include <gmock/gmock.h>

#include <numbers>

#include "numerics/newton.h"
#include "numerics/polynomial.h"
#include "numerics/random.h"
#include "numerics/roots.h"
#include "run/methods/method_table.h"

namespace meander {
namespace {

TEST(Newton, DoublesItsDigitsUntilTheToleranceIsMet) {
    double root = 1;
    int iterations = 0;
    EXPECT_TRUE(iterateNewton({.tolerance = 1e-11}, [&] {
        const double correction = (root * root - 2) / (2 * root);
        root -= correction;
        ++iterations;
        return std::abs(correction);
    }));
    EXPECT_DOUBLE_EQ(root, std::numbers::sqrt2);
    EXPECT_EQ(iterations, 5);
}

TEST(Newton, FailsAtEachOfItsLimits) {
    const auto iterationsOf = [](const NewtonControl& control, std::vector<double> lengths) {
        std::size_t taken = 0;
        EXPECT_FALSE(iterateNewton(control, [&] { return lengths.at(taken++); }));
        return taken;
    };
    EXPECT_EQ(iterationsOf({.mostIterations = 3}, {3, 2, 1, 0}), 3);
    EXPECT_EQ(iterationsOf({.longestStep = 5}, {1, 5, 0}), 2);
    EXPECT_EQ(iterationsOf({.greatestGrowth = 2}, {1, 1.5, 3, 0}), 3);
    EXPECT_EQ(iterationsOf({}, {1, NAN, 0}), 2);
}

TEST(Bisection, KeepsEachEndOnItsSideInEitherOrder) {
    const auto [inside, outside] = bisect(2, 0, 40, [](double x) { return x * x > 2; });
    EXPECT_GT(inside, std::numbers::sqrt2);
    EXPECT_LT(outside, std::numbers::sqrt2);
    EXPECT_EQ(inside - outside, 0x1p-39);
}

struct Probe {
    double at = 0;
    double value = 0;
};

/// The bracket's newer end, and how many samples it took. NaN if it fails.
std::pair<double, int> rootOf(double (*function)(double), double low, double high) {
    Probe older{low, function(low)};
    Probe newer{high, function(high)};
    int samples = 0;
    const bool defined = narrowBracket(
        older, newer,
        [&](Probe a, Probe b, double share) {
            ++samples;
            const double at = std::lerp(a.at, b.at, share);
            return Probe{at, function(at)};
        },
        [](Probe a, Probe b) { return b.value == 0 || std::abs(a.at - b.at) < 1e-13; });
    return {defined ? newer.at : NAN, samples};
}

TEST(Illinois, IsQuickOnASmoothFunctionAndSureOnAnyOther) {
    const auto [dottie, samples] = rootOf([](double x) { return std::cos(x) - x; }, 0, 1);
    EXPECT_NEAR(dottie, 0.7390851332151607, 1e-13);
    EXPECT_LT(samples, 20);
    EXPECT_NEAR(rootOf([](double x) { return std::pow(x, 25) - 1; }, 0, 5).first, 1, 1e-13);
    EXPECT_NEAR(rootOf([](double x) { return x < 0.3 ? -1 : 1e9; }, 0, 1).first, 0.3, 1e-13);
    EXPECT_TRUE(std::isnan(rootOf([](double x) { return x * std::sqrt(x * x - 1); }, -2, 2).first));
}

TEST(LeastValue, FindsTheBottomOfATrough) {
    EXPECT_NEAR(leastValue([](double x) { return x * std::log(x); }, 0.01, 1, 26),
                -1 / std::numbers::e, 1e-14);
}

TEST(Random, HasTheStandardsSequenceAndAnotherForEachStream) {
    // The standard gives the 10,000th number of the generator for the seed 5489.
    Random random(0, 5489);
    for (int i = 1; i < 10'000; ++i) {
        random.share();
    }
    EXPECT_EQ(random.below(1'000'000'000), 9981545732273789042U % 1'000'000'000);
    EXPECT_NE(Random(1, 0).share(), Random(0, 1).share());
}

TEST(Random, GoldenSharesLeaveNoWideGap) {
    std::vector<double> shares{1};
    for (std::size_t term = 0; term < 100; ++term) {
        shares.push_back(goldenShare(term));
        std::ranges::sort(shares);
        std::vector<double> gaps(shares.size());
        std::adjacent_difference(shares.begin(), shares.end(), gaps.begin());
        EXPECT_LT(std::ranges::max(gaps), 2.0 / static_cast<double>(term + 1));
    }
}

TEST(MethodTable, EachTableauHasTheOrderOfItsRow) {
    for (const Method method : allMethods()) {
        const MethodRow& row = rowOf(method);
        EXPECT_EQ(row.method, method);
        const auto errorOf = [&](int steps) {
            RungeKutta<double> stepper(*row.tableau, 1);
            const auto rate = [](double time, const double* x, double* slope) {
                *slope = std::cos(time) * *x;
            };
            double x = 1;
            for (int i = 0; i < steps; ++i) {
                stepper.step(rate, 2.0 * i / steps, 2.0 / steps, &x, &x);
            }
            return std::abs(x - std::exp(std::sin(2.0)));
        };
        if (row.tableau != nullptr) {
            EXPECT_NEAR(std::log2(errorOf(100) / errorOf(200)), row.order, 0.1) << row.name;
        }
    }
}

TEST(Polynomial, GivesItsTurningValuesEvenWhereBothEndsSlopeOneWay) {
    const auto boundsOf = [](const std::vector<double>& coefficients) {
        Range bounds{HUGE_VAL, -HUGE_VAL};
        widenToTurningValues(coefficients, bounds);
        return bounds;
    };
    // Chebyshev's of degree 5, shifted on to [0, 1], swings between -1 and 1.
    const Range swing = boundsOf({-1, 50, -400, 1120, -1280, 512});
    EXPECT_NEAR(swing.low, -1, 1e-11);
    EXPECT_NEAR(swing.high, 1, 1e-11);
    // 1 - (x - 0.3)^4 has no bend at its peak.
    EXPECT_NEAR(boundsOf({1 - 0.0081, 0.108, -0.54, 1.2, -1}).high, 1, 1e-14);
    // The peak of 3x - x^2 lies beyond 1.
    EXPECT_LE(boundsOf({0, 3, -1}).high, 2);
}

}  // namespace

}  // namespace meander

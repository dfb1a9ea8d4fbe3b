#include <gtest/gtest.h>
#include <rapidcheck.h>

#include <QStringList>

#include "charts/ticks.h"
#include "charts/view_fit.h"

namespace meander::ui {
namespace {

std::string labelsOf(Range range, bool logarithmic = false, const TickOptions& options = {}) {
    QStringList labels;
    for (const Tick& tick : chooseTicks(Scale(range, logarithmic, 0, 240), options).major) {
        labels << tick.label;
    }
    return labels.join(u' ').toStdString();
}

TEST(Ticks, AreRoundAndShareTheirDecimals) {
    EXPECT_EQ(labelsOf({0, 100}), "0 20 40 60 80 100");
    EXPECT_EQ(labelsOf({-0.3, 0.3}), "−0.3 −0.2 −0.1 0 0.1 0.2 0.3");
    EXPECT_EQ(labelsOf({0, 2}), "0 0.5 1.0 1.5 2.0");
}

TEST(Ticks, UsePowersOfTenForTheVerySmallAndLarge) {
    EXPECT_EQ(labelsOf({-1e-15, 1e-15}), "−1×10⁻¹⁵ −5×10⁻¹⁶ 0 5×10⁻¹⁶ 1×10⁻¹⁵");
    EXPECT_EQ(labelsOf({0, 1.6e15}), "0 5×10¹⁴ 1×10¹⁵ 1.5×10¹⁵");
}

TEST(Ticks, KeepTheDigitsOfANarrowViewFarFromZero) {
    EXPECT_EQ(labelsOf({1e6, 1e6 + 0.0013}), "1000000.0000 1000000.0005 1000000.0010");
}

TEST(Ticks, CanKeepToWholeNumbers) {
    EXPECT_EQ(labelsOf({0, 2}, false, {.wholeNumbers = true}), "0 1 2");
}

TEST(Ticks, OnALogAxisSuitTheNumberOfDecades) {
    EXPECT_EQ(labelsOf({1e-12, 1}, true), "10⁻¹² 10⁻¹⁰ 10⁻⁸ 10⁻⁶ 10⁻⁴ 10⁻² 10⁰");
    EXPECT_EQ(labelsOf({0.4, 12}, true), "0.5 1 2 5 10");
    EXPECT_EQ(labelsOf({3, 4}, true), "3.0 3.2 3.4 3.6 3.8 4.0");
    EXPECT_EQ(chooseTicks(Scale({1, 100}, true, 0, 240)).minor.size(), 16U);
}

TEST(Ticks, AreAlwaysInViewDistinctAndApart) {
    EXPECT_TRUE(rc::check([](bool logarithmic, bool whole) {
        const auto pick = [](int low, int high) {
            return *rc::gen::resize(100, rc::gen::inRange(low, high));
        };
        const double low = pick(-999, 999) * std::pow(10, pick(-305, 305));
        const double width = std::abs(low) * std::pow(10, pick(-140, 60) / 10.0);
        const double length = pick(100, 2000);
        const Scale scale(drawable({low, low + width}, logarithmic), logarithmic, 0, length);
        const auto extent = [](const QString& label) {
            return 7.0 * static_cast<double>(label.size());
        };
        const std::vector<Tick> ticks = chooseTicks(scale, {whole, 50, extent}).major;
        RC_ASSERT(!ticks.empty());
        for (std::size_t i = 0; i < ticks.size(); ++i) {
            const double at = scale.toPixel(ticks[i].value);
            RC_ASSERT(std::abs(at - length / 2) < length / 2 + 0.1);
            if (i > 0) {
                RC_ASSERT(ticks[i].label != ticks[i - 1].label);
                RC_ASSERT(at - scale.toPixel(ticks[i - 1].value) >=
                          (extent(ticks[i].label) + extent(ticks[i - 1].label)) / 2);
            }
        }
    }));
}

TEST(ViewFit, BoundsLeaveOutWhatCannotBeShown) {
    const Samples samples =
        samplesOf(std::vector<Point>{{0, -1}, {1, NAN}, {2, 4}, {3, 8}, {4, INFINITY}});
    EXPECT_EQ(boundsOf(samples.y), (Range{-1, 8}));
    EXPECT_EQ(boundsOf(samples.y, true), (Range{4, 8}));
    EXPECT_EQ(boundsOf(samples.y.first(2), true), std::nullopt);
    EXPECT_EQ(united(Range{1, 2}, boundsOf(samples.y)), (Range{-1, 8}));
}

TEST(ViewFit, PaddingLeavesAnEndAtZero) {
    EXPECT_EQ(padded({0, 100}), (Range{0, 105}));
    EXPECT_EQ(padded({-100, 100}), (Range{-110, 110}));
    EXPECT_NEAR(padded({1, 1e20}, true).low, 0.1, 1e-12);
}

TEST(ViewFit, AnyRangeIsMendedOnceAndForAll) {
    const std::vector<double> ends{NAN,    -HUGE_VAL, -1e308,    -1,    0,       5e-324,
                                   1e-300, 1,         1 + 1e-15, 1e300, INFINITY};
    for (const bool logarithmic : {false, true}) {
        for (const double low : ends) {
            for (const double high : ends) {
                const Range range = padded({low, high}, logarithmic);
                const Scale scale(range, logarithmic, 0, 400);
                EXPECT_EQ(drawable(range, logarithmic), range) << low << " to " << high;
                EXPECT_NEAR(scale.toPixel(scale.toValue(100)), 100, 0.1) << low << " to " << high;
                EXPECT_GE(chooseTicks(scale).major.size(), 2U) << low << " to " << high;
            }
        }
    }
}

}  // namespace
}  // namespace meander::ui

#include <gmock/gmock.h>

#include <cmath>
#include <limits>
#include <random>

#include "controls/number_input.h"
#include "document/slider_scale.h"
#include "meander/outcome.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(ReadNumber, TakesWhatPeopleTypeAndPaste) {
    EXPECT_EQ(readNumber("1e-7"), 1e-7);
    EXPECT_EQ(readNumber(" 1/12 "), 1.0 / 12);
    EXPECT_EQ(readNumber("2,5"), 2.5);
    EXPECT_EQ(readNumber("0,125"), 0.125);
    EXPECT_EQ(readNumber("1,2345"), 1.2345);
    EXPECT_EQ(readNumber("−3"), -3);
    EXPECT_EQ(readNumber("max(1,234)"), 234);
    EXPECT_DOUBLE_EQ(readNumber("1.5×10⁻⁷"), 1.5e-7);
}

TEST(ReadNumber, RefusesWhatItWouldHaveToGuess) {
    EXPECT_THAT([] { return readNumber("1,234"); },
                ThrowsMessage<InputError>(HasSubstr("Write 1234 or 1.234")));
    for (const char* grouped : {"1,234,567", "1,234.5", "1.234,5", "1 000", "1\u00a0000"}) {
        EXPECT_THAT([&] { return readNumber(grouped); },
                    ThrowsMessage<InputError>(HasSubstr("thousands")));
    }
    for (const char* wrong : {"", "abc", "nan", "inf", "1e999", "1/0"}) {
        EXPECT_THROW((void)readNumber(wrong), InputError) << wrong;
    }
}

TEST(TypedNumber, IsReadBack) {
    EXPECT_EQ(typedNumber(1e-7), "1e-7");
    EXPECT_EQ(typedNumber(3.2e6), "3200000");
    std::mt19937 random(1);
    for (int trial = 0; trial < 500; ++trial) {
        const double value = std::pow(-1.7, std::uniform_int_distribution(-1200, 1200)(random));
        EXPECT_EQ(readNumber(typedNumber(value, 17)), value);
    }
}

TEST(SliderScale, IsLogarithmicWhereARangeSpansDecades) {
    EXPECT_NEAR(SliderScale({1e-4, 1}).shareOf(0.01), 0.5, 1e-12);
    EXPECT_NEAR(SliderScale({-1, -1e-4}).shareOf(-0.01), 0.5, 1e-12);
    EXPECT_FALSE(SliderScale({0, 1e6}).isLogarithmic());
    EXPECT_FALSE(SliderScale({20, 1000}).isLogarithmic());
}

TEST(SliderScale, GivesRoundValuesThatNeverGoBackwards) {
    for (const Range range : {Range{0, 3}, {-1.5, 1.5}, {1e-7, 1e2}, {20, 1000}, {-1, -1e-4}}) {
        const SliderScale scale(range);
        double previous = range.low;
        for (int pixel = 0; pixel <= 240; ++pixel) {
            const double value = scale.roundValueAt(pixel / 240.0, 0.6 / 240);
            EXPECT_EQ(value, readNumber(typedNumber(value, 3)));
            EXPECT_NEAR(scale.shareOf(value) * 240, pixel, 0.61);
            EXPECT_GE(value, previous);
            previous = value;
        }
        EXPECT_EQ(previous, range.high);
    }
}

TEST(SliderScale, StepsBackTheWayItCame) {
    for (const Range range : {Range{0, 3}, {-1.5, 1.5}, {1e-3, 1e2}, {-1, -1e-4}}) {
        const SliderScale scale(range);
        for (double value = range.low; value < range.high;) {
            const double next = scale.stepped(value, 1);
            ASSERT_GT(next, value);
            ASSERT_EQ(scale.stepped(next, -1), value);
            value = next;
        }
    }
}

TEST(SliderScale, StaysInsideAnyRange) {
    constexpr double largest = std::numeric_limits<double>::max();
    const auto ends = {0.0, 5e-324, 1e-300, 1.0, 1 + 1e-15, -1.0, 1e300, largest, -largest};
    for (const double low : ends) {
        for (const double high : ends) {
            const SliderScale scale({low, high});
            ASSERT_LT(scale.range().low, scale.range().high);
            for (const double share : {0.0, 0.001, 0.5, 0.999, 1.0}) {
                const double value = scale.roundValueAt(share, 0.002);
                EXPECT_TRUE(scale.range().contains(value)) << low << " " << high;
                EXPECT_TRUE(scale.range().contains(scale.stepped(value, 10)));
                EXPECT_TRUE((Range{0, 1}).contains(scale.shareOf(value)));
            }
            EXPECT_TRUE(widenedToHold({0, 1}, high).contains(high));
        }
    }
}

}  // namespace
}  // namespace meander::ui

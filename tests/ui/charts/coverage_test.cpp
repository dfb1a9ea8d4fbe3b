#include "charts/coverage.h"

#include <gtest/gtest.h>

#include <cmath>

namespace meander::ui {
namespace {

TEST(Coverage, DrawsACurveAsItsSegmentsWithRoundJoinsWouldBe) {
    // A spiral that runs off the image, and then a zigzag.
    Piece curve;
    for (int i = 0; i < 300; ++i) {
        curve.emplace_back(60 + 0.25 * i * std::cos(0.07 * i), 50 + 0.25 * i * std::sin(0.07 * i));
    }
    curve.insert(curve.end(), {{5, 5}, {30.3, 8}, {6, 11.7}, {9, 40}, {12, 14}});
    for (const double width : {1.6, 2.0, 3.2, 4.0, 5.0}) {
        const auto draw = [&](bool whole) {
            QImage image(120, 100, QImage::Format_RGB32);
            image.fill(Qt::white);
            Coverage coverage(image);
            for (std::size_t i = 1; i < curve.size() && !whole; ++i) {
                coverage.addLine(curve[i - 1], curve[i], width);
            }
            coverage.addPiece(whole ? curve : Piece(), width, {});
            coverage.fill(Qt::black);
            return image;
        };
        const QImage found = draw(true);
        const QImage expected = draw(false);
        int worst = 0;
        for (int y = 0; y < 100; ++y) {
            for (int x = 0; x < 120; ++x) {
                worst =
                    std::max(worst, std::abs(qRed(found.pixel(x, y)) - qRed(expected.pixel(x, y))));
            }
        }
        EXPECT_LT(worst, 64) << width;  // A quarter of a pixel.
    }
}

}  // namespace
}  // namespace meander::ui

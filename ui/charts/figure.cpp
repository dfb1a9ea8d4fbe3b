#include "charts/figure.h"

namespace meander::ui {

std::vector<Ink> rampPalette() {
    constexpr int steps = 96;
    std::vector<Ink> palette;
    palette.reserve(steps);
    for (int i = 0; i < steps; ++i) {
        palette.push_back(Ink::ofRamp(i / (steps - 1.0)));
    }
    return palette;
}

Samples samplesOf(std::span<const Point> points) {
    auto values = std::make_shared<std::vector<double>>(2 * points.size());
    const std::span<double> x = std::span(*values).first(points.size());
    const std::span<double> y = std::span(*values).last(points.size());
    bool ascending = true;
    for (std::size_t i = 0; i < points.size(); ++i) {
        x[i] = points[i].x;
        y[i] = points[i].y;
        ascending = ascending && (i == 0 || x[i - 1] <= x[i]);
    }
    return {std::move(values), x, y, ascending};
}

}  // namespace meander::ui

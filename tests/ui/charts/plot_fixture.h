#pragma once

#include <gtest/gtest.h>

#include "charts/plot.h"
#include "ui/charts/figures.h"

namespace meander::ui {

/// A plot on screen that shows the square from 0 to 10.
class ShownPlot : public testing::Test {
protected:
    ShownPlot() {
        plot.resize(500, 400);
        plot.setView(square);
        plot.show();
    }

    [[nodiscard]] QPoint pixelAt(Point point) const { return plot.toPixels(point).toPoint(); }
    [[nodiscard]] QImage picture() { return plot.grab().toImage(); }
    void draw(std::vector<Layer> layers) { plot.setFigure({.layers = std::move(layers)}); }

    const View square{{0, 10}, {0, 10}};
    Plot plot;
};

}  // namespace meander::ui

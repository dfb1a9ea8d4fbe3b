#pragma once

#include <gtest/gtest.h>

#include "ui/support/window_driver.h"
#include "window/chart_area.h"

namespace meander::ui {

/// Whatever went before, a new model is solved and drawn: no thread is stuck in older work.
inline void expectToSolveAfresh(WindowDriver& app) {
    app.window.charts().restoreAllCards();
    app.document.addModel("afterwards", "x' = 1\nx(0) = 0\nt in [0, 2]");
    app.settle();
    const std::vector<Curve> curves = layersOf<Curve>(app.plot("time"));
    ASSERT_FALSE(curves.empty());
    EXPECT_NEAR(curves.back().samples.y.back(), 2, 1e-12);
}

}  // namespace meander::ui

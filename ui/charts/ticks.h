#pragma once

#include <QString>

#include <functional>
#include <vector>

#include "charts/scale.h"

namespace meander::ui {

struct Tick {
    double value = 0;
    QString label;
};

struct Ticks {
    std::vector<Tick> major;
    std::vector<double> minor;
};

struct TickOptions {
    bool wholeNumbers = false;
    double spacing = 40;  ///< The pixels wanted between ticks, however small their labels.
    /// The pixels that a label needs along the axis.
    std::function<double(const QString&)> extent = [](const QString&) { return 16; };
};

/// Round values within the scale's range, rising, with labels that differ and do not collide.
[[nodiscard]] Ticks chooseTicks(const Scale& scale, const TickOptions& options = {});

}  // namespace meander::ui

#pragma once

#include <QString>

#include <string>
#include <vector>

namespace meander::ui {

/// A value at which something happens, marked on a slider's track.
struct SliderTick {
    double value = 0;
    QString caption;

    bool operator==(const SliderTick&) const = default;
};

struct SliderTicks {
    std::string name;  ///< Of the parameter.
    std::vector<SliderTick> ticks;

    bool operator==(const SliderTicks&) const = default;
};

}  // namespace meander::ui

#pragma once

#include "charts/ticks.h"
#include "meander/data.h"

namespace meander::ui {

/// As chooseTicks, for a level scale of the model's time: at round numbers or dates of the
/// calendar.
[[nodiscard]] Ticks chooseCalendarTicks(const Scale& scale, const Calendar& calendar,
                                        const TickOptions& options);

}  // namespace meander::ui

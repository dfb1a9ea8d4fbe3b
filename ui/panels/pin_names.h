#pragma once

#include <QStringList>

#include "document/pin.h"

namespace meander::ui {

/// For each pin, and last for the present curve, what sets it apart: "r = 0.1", "Euler, dt = 2".
[[nodiscard]] QStringList pinNames(const Setup& setup);

}  // namespace meander::ui

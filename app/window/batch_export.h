#pragma once

#include "window/options.h"

namespace meander::ui {
class MainWindow;
}

namespace meander::window {

/// Writes the view that --export asks for, and returns the exit status. Throws InputError.
[[nodiscard]] int exportView(ui::MainWindow& window, const Options& options);

}  // namespace meander::window

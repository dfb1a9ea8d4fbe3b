#pragma once

#include "theme/theme.h"

namespace meander::ui {

class MainWindow;

/// Gives the window its menus and its tool bar.
void addCommands(MainWindow& window);

/// What the user last chose in the View menu.
[[nodiscard]] Appearance chosenAppearance();

}  // namespace meander::ui

#pragma once

namespace meander::ui {

class MainWindow;

// Each reports a failure in the status bar.
void askAndOpenModel(MainWindow& window);
void askAndSaveModelText(MainWindow& window);

}  // namespace meander::ui

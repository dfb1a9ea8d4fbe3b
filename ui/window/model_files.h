#pragma once

#include <QString>

namespace meander::ui {

class MainWindow;

// Each reports a failure in the status bar.
void openModel(MainWindow& window, const QString& path);
void askAndOpenModel(MainWindow& window);
void askAndSaveModelText(MainWindow& window);

}  // namespace meander::ui

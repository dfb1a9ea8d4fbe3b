#pragma once

#include <QString>

#include <functional>

class QWidget;

namespace meander::ui {

using FileChosen = std::function<void(const QString& path)>;

// Both return at once, start in the folder that was last used, and call `chosen` unless cancelled.
void chooseFileToSave(QWidget* parent, const QString& title, const QString& baseName,
                      const QString& suffix, const FileChosen& chosen);
void chooseFileToOpen(QWidget* parent, const QString& title, const QString& filter,
                      const FileChosen& chosen);

}  // namespace meander::ui

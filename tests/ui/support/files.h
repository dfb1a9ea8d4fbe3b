#pragma once

#include <QStringList>

#include <string>

namespace meander::ui {

class WindowDriver;

[[nodiscard]] std::string contentOf(const QString& path);

/// Replaces the file as an editor does, by renaming a new one over it. Returns the path.
QString writeFile(const QString& path, const std::string& content);

/// Types a path into the file dialog that is open, and accepts it.
void chooseFile(WindowDriver& app, const QString& path);

/// Drags files on to the window, and does not wait for them to be read.
void dropFiles(WindowDriver& app, const QStringList& paths);

/// Waits for a question or a message, clicks a reply, and returns what it said.
std::string answer(WindowDriver& app, const QString& reply);

}  // namespace meander::ui

#pragma once

#include <QStringList>

namespace meander::ui {

/// Those that still exist, newest first. All windows share the list.
[[nodiscard]] QStringList recentFiles();
void rememberFile(const QString& path);
void forgetFile(const QString& path);

}  // namespace meander::ui

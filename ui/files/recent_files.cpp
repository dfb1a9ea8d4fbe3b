#include "files/recent_files.h"

#include <QFileInfo>
#include <QSettings>

namespace meander::ui {
namespace {

constexpr auto key = "recent";
constexpr qsizetype mostKept = 10;

QStringList othersThan(const QString& path) {
    QStringList paths = QSettings().value(key).toStringList();
    paths.removeAll(path);
    return paths;
}

}  // namespace

QStringList recentFiles() {
    QStringList paths = QSettings().value(key).toStringList();
    paths.removeIf([](const QString& path) { return !QFileInfo::exists(path); });
    return paths;
}

void rememberFile(const QString& path) {
    if (!path.isEmpty()) {
        QSettings().setValue(key, QStringList(path) + othersThan(path).mid(0, mostKept - 1));
    }
}

void forgetFile(const QString& path) {
    QSettings().setValue(key, othersThan(path));
}

}  // namespace meander::ui

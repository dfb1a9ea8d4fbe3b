#pragma once

#include <QDateTime>
#include <QFileSystemWatcher>
#include <QTimer>

#include <map>

#include "files/model_file.h"
#include "jobs/job_lane.h"

class QWidget;

namespace meander::ui {

class Document;

/// Reloads a file that another program has changed, or asks if there are changes here too.
class FileWatcher : public QObject {
    Q_OBJECT

public:
    FileWatcher(Document& document, QWidget* window);

    /// For when the system may not have told, as of a folder on a network.
    void lookSoon();

Q_SIGNALS:
    void reloaded(const QString& message);
    void warned(const QString& message);

private:
    void watchOpenFiles();
    /// Deals with one changed file, and then looks again.
    void look();
    void consider(const LoadedModel& loaded);
    void reload(const LoadedModel& loaded);
    void markLost(const QString& path, const QString& stamp, const QString& message);

    Document* document_;
    QWidget* window_;
    QFileSystemWatcher watcher_;
    QTimer pause_;
    std::map<QString, std::pair<QDateTime, qint64>> seen_;  ///< Times and sizes, by path.
    bool asking_ = false;
    JobLane lane_;
};

}  // namespace meander::ui

#pragma once

#include <QDir>
#include <QLockFile>
#include <QTimer>

#include <map>
#include <memory>

#include "jobs/job_lane.h"
#include "state/open_model.h"

class QWidget;

namespace meander::ui {

class Document;

/// Keeps a copy of all unsaved work on disk, a second or two behind, and offers back what a window
/// that died has left. Each window has a folder of its own, which a lock marks as in use.
class Recovery : public QObject {
    Q_OBJECT

public:
    /// `home` holds the folders of all windows.
    Recovery(Document& document, const QString& home);

    [[nodiscard]] static QString usualHome();

    /// Asks only if there is something to give back.
    void offerLeftWork(QWidget* window);
    /// The user has saved or given up everything. Without this the copies stay.
    void finish();

Q_SIGNALS:
    void restored();
    void warned(const QString& message);

private:
    struct Left;
    /// What a copy was made from.
    struct Copied {
        Snapshot snapshot;
        std::optional<QString> unread;
        QString stamp;

        bool operator==(const Copied&) const = default;
    };

    void copySoon();
    void copyNow();
    [[nodiscard]] bool claimFolder();
    void restore(const std::shared_ptr<Left>& left);

    Document* document_;
    QDir home_;
    QString folder_;
    std::unique_ptr<QLockFile> lock_;  ///< Null until there is something to keep.
    std::map<std::string, Copied> copied_;
    std::shared_ptr<Left> restored_;  ///< Its files go once this window has copies of its own.
    bool failing_ = false;
    QTimer delay_;
    std::unique_ptr<JobLane> lane_;
};

}  // namespace meander::ui

#pragma once

#include <QObject>
#include <QStringList>

#include "jobs/job_lane.h"

class QWidget;

namespace meander::ui {

class Document;

/// Reads models in the background, and adds them to the document.
class FileOpener : public QObject {
    Q_OBJECT

public:
    FileOpener(Document& document, QWidget* window);

    /// A file that is open already is gone to, as it was left.
    void open(const QStringList& paths);
    void askAndOpen();

    [[nodiscard]] bool isBusy() const { return lane_.isBusy(); }

Q_SIGNALS:
    /// The current model has just been read. An import may have notices.
    void opened(const QStringList& notices);
    /// The user has asked to open a table, which is no model.
    void tableChosen(const QString& path);
    /// Whether or not anything could be opened.
    void finished();

private:
    Document* document_;
    QWidget* window_;
    QStringList unopened_;  ///< Being read.
    bool movedOn_ = false;  ///< The user has chosen another model meanwhile.
    JobLane lane_;
};

}  // namespace meander::ui

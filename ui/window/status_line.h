#pragma once

#include <QStatusBar>
#include <QTimer>

#include <vector>

#include "panels/panel.h"

class QProgressBar;
class QToolButton;

namespace meander::ui {

class Exporter;
class StatusText;

/// Says how the curves were made or what went wrong, and shows the progress of long work.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    enum class Mood { Plain, Good, Warning, Bad };
    struct Statement {
        QString text;
        Mood mood = Mood::Plain;

        bool operator==(const Statement&) const = default;
    };

    StatusLine(const Workbench& bench, std::vector<Feed*> feeds, Exporter& exporter);

    void setHint(const QString& hint);
    /// Stands for a few seconds or, if it is bad news, until the next edit.
    void announce(const Statement& news);
    [[nodiscard]] const Statement& statement() const;

private:
    void refresh();
    [[nodiscard]] Statement describeRun() const;
    [[nodiscard]] std::optional<double> progress() const;

    Workbench bench_;
    std::vector<Feed*> feeds_;
    Exporter* exporter_;
    StatusText* text_;
    StatusText* hint_;
    QProgressBar* progress_;
    QToolButton* stop_;
    std::optional<Statement> news_;
    QTimer newsTimer_;
};

}  // namespace meander::ui

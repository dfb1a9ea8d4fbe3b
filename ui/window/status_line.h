#pragma once

#include <QStatusBar>
#include <QTimer>

#include <array>
#include <vector>

#include "window/run_report.h"

class QProgressBar;
class QToolButton;

namespace meander::ui {

class Exporter;
class StatusText;

/// Gives the verdict on the curves with its remedies, or says what went wrong, and shows the
/// progress of long work.
class StatusLine : public QStatusBar {
    Q_OBJECT

public:
    StatusLine(const Workbench& bench, std::vector<Feed*> feeds, Exporter& exporter);

    void setHint(const QString& hint);
    /// Stands for a few seconds or, if it is bad news, until the next edit.
    void announce(const Statement& news);
    [[nodiscard]] const Statement& statement() const;

private:
    void refresh();
    [[nodiscard]] std::optional<double> progress() const;

    Workbench bench_;
    std::vector<Feed*> feeds_;
    Exporter* exporter_;
    StatusText* text_;
    StatusText* hint_;
    QProgressBar* progress_;
    QToolButton* stop_;
    std::array<QToolButton*, 2> offerButtons_{};
    std::vector<Offer> offers_;
    std::optional<Statement> news_;
    QTimer newsTimer_;
};

}  // namespace meander::ui

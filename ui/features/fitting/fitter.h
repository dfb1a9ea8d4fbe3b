#pragma once

#include <QObject>

#include "document/requests/fit.h"
#include "document/setup.h"
#include "worker/feed.h"

namespace meander::ui {

/// Runs a fit as if it were dragging the sliders: the curves follow it, and it is one undo. Any
/// other edit takes over from it.
class Fitter : public QObject {
    Q_OBJECT

public:
    explicit Fitter(Document& document);

    void start();
    /// Puts the sliders back.
    void cancel();

    [[nodiscard]] bool isBusy() const { return lane_.isBusy(); }
    [[nodiscard]] const QString& trouble() const { return trouble_; }

Q_SIGNALS:
    void changed();

private:
    void show(const Assignments& values, const Fit* finished);
    void abandon();

    Document* document_;
    Snapshot before_;
    /// Improvements that are still on their way from an earlier one are dropped.
    int attempt_ = 0;
    bool editing_ = false;
    QString trouble_;
    JobLane lane_;
};

}  // namespace meander::ui

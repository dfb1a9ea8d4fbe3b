#pragma once

#include <QTimer>

#include "document/requests/verdict.h"
#include "worker/runs.h"

namespace meander::ui {

/// Checks each finished run against a finer solution. A verdict is tied to the very run that it
/// judged, so it cannot be shown beside any other.
class Verdicts : public QObject {
    Q_OBJECT

public:
    Verdicts(Document& document, Runs& runs);

    /// Null until that run has been judged.
    [[nodiscard]] const Accuracy* of(const Trace& trace) const;
    [[nodiscard]] bool isBusy() const;
    /// Abandons the checks under way.
    void stop();

Q_SIGNALS:
    void updated();

private:
    void check();

    Document* document_;
    Runs* runs_;
    FeedOf<VerdictRequest> main_;
    FeedOf<VerdictRequest> others_;
    QTimer stillness_;
};

}  // namespace meander::ui

#pragma once

#include <QTimer>

#include <vector>

#include "meander/accuracy.h"
#include "worker/trace.h"

namespace meander::ui {

struct VerdictRequest {
    static constexpr bool usefulInPart = false;

    std::vector<Trace> traces;
    bool seekRemedies = false;

    [[nodiscard]] std::vector<Accuracy> compute(const Supervision& supervision) const;
    bool operator==(const VerdictRequest& other) const;
};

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

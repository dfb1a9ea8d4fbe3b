#include "features/fitting/fitter.h"

#include <QScopedValueRollback>

#include "state/document.h"

namespace meander::ui {

Fitter::Fitter(Document& document) : document_(&document) {
    connect(&lane_, &JobLane::failed, this, [this](const QString& message) {
        cancel();
        trouble_ = message;
    });
    connect(&lane_, &JobLane::delivered, this, &Fitter::changed);
    connect(&document, &Document::changed, this, [this] {
        if (!editing_) {
            trouble_.clear();
            abandon();
        }
    });
    connect(&document, &Document::dragEnded, this, &Fitter::abandon);
}

void Fitter::start() {
    std::optional<FitRequest> request = FitRequest::of(document_->setup());
    if (!request || isBusy()) {
        return;
    }
    before_ = document_->snapshot();
    trouble_.clear();
    request->options.improved = [this, attempt = ++attempt_](const Assignments& values) {
        const auto follow = [this, attempt, values] {
            if (attempt == attempt_) {
                show(values, nullptr);
            }
        };
        QMetaObject::invokeMethod(this, follow, Qt::QueuedConnection);
    };
    document_->beginDrag();
    lane_.submit([this, request = *request](const Supervision& supervision) {
        return [this, result = request.compute(supervision)] {
            if (!result.outcome.completed()) {
                cancel();
                trouble_ = QString::fromStdString(result.outcome.message);
                return;
            }
            show({}, &result);
            abandon();
        };
    });
    Q_EMIT changed();
}

void Fitter::cancel() {
    if (before_) {
        const QScopedValueRollback guard(editing_, true);
        document_->edit(tr("fitting"), [&](Setup& setup) { setup = *before_; });
    }
    abandon();
}

void Fitter::show(const Assignments& values, const Fit* finished) {
    const QScopedValueRollback guard(editing_, true);
    document_->edit(tr("fitting"), [&](Setup& setup) {
        for (const auto& [name, value] : values) {
            setup.values[name] = value;
        }
        if (finished != nullptr) {
            adoptFit(setup, *finished);
        }
    });
}

void Fitter::abandon() {
    if (std::exchange(before_, nullptr)) {
        ++attempt_;
        lane_.cancel();
        document_->endDrag();
        Q_EMIT changed();
    }
}

}  // namespace meander::ui

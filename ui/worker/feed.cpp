#include "worker/feed.h"

#include <algorithm>

#include "state/document.h"

namespace meander::ui {

Feed::Feed(Document& document, std::chrono::milliseconds grace, JobLane::Priority priority)
    : document_(&document), leastGrace_(grace), lane_(grace, priority) {
    connect(&document, &Document::modelSwitched, this, &Feed::clear);
    connect(&lane_, &JobLane::progressed, this, [this](double share) {
        if (!std::exchange(progress_, share)) {
            Q_EMIT updated();
        }
        Q_EMIT progressed();
    });
    connect(&lane_, &JobLane::failed, this, [this](const QString& message) { trouble_ = message; });
    connect(&lane_, &JobLane::delivered, this, [this] {
        progress_.reset();
        Q_EMIT updated();
        Q_EMIT progressed();
    });
}

void Feed::pause() {
    if (isBusy()) {
        lane_.cancel();
        forgetRequest();
        progress_.reset();
        Q_EMIT progressed();
    }
}

void Feed::clear() {
    pause();
    forgetRequest();
    forgetAnswer();
    trouble_.clear();
}

bool Feed::isOfCurrentModel(const Problem& problem) const {
    return &problem.model() == &document_->setup().model();
}

void Feed::submit(JobLane::Job job) {
    progress_.reset();
    lane_.submit(std::move(job), document_->isDragging() ? JobLane::Succession::Follow
                                                         : JobLane::Succession::Replace);
}

void Feed::noteAnswer(std::chrono::steady_clock::duration took, bool whole) {
    // A few whole curves a second show a drag better than many that stop short.
    if (whole) {
        constexpr std::chrono::milliseconds longest(1000);
        const auto ample = std::chrono::ceil<std::chrono::milliseconds>(4 * took);
        lane_.setGrace(took < longest ? std::max(leastGrace_, std::min(ample, longest))
                                      : leastGrace_);
    }
    wasQuick_ = took < shortWait;
    trouble_.clear();
}

}  // namespace meander::ui

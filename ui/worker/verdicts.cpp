#include "worker/verdicts.h"

#include <algorithm>

#include "state/document.h"

namespace meander::ui {

Verdicts::Verdicts(Document& document, Runs& runs)
    : document_(&document),
      runs_(&runs),
      main_(document, JobLane::Priority::Background),
      others_(document, JobLane::Priority::Background) {
    stillness_.setSingleShot(true);
    connect(&stillness_, &QTimer::timeout, this, &Verdicts::check);
    // While a slider moves, verdicts would only flicker, so they wait for it to pause.
    const auto checkSoon = [this] { stillness_.start(document_->isDragging() ? 150 : 0); };
    connect(&document, &Document::changed, this, checkSoon);
    connect(&document, &Document::dragEnded, this, checkSoon);
    for (const Feed* feed : runs.feeds()) {
        connect(feed, &Feed::updated, this, checkSoon);
    }
    for (const Feed* feed : {&main_, &others_}) {
        connect(feed, &Feed::updated, this, &Verdicts::updated);
    }
}

const Accuracy* Verdicts::of(const Trace& trace) const {
    for (const auto* feed : {&main_, &others_}) {
        const auto& answer = feed->answer();
        for (std::size_t i = 0; answer && i < answer->result.size(); ++i) {
            if (answer->request.traces[i].run == trace.run &&
                answer->result[i].outcome.completed()) {
                return &answer->result[i];
            }
        }
    }
    return nullptr;
}

bool Verdicts::isBusy() const {
    return stillness_.isActive() || main_.isBusy() || others_.isBusy();
}

void Verdicts::stop() {
    main_.finishEarly();
    others_.finishEarly();
}

void Verdicts::check() {
    const auto finishedIn = [](const RunFeed& feed) {
        return feed.isBusy() || !feed.trouble().isEmpty() ? std::vector<Trace>() : tracesOf(feed);
    };
    const auto ask = [](FeedOf<VerdictRequest>& feed, VerdictRequest request) {
        request.traces.empty() ? feed.clear() : feed.request(std::move(request));
    };
    const Ranges& regions = document_->setup().regions;
    ask(main_, {finishedIn(runs_->main), regions, true});
    std::vector<Trace> others = finishedIn(runs_->further);
    std::ranges::move(finishedIn(runs_->comparison), std::back_inserter(others));
    ask(others_, {std::move(others), regions, false});
}

}  // namespace meander::ui

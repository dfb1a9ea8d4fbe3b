#pragma once

#include <QObject>

#include <memory>
#include <optional>
#include <utility>

#include "document/requests/answer.h"
#include "document/setup.h"
#include "jobs/job_lane.h"

namespace meander::ui {

class Document;

/// Keeps one kind of result up to date for the current model. A switch of model empties it, so a
/// result never lands on another model's chart.
class Feed : public QObject {
    Q_OBJECT

public:
    [[nodiscard]] bool isBusy() const { return lane_.isBusy(); }
    /// The share that is done, once a job has taken long enough for the user to notice.
    [[nodiscard]] std::optional<double> progress() const { return progress_; }
    /// A job is under way, and has not yet turned out to be slow.
    [[nodiscard]] bool isImminent() const { return isBusy() && !progress_; }
    /// The last job took no more than a short wait, and so presumably will the one under way.
    [[nodiscard]] bool isWorthWaitingFor() const { return isImminent() && wasQuick_; }
    static constexpr std::chrono::milliseconds shortWait{5};
    /// Why the newest request has no answer; the last good one is kept. Usually empty.
    [[nodiscard]] const QString& trouble() const { return trouble_; }

    /// The job is slow or has failed, so the answer that is kept will not be replaced soon.
    [[nodiscard]] bool isStale() const { return progress_ || !trouble_.isEmpty(); }

    void finishEarly() { lane_.finishEarly(); }
    /// Abandons a job under way, for a view that nobody is looking at.
    void pause();
    void clear();

Q_SIGNALS:
    /// The answer or the trouble has changed, or a job has turned out to be slow.
    void updated();
    void progressed();

protected:
    Feed(Document& document, std::chrono::milliseconds grace, JobLane::Priority priority);

    [[nodiscard]] bool isOfCurrentModel(const Problem& problem) const;
    void submit(JobLane::Job job);
    /// For a delivery to call once it has stored the answer.
    void noteAnswer(std::chrono::steady_clock::duration took, bool whole);
    virtual void forgetRequest() = 0;
    virtual void forgetAnswer() = 0;

private:
    Document* document_;
    std::chrono::milliseconds leastGrace_;
    JobLane lane_;
    std::optional<double> progress_;
    QString trouble_;
    bool wasQuick_ = true;
};

/// A Request declares `usefulInPart`
/// if what a cancelled computation returns is worth drawing.
template <typename Request>
class FeedOf : public Feed {
public:
    using Shared = std::shared_ptr<const Answer<Request>>;

    // A drag cuts short what can be drawn in part, and waits longer for what cannot.
    explicit FeedOf(Document& document, JobLane::Priority priority = JobLane::Priority::Normal)
        : Feed(document, std::chrono::milliseconds(usefulInPart ? 50 : 1000), priority) {}

    /// Asking again for the same thing costs nothing.
    void request(Request request) {
        if (request_ == request) {
            return;
        }
        request_ = request;
        submit([this, request = std::move(request)](const Supervision& supervision) {
            const auto begun = std::chrono::steady_clock::now();
            Shared answer =
                std::make_shared<const Answer<Request>>(request, request.compute(supervision));
            const bool whole = !supervision.stop.stop_requested();
            if (!usefulInPart && !whole) {
                return JobLane::Delivery();
            }
            return JobLane::Delivery(
                [this, answer, whole, took = std::chrono::steady_clock::now() - begun] {
                    answer_ = answer;
                    noteAnswer(took, whole);
                });
        });
    }

    /// Null until the first answer for this model.
    [[nodiscard]] const Shared& answer() const { return answer_; }
    /// As answer, but null too after an edit of the model's text.
    [[nodiscard]] Shared answerOfCurrentModel() const {
        return answer_ && isOfCurrentModel(answer_->request.problem) ? answer_ : nullptr;
    }

private:
    static constexpr bool usefulInPart = requires { Request::usefulInPart; };

    void forgetRequest() override { request_.reset(); }
    void forgetAnswer() override { answer_.reset(); }

    std::optional<Request> request_;
    Shared answer_;
};

}  // namespace meander::ui

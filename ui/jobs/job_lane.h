#pragma once

#include <QObject>
#include <QString>
#include <QTimer>

#include <chrono>
#include <condition_variable>
#include <deque>
#include <functional>
#include <mutex>
#include <optional>
#include <thread>

#include "meander/outcome.h"

namespace meander::ui {

/// Runs one kind of job on a thread of its own, so that quick kinds never wait behind slow ones.
/// Only the newest request counts: older ones are cancelled and their results thrown away.
/// It is used from the GUI thread only.
class JobLane : public QObject {
    Q_OBJECT

public:
    /// Runs on the GUI thread, to hand over a result.
    using Delivery = std::function<void()>;
    /// Runs on the lane's thread, and must touch nothing but what it has captured by value.
    using Job = std::function<Delivery(const Supervision&)>;

    enum class Succession {
        /// The job under way is cancelled at once, and delivers nothing.
        Replace,
        /// For a drag, which would starve if each request replaced the last: the job under way gets
        /// the lane's grace to finish, and delivers what it has by then.
        Follow,
    };

    /// A lane in the background gives way to the others, and to painting, when cores are short.
    enum class Priority { Normal, Background };

    explicit JobLane(std::chrono::milliseconds grace = std::chrono::milliseconds(50),
                     Priority priority = Priority::Normal);
    ~JobLane() override;

    void submit(Job job, Succession succession = Succession::Replace);

    void setGrace(std::chrono::milliseconds grace) { grace_ = grace; }

    /// Nothing that was submitted so far will be delivered.
    void cancel();

    /// Stops the job under way, and lets it deliver what it has.
    void finishEarly();

    /// The newest request has not been delivered yet.
    [[nodiscard]] bool isBusy() const { return busy_; }

Q_SIGNALS:
    /// After each delivery or failure.
    void delivered();
    /// Only for a job that is taking a noticeable time.
    void progressed(double share);
    /// A job threw, and delivers nothing else.
    void failed(const QString& message);
    /// From the lane's thread, for the lane itself.
    void posted(QPrivateSignal);

private:
    using Clock = std::chrono::steady_clock;
    using Ticket = std::uint64_t;

    void serve(const std::stop_token& shutdown);
    Delivery run(const Job& job, Ticket ticket, const std::stop_token& stop);
    /// Has the GUI thread make a call.
    void post(std::function<void()> call);
    void announcePost();
    void takePost();
    void deliver(Ticket ticket, const Delivery& delivery);
    void stopSupersededJob();

    std::chrono::milliseconds grace_;
    Priority priority_;
    QTimer graceTimer_;
    bool busy_ = false;
    Ticket oldestWanted_ = 0;

    std::mutex mutex_;  // Guards what follows; only the GUI thread writes newest_.
    std::condition_variable_any wake_;
    Ticket newest_ = 0;
    Job waiting_;
    std::deque<std::function<void()>> posts_;
    std::optional<Clock::time_point> runningSince_;
    std::stop_source running_;

    std::jthread thread_;
};

}  // namespace meander::ui

#include "jobs/job_lane.h"

#include <new>
#include <utility>

#ifdef __linux__
#include <sched.h>
#include <sys/resource.h>
#else
#include <QThread>
#endif

namespace meander::ui {

using namespace std::chrono_literals;

namespace {

void lowerThreadPriority() {
#ifdef __linux__
    // Here Qt's priorities do nothing, short of the idle one, which could starve. Nice is per
    // thread.
    setpriority(PRIO_PROCESS, 0, getpriority(PRIO_PROCESS, 0) + 10);
    // A batch thread that wakes does not push the GUI thread off its core.
    const sched_param none{};
    sched_setscheduler(0, SCHED_BATCH, &none);
#else
    QThread::currentThread()->setPriority(QThread::LowestPriority);
#endif
}

}  // namespace

JobLane::JobLane(std::chrono::milliseconds grace, Priority priority)
    : grace_(grace), priority_(priority) {
    graceTimer_.setSingleShot(true);
    connect(&graceTimer_, &QTimer::timeout, this, &JobLane::stopSupersededJob);
    connect(this, &JobLane::posted, this, &JobLane::takePost, Qt::QueuedConnection);
}

JobLane::~JobLane() {
    const std::scoped_lock lock(mutex_);
    waiting_ = nullptr;
    running_.request_stop();
}

void JobLane::submit(Job job, Succession succession) {
    {
        const std::scoped_lock lock(mutex_);
        waiting_ = std::move(job);
        ++newest_;
        if (succession == Succession::Replace) {
            oldestWanted_ = newest_;
            running_.request_stop();
        }
    }
    if (!thread_.joinable()) {
        thread_ = std::jthread([this](const std::stop_token& shutdown) { serve(shutdown); });
    }
    wake_.notify_one();
    stopSupersededJob();
    busy_ = true;
}

void JobLane::cancel() {
    {
        const std::scoped_lock lock(mutex_);
        waiting_ = nullptr;
        oldestWanted_ = ++newest_;
        running_.request_stop();
    }
    busy_ = false;
}

void JobLane::finishEarly() {
    const std::scoped_lock lock(mutex_);
    running_.request_stop();
}

void JobLane::stopSupersededJob() {
    const std::scoped_lock lock(mutex_);
    if (!waiting_ || !runningSince_ || running_.stop_requested()) {
        return;
    }
    const auto left = *runningSince_ + grace_ - Clock::now();
    if (left > 0ms) {
        graceTimer_.start(std::chrono::ceil<std::chrono::milliseconds>(left));
    } else {
        running_.request_stop();
    }
}

void JobLane::serve(const std::stop_token& shutdown) {
    if (priority_ == Priority::Background) {
        lowerThreadPriority();
    }
    std::unique_lock lock(mutex_);
    while (wake_.wait(lock, shutdown, [this] { return waiting_ != nullptr; })) {
        Job job = std::exchange(waiting_, nullptr);
        const Ticket ticket = newest_;
        running_ = {};
        runningSince_ = Clock::now();
        const std::stop_token stop = running_.get_token();
        lock.unlock();

        Delivery delivery = run(job, ticket, stop);
        job = nullptr;
        post([this, ticket, delivery = std::move(delivery)] { deliver(ticket, delivery); });

        lock.lock();
        runningSince_.reset();
    }
}

JobLane::Delivery JobLane::run(const Job& job, Ticket ticket, const std::stop_token& stop) {
    const auto progress = [this, ticket, due = Clock::now() + 150ms](double share) mutable {
        if (Clock::now() < due) {
            return;
        }
        due = Clock::now() + 100ms;
        post([this, ticket, share] {
            if (ticket == newest_) {
                Q_EMIT progressed(share);
            }
        });
    };
    const auto failure = [this](const QString& message) {
        return [this, message] { Q_EMIT failed(message); };
    };
    try {
        return job({.stop = stop, .progress = progress});
    } catch (const std::bad_alloc&) {
        return failure(tr("There is not enough memory for this computation."));
    } catch (const std::exception& error) {
        return failure(QString::fromUtf8(error.what()));
    }
}

// Qt's queue could carry the call itself, but ThreadSanitizer cannot see Qt's locks, and would take
// every result for a race.
void JobLane::post(std::function<void()> call) {
    {
        const std::scoped_lock lock(mutex_);
        posts_.push_back(std::move(call));
    }
    announcePost();
}

void JobLane::announcePost() {
    Q_EMIT posted(QPrivateSignal());
}

void JobLane::takePost() {
    std::unique_lock lock(mutex_);
    const std::function<void()> call = std::move(posts_.front());
    posts_.pop_front();
    lock.unlock();
    call();
}

void JobLane::deliver(Ticket ticket, const Delivery& delivery) {
    // A job can finish just before it is cancelled, so only this check is to be trusted.
    if (ticket < oldestWanted_) {
        return;
    }
    busy_ = ticket != newest_;
    if (delivery) {
        delivery();
    }
    Q_EMIT delivered();
}

}  // namespace meander::ui

#include "jobs/job_lane.h"

#include <gmock/gmock.h>

#include <QCoreApplication>

#include <atomic>

#include "ui/support/waiting.h"

namespace meander::ui {
namespace {

using testing::ElementsAre;
using namespace std::chrono_literals;

class Lanes : public testing::Test {
protected:
    JobLane::Job quick(int value) {
        return [this, value](const Supervision&) {
            ++ended;
            return [this, value] { delivered.push_back(value); };
        };
    }

    /// Ends only when it is told to stop.
    JobLane::Job endless(int value) {
        return [this, then = quick(value)](const Supervision& supervision) {
            ++begun;
            while (!supervision.stop.stop_requested()) {
                supervision.progress(0.25);
                std::this_thread::sleep_for(1ms);
            }
            return then(supervision);
        };
    }

    std::vector<int> delivered;
    std::atomic<int> begun = 0;
    std::atomic<int> ended = 0;
    JobLane lane{5ms};
};

TEST_F(Lanes, ANewRequestCancelsTheOldAndOnlyTheNewIsDelivered) {
    lane.submit(endless(1));
    ASSERT_TRUE(eventually([&] { return begun == 1; }));
    lane.submit(quick(2));
    lane.submit(quick(3));
    ASSERT_TRUE(eventually([&] { return !lane.isBusy(); }));
    EXPECT_THAT(delivered, ElementsAre(3));
}

TEST_F(Lanes, AResultThatIsAlreadyOnItsWayIsStillDropped) {
    lane.submit(quick(1));
    while (ended == 0) {
        std::this_thread::yield();
    }
    lane.submit(quick(2));
    ASSERT_TRUE(eventually([&] { return !lane.isBusy(); }));
    EXPECT_THAT(delivered, ElementsAre(2));
}

TEST_F(Lanes, ADragGetsAPictureFromEachJobInOrder) {
    for (int i = 1; i <= 3; ++i) {
        lane.submit(endless(i), JobLane::Succession::Follow);
        ASSERT_TRUE(eventually([&] { return begun == i; }));
    }
    lane.submit(quick(4), JobLane::Succession::Follow);
    ASSERT_TRUE(eventually([&] { return !lane.isBusy(); }));
    EXPECT_THAT(delivered, ElementsAre(1, 2, 3, 4));
}

TEST_F(Lanes, QuickWorkDoesNotWaitBehindAnotherLane) {
    lane.submit(endless(1));
    JobLane other;
    other.submit(quick(2));
    ASSERT_TRUE(eventually([&] { return !other.isBusy(); }));
    EXPECT_THAT(delivered, ElementsAre(2));
    EXPECT_TRUE(lane.isBusy());
}

TEST_F(Lanes, ALongJobReportsProgressAndCanBeFinishedEarly) {
    double share = 0;
    QObject::connect(&lane, &JobLane::progressed, [&](double reported) { share = reported; });
    lane.submit(endless(1));
    ASSERT_TRUE(eventually([&] { return share == 0.25; }));
    lane.finishEarly();
    ASSERT_TRUE(eventually([&] { return !lane.isBusy(); }));
    EXPECT_THAT(delivered, ElementsAre(1));
}

TEST_F(Lanes, AnExceptionBecomesAMessage) {
    QString message;
    QObject::connect(&lane, &JobLane::failed, [&](const QString& text) { message = text; });
    lane.submit([](const Supervision&) -> JobLane::Delivery { throw InputError("dt is zero"); });
    ASSERT_TRUE(eventually([&] { return !lane.isBusy(); }));
    EXPECT_EQ(message.toStdString(), "dt is zero");
}

TEST_F(Lanes, DestroyingALaneStopsItsJobAndDeliversNothing) {
    {
        JobLane doomed;
        doomed.submit(endless(1));
        ASSERT_TRUE(eventually([&] { return begun == 1; }));
    }
    QCoreApplication::processEvents();
    EXPECT_EQ(ended, 1);
    EXPECT_TRUE(delivered.empty());
}

}  // namespace
}  // namespace meander::ui

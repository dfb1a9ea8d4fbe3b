#include <gtest/gtest.h>

#include <QDirIterator>
#include <QTemporaryDir>

#include <cmath>

#include "document/file/document_file.h"
#include "files/recovery.h"
#include "state/document.h"
#include "ui/support/waiting.h"
#include "worker/verdicts.h"

namespace meander::ui {
namespace {

QString decay(int rate) {
    return QString("x' = -k x\nk = %1\nx(0) = 1\nt in [0, 1]").arg(rate);
}

/// The document and the threads that compute from it, with no window.
class Workers : public testing::Test {
protected:
    Workers() { document.addModel("decay", decay(1)); }

    void settle() {
        ASSERT_TRUE(eventually([this] {
            return !document.isReadingText() && !verdicts.isBusy() &&
                   std::ranges::none_of(runs.feeds(), &Feed::isBusy);
        }));
    }

    void setRate(double rate) {
        document.edit({}, [rate](meander::Setup& setup) { setup.values["k"] = rate; });
    }

    void startEndlessRun() {
        document.addModel("endless", "x'' = -x\nx(0) = 1\nt in [0, 1e7]\nmethod: rk4\ndt: 0.01");
        ASSERT_TRUE(eventually([this] { return runs.main.progress().has_value(); }));
    }

    static double endOf(const RunFeed& feed, std::size_t run = 0) {
        return feed.answer()->result.at(run).trajectory.variables[0].back();
    }

    Document document{"exponential"};
    Runs runs{document};
    Verdicts verdicts{document, runs};
};

TEST_F(Workers, AfterADragEveryRunAnswersToTheLastValue) {
    document.edit({}, [](meander::Setup& setup) {
        setup.comparison = Method::Rk4;
        setup.furtherStarts = {{{"x", 2}}, {{"x", 3}}, {{"x", 4}}};
    });
    document.beginDrag();
    for (int move = 1; move <= 100; ++move) {
        setRate(move / 50.0);
        QTest::qWait(move % 3);
    }
    document.endDrag();
    settle();
    EXPECT_NEAR(endOf(runs.main), std::exp(-2), 1e-6);
    EXPECT_NEAR(endOf(runs.comparison), std::exp(-2), 1e-6);
    EXPECT_NEAR(endOf(runs.further, 1), 3 * std::exp(-2), 1e-6);
    EXPECT_NE(verdicts.of(firstTraceOf(runs.main).value()), nullptr);
}

TEST_F(Workers, NoAnswerLandsOnAnotherModel) {
    int answers = 0;
    QObject::connect(&runs.main, &Feed::updated, &runs, [&] {
        if (const auto& answer = runs.main.answer()) {
            ++answers;
            EXPECT_EQ(&answer->request.problems[0].model(), &document.setup().model());
        }
    });
    for (int turn = 0; turn < 60; ++turn) {
        document.switchTo(std::array{"decay", "sir", "oscillator"}.at(turn % 3));
        QTest::qWait(turn % 4);
    }
    settle();
    EXPECT_GT(answers, 0);
}

TEST_F(Workers, ARunThatIsStoppedKeepsWhatItHas) {
    startEndlessRun();
    runs.main.finishEarly();
    ASSERT_TRUE(eventually([this] { return !runs.main.isBusy(); }));
    const Trajectory& run = runs.main.answer()->result.front().trajectory;
    EXPECT_EQ(run.summary.outcome.reason, Termination::Cancelled);
    EXPECT_NEAR(endOf(runs.main), std::cos(run.times.back()), 1e-2);
}

TEST_F(Workers, AModelCanBeClosedWhileItIsSolvedAndRead) {
    startEndlessRun();
    document.editText(decay(5));
    document.close("endless");
    settle();
    EXPECT_NEAR(endOf(runs.main), std::exp(-1), 1e-6);
}

TEST_F(Workers, TheLastTypingWinsAndStaysWithItsModel) {
    for (int rate = 2; rate <= 40; ++rate) {
        document.editText(decay(rate));
        rate % 7 == 0 ? document.finishReading() : QTest::qWait(rate % 2);
    }
    document.editText(decay(3));
    document.switchTo("sir");
    ASSERT_TRUE(eventually([this] { return !document.model("decay").unread; }));
    EXPECT_FALSE(document.current().hasUnsavedWork());
    document.switchTo("decay");
    settle();
    EXPECT_NEAR(endOf(runs.main), std::exp(-3), 1e-6);
}

TEST_F(Workers, RecoveryCopiesWorkWhileItChanges) {
    const QTemporaryDir home;
    Recovery recovery(document, home.path());
    const auto copies = [&] {
        return QDirIterator(home.path(), {"*.meander"}, QDir::Files, QDirIterator::Subdirectories);
    };
    int moves = 1;
    ASSERT_TRUE(eventually([&] {
        setRate(++moves);
        return copies().hasNext();
    }));
    const double copied = readDocument(copies().next().toStdString()).settings.values["k"];
    EXPECT_GE(copied, 2);
    EXPECT_LE(copied, moves);
    recovery.finish();
    EXPECT_FALSE(copies().hasNext());
}

}  // namespace
}  // namespace meander::ui

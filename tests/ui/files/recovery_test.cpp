#include "files/recovery.h"

#include <gmock/gmock.h>

#include <QApplication>
#include <QDirIterator>
#include <QProcess>
#include <QTemporaryDir>

#include "ui/support/files.h"
#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;

/// The real program on an X server of its own, typed into from outside.
class RealProgram {
public:
    RealProgram(const QString& home, const QString& model) {
        server_.start("sh",
                      {"-c", "exec Xvfb -displayfd 3 -nolisten tcp -screen 0 1440x900x24 3>&1"});
        EXPECT_TRUE(server_.waitForReadyRead(60'000)) << "Xvfb is needed";
        environment_.insert("DISPLAY", u':' + QString(server_.readLine()).trimmed());
        environment_.insert("QT_QPA_PLATFORM", "xcb");
        environment_.insert("XDG_DATA_HOME", home);
        environment_.insert("XDG_CONFIG_HOME", home);
        program_.setProcessEnvironment(environment_);
        program_.start(MEANDER_PATH, {model});
        EXPECT_TRUE(send(
            {"search", "--sync", "--onlyvisible", "--name", " Meander$", "windowfocus", "--sync"}));
    }
    RealProgram(const RealProgram&) = delete;
    RealProgram& operator=(const RealProgram&) = delete;
    ~RealProgram() {
        kill();
        server_.terminate();
        server_.waitForFinished();
    }

    void typeAtTheEnd(const QString& text) {
        EXPECT_TRUE(send({"key", "ctrl+e", "ctrl+End", "type", text}));
    }

    void kill() {
        program_.kill();
        program_.waitForFinished();
    }

private:
    bool send(const QStringList& words) {
        QProcess tool;
        tool.setProcessEnvironment(environment_);
        tool.start("xdotool", words);
        return tool.waitForFinished(60'000) && tool.exitCode() == 0;
    }

    QProcessEnvironment environment_ = QProcessEnvironment::systemEnvironment();
    QProcess server_;
    QProcess program_;
};

class Recovering : public testing::Test {
protected:
    [[nodiscard]] QString copies() const { return home.filePath("Meander/Meander/recovery"); }

    [[nodiscard]] int copiesOf(const std::string& text) const {
        int count = 0;
        for (QDirIterator files(copies(), {"*.meander"}, QDir::Files, QDirIterator::Subdirectories);
             files.hasNext();) {
            count += contentOf(files.next()).find(text) == std::string::npos ? 0 : 1;
        }
        return count;
    }

    /// Leaves what a window would that died with this text.
    void leaveWork(const QString& text) {
        Document dying;
        const Recovery recovery(dying, copies());
        dying.addModel("draft", "x' = 1");
        dying.editText(text);
        ASSERT_TRUE(eventually([&] { return copiesOf(text.toStdString()) == 1; }));
    }

    QTemporaryDir home;
    WindowDriver app{"sir"};
};

TEST_F(Recovering, AKillInMidEditLosesNothingAndSparesTheOtherWindow) {
    const QString file = writeFile(home.filePath("decay.model"), "x' = -x\nx(0) = 1\n");
    RealProgram killed(home.path(), file);
    RealProgram living(home.path(), "logistic");
    killed.typeAtTheEnd("y = (half done");
    living.typeAtTheEnd("# still at work");
    ASSERT_TRUE(eventually([&] { return copiesOf("half done") + copiesOf("at work") == 2; }));
    killed.kill();

    Recovery recovery(app.document, copies());
    recovery.offerLeftWork(&app.window);
    EXPECT_EQ(answer(app, "Restore"), "Meander ended before this work was saved. decay.model");
    EXPECT_EQ(app.setup().source->text, "x' = -x\nx(0) = 1\ny = (half done");
    EXPECT_EQ(app.setup().conditions().start, std::vector{1.0});
    EXPECT_TRUE(app.window.isWindowModified());

    app.key(Qt::Key_S, Qt::ControlModifier);
    EXPECT_THAT(contentOf(file), HasSubstr("half done"));
    recovery.finish();
    EXPECT_EQ(copiesOf("half done"), 0);
    EXPECT_EQ(copiesOf("at work"), 1);
}

TEST_F(Recovering, TheOfferStandsUntilItIsTakenOrDeclined) {
    leaveWork("x' = 12345");
    Recovery recovery(app.document, copies());
    recovery.offerLeftWork(&app.window);
    answer(app, "Ask next time");
    QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    recovery.offerLeftWork(&app.window);
    answer(app, "Discard");
    EXPECT_EQ(copiesOf("12345"), 0);
}

TEST_F(Recovering, RestoredWorkSurvivesASecondDeath) {
    leaveWork("x' = 12345");
    {
        Recovery recovery(app.document, copies());
        recovery.offerLeftWork(&app.window);
        answer(app, "Restore");
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
    }
    WindowDriver third;
    Recovery recovery(third.document, copies());
    recovery.offerLeftWork(&third.window);
    answer(third, "Restore");
    EXPECT_EQ(third.setup().source->text, "x' = 12345");
}

TEST_F(Recovering, ACopyGoesWhenItsWorkIsUndone) {
    const Recovery recovery(app.document, copies());
    app.enter("until", "12345");
    ASSERT_TRUE(eventually([&] { return copiesOf("12345") == 1; }));
    app.clickCommand("undo");
    EXPECT_TRUE(eventually([&] { return copiesOf("12345") == 0; }));
}

TEST_F(Recovering, ACopyFromANewerVersionIsLeftAlone) {
    QDir().mkpath(copies() + "/other");
    writeFile(copies() + "/other/a.meander", R"({"format": "meander", "version": 777})");
    Recovery recovery(app.document, copies());
    QString warning;
    QObject::connect(&recovery, &Recovery::warned, [&](const QString& text) { warning = text; });
    recovery.offerLeftWork(&app.window);
    recovery.finish();
    EXPECT_THAT(warning.toStdString(), HasSubstr("newer Meander"));
    EXPECT_EQ(copiesOf("777"), 1);
}

}  // namespace
}  // namespace meander::ui

#include <gmock/gmock.h>
#include <sys/resource.h>
#include <unistd.h>

#include <QApplication>
#include <QDir>
#include <QListWidget>
#include <QTemporaryDir>
#include <QTest>
#include <QUndoGroup>

#include <csignal>

#include "document/dataset.h"
#include "ui/support/files.h"
#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"
#include "window/status_line.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;

const std::string decay = "# Keep me\nx' = -k x   # Stock\nk = 1\nx(0) = 1\n";

void openFile(WindowDriver& app, const QString& path) {
    app.key(Qt::Key_O, Qt::ControlModifier);
    chooseFile(app, path);
    app.settle();
}

void saveAs(WindowDriver& app, const QString& path) {
    app.key(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier);
    chooseFile(app, path);
}

std::vector<std::vector<double>> curvesOn(const Plot& plot) {
    std::vector<std::vector<double>> curves;
    for (const Curve& curve : layersOf<Curve>(plot)) {
        curves.emplace_back(curve.samples.y.begin(), curve.samples.y.end());
    }
    return curves;
}

class KeepingWork : public testing::Test {
protected:
    [[nodiscard]] QString path(const QString& name) const { return folder.filePath(name); }
    [[nodiscard]] std::string text() const { return app.setup().source->text; }

    void expectSaveToFailWith(const std::string& cause) {
        const std::string before = contentOf(path("lesson.meander"));
        app.enter("field:r", "0.25");
        app.key(Qt::Key_S, Qt::ControlModifier);
        EXPECT_THAT(answer(app, "OK"), HasSubstr(cause));
        EXPECT_EQ(contentOf(path("lesson.meander")), before);
        EXPECT_EQ(QDir(folder.path()).entryList(QDir::Files), QStringList{"lesson.meander"});
        EXPECT_TRUE(app.window.isWindowModified());
    }

    QTemporaryDir folder;
    WindowDriver app{"exponential"};
};

TEST_F(KeepingWork, ANameWithoutItsEndingReplacesNothingUnasked) {
    writeFile(path("thesis.meander"), "");
    saveAs(app, path("thesis"));
    EXPECT_THAT(answer(app, "Cancel"), HasSubstr("thesis.meander already exists"));
    EXPECT_EQ(contentOf(path("thesis.meander")), "");
    saveAs(app, path("thesis"));
    answer(app, "Choose another name");
    chooseFile(app, path("other"));
    EXPECT_THAT(contentOf(path("other.meander")), HasSubstr("Exponential"));
    saveAs(app, path("thesis"));
    answer(app, "Replace");
    EXPECT_THAT(contentOf(path("thesis.meander")), HasSubstr("Exponential"));
}

TEST_F(KeepingWork, AStudentSeesThePictureThatWasSaved) {
    app.clickCommand("pin");
    app.clickCommand("data");
    app.settle();
    app.click("fit");
    app.settle();
    app.clickTab("Table");
    app.plot("time").setFocus();
    app.key(Qt::Key_Plus);
    app.settle();
    const View view = app.plot("time").view();
    const auto curves = curvesOn(app.plot("time"));
    saveAs(app, path("lesson"));
    EXPECT_FALSE(app.window.isWindowModified());
    app.document.switchTo("exponential");
    EXPECT_FALSE(app.document.current().hasUnsavedWork());

    WindowDriver student("sir");
    openFile(student, path("lesson.meander"));
    EXPECT_EQ(student.plot("time").view(), view);
    EXPECT_EQ(curvesOn(student.plot("time")), curves);
    EXPECT_EQ(layersOf<Area>(student.plot("time")).size(), 2U);
    EXPECT_NO_THROW(std::ignore = student.widget("table"));
    EXPECT_FALSE(student.window.isWindowModified());
}

TEST_F(KeepingWork, AModelFileKeepsItsCommentsAndTheLastKeyTyped) {
    openFile(app, writeFile(path("decay.model"), decay));
    app.click("edit");
    app.key(Qt::Key_End, Qt::ControlModifier);
    app.type("# unfinished (");
    app.key(Qt::Key_S, Qt::ControlModifier);
    EXPECT_EQ(contentOf(path("decay.model")), decay + "# unfinished (");
    EXPECT_FALSE(app.window.isWindowModified());

    app.enter("field:k", "2");
    app.key(Qt::Key_S, Qt::ControlModifier);
    chooseFile(app, path("decay"));
    EXPECT_THAT(contentOf(path("decay.meander")), HasSubstr("\"k\": 2"));
}

TEST_F(KeepingWork, AFullDiskLeavesTheOldFileWhole) {
    saveAs(app, path("lesson"));
    rlimit limit{};
    getrlimit(RLIMIT_FSIZE, &limit);
    const rlimit small{100, limit.rlim_max};
    const auto handler = std::signal(SIGXFSZ, SIG_IGN);
    setrlimit(RLIMIT_FSIZE, &small);
    expectSaveToFailWith("File too large");
    setrlimit(RLIMIT_FSIZE, &limit);
    std::signal(SIGXFSZ, handler);
}

TEST_F(KeepingWork, AReadOnlyFolderLeavesTheOldFileWhole) {
    saveAs(app, path("lesson"));
    using std::filesystem::perms;
    std::filesystem::permissions(folder.path().toStdString(), perms{0555});
    // Permissions do not bind root, but they do bind one who acts as nobody.
    const bool root = geteuid() == 0;
    ASSERT_TRUE(!root || seteuid(65534) == 0);
    expectSaveToFailWith("Could not write");
    ASSERT_TRUE(!root || seteuid(0) == 0);
    std::filesystem::permissions(folder.path().toStdString(), perms{0755});
}

TEST_F(KeepingWork, ADocumentThatCannotBeReadIsRefusedAndNeverReplaced) {
    for (const auto& [content, reason] :
         {std::pair(R"({"format": "meander", "version": 3})", "newer Meander"),
          {R"({"format": "meander", "version": 1, "mod)", "ends too soon"}}) {
        openFile(app, writeFile(path("other.meander"), content));
        EXPECT_THAT(answer(app, "OK"), HasSubstr(reason));
        saveAs(app, path("other.meander"));
        EXPECT_THAT(answer(app, "OK"), HasSubstr("was not replaced"));
        EXPECT_EQ(contentOf(path("other.meander")), content);
        EXPECT_EQ(app.setup().id, "exponential");
    }
}

TEST_F(KeepingWork, ClosingAsksAboutEachModelWithUnsavedWork) {
    app.enter("field:r", "0.25");
    app.pick("logistic");
    app.writeModel("x' = (");
    app.key(Qt::Key_Q, Qt::ControlModifier);
    EXPECT_THAT(answer(app, "Cancel"), HasSubstr("2 models"));
    EXPECT_TRUE(app.window.isVisible());

    app.key(Qt::Key_Q, Qt::ControlModifier);
    const auto& list = *QApplication::activeModalWidget()->findChild<QListWidget*>();
    EXPECT_EQ(list.item(0)->text(), "Logistic growth");
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {},
                      list.visualItemRect(list.item(1)).topLeft() + QPoint(9, 8));
    answer(app, "Save ticked");
    chooseFile(app, path("two"));
    chooseFile(app, path("one"));
    EXPECT_TRUE(eventually([&] { return !app.window.isVisible(); }));
    EXPECT_THAT(contentOf(path("one.meander")), HasSubstr("\"r\": 0.25"));
    EXPECT_THAT(contentOf(path("two.meander")), HasSubstr("x' = ("));
}

TEST_F(KeepingWork, LookingRoundOrUndoingLeavesNothingToAskAbout) {
    app.choose("presets", "Decline");
    app.enter("field:r", "0.25");
    EXPECT_TRUE(app.window.isWindowModified());
    app.clickCommand("undo");
    app.key(Qt::Key_Q, Qt::ControlModifier);
    EXPECT_FALSE(app.window.isVisible());
}

TEST_F(KeepingWork, TheNextWindowHasTheFileInItsPickerUntilItIsClosed) {
    openFile(app, writeFile(path("a <b>reef.model"), decay));
    WindowDriver next;
    next.restoreLayout();
    auto& list = next.find<QListWidget>("models");
    const auto listed = [&] { return list.findItems("a <b>reef.model", Qt::MatchExactly); };
    list.scrollToItem(listed().at(0));
    next.click(*list.viewport(), list.visualItemRect(listed().at(0)).center());
    next.settle();
    EXPECT_EQ(next.setup().source->text, decay);
    next.enter("field:k", "3");
    next.key(Qt::Key_W, Qt::ControlModifier);
    answer(next, "Discard");
    EXPECT_TRUE(listed().isEmpty());
    EXPECT_EQ(contentOf(path("a <b>reef.model")), decay);
}

TEST_F(KeepingWork, FilesThatArriveInQuickSuccessionEachOpenOnce) {
    const QString first = writeFile(path("first.model"), decay);
    ASSERT_TRUE(QFile::link(first, path("link.model")));
    dropFiles(app, {first, path("link.model")});
    dropFiles(app, {writeFile(path("second.model"), decay), path("second.model")});
    app.settle();
    QStringList names;
    for (const OpenModel* model : app.document.ownModels()) {
        names << model->name();
    }
    EXPECT_EQ(names.join(u' ').toStdString(), "first.model second.model");
    EXPECT_EQ(app.setup().id, "second.model");
}

TEST_F(KeepingWork, AModelThatIsClosedUnderAQuestionIsNotReloaded) {
    openFile(app, writeFile(path("decay.model"), decay));
    app.writeModel("x' = 1");
    writeFile(path("decay.model"), "x' = 2");
    ASSERT_TRUE(eventually([] { return QApplication::activeModalWidget() != nullptr; }));
    app.document.close(app.setup().id);  // As the answer to an earlier question would.
    answer(app, "Reload");
    EXPECT_TRUE(app.document.ownModels().empty());
}

TEST_F(KeepingWork, DroppedFilesAllOpenAndAnImportedOneIsNeverWritten) {
    const std::string xpp = "par k=2\nx'=-k*x\ninit x=1\ndone\n";
    dropFiles(app, {writeFile(path("decay.model"), decay), writeFile(path("old.ODE"), xpp)});
    app.settle();
    EXPECT_EQ(app.document.ownModels().size(), 2U);
    EXPECT_EQ(app.setup().conditions().parameters, std::vector{2.0});
    app.key(Qt::Key_S, Qt::ControlModifier);
    chooseFile(app, path("old.ODE"));
    EXPECT_THAT(answer(app, "OK"), HasSubstr("Use Export"));
    EXPECT_EQ(contentOf(path("old.ODE")), xpp);
}

TEST_F(KeepingWork, AFileThatAnotherEditorSavesIsReloadedAndTheSlidersStay) {
    openFile(app, writeFile(path("decay.model"), decay));
    app.enter("field:k", "2");
    for (const char* more : {"y' = x\n", "z' = x\n"}) {
        writeFile(path("decay.model"), decay + more);
        ASSERT_TRUE(eventually([&] { return text() == decay + more; }));
    }
    EXPECT_EQ(app.setup().values.at("k"), 2);
}

TEST_F(KeepingWork, ChangesOnBothSidesAreAskedAbout) {
    openFile(app, writeFile(path("decay.model"), decay));
    app.writeModel("x' = 1");
    writeFile(path("decay.model"), "x' = 2");
    EXPECT_THAT(answer(app, "Keep mine"), HasSubstr("Another program has changed decay.model"));
    EXPECT_EQ(text(), "x' = 1");
    writeFile(path("decay.model"), "x' = 3");
    answer(app, "Reload");
    EXPECT_EQ(text(), "x' = 3");
    EXPECT_FALSE(app.window.isWindowModified());
    app.clickCommand("undo");
    EXPECT_EQ(text(), "x' = 1");
}

TEST_F(KeepingWork, WorkWhoseFileIsDamagedOrGoneCountsAsUnsaved) {
    saveAs(app, path("lesson"));
    writeFile(path("lesson.meander"), "{");
    ASSERT_TRUE(eventually([&] { return app.window.isWindowModified(); }));
    EXPECT_THAT(app.window.status().statement().text.toStdString(), HasSubstr("damaged"));
    app.key(Qt::Key_S, Qt::ControlModifier);
    EXPECT_THAT(answer(app, "OK"), HasSubstr("was not replaced"));
    QFile::remove(path("lesson.meander"));
    app.key(Qt::Key_S, Qt::ControlModifier);
    EXPECT_THAT(contentOf(path("lesson.meander")), HasSubstr("Exponential growth"));
}

}  // namespace
}  // namespace meander::ui

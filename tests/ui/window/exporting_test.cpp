#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QDoubleSpinBox>
#include <QFileDialog>
#include <QImageReader>
#include <QLineEdit>
#include <QProcess>
#include <QSvgRenderer>
#include <QTemporaryDir>
#include <QTest>
#include <QToolButton>
#include <QUndoGroup>

#include <cmath>

#include "files/atomic_file.h"
#include "theme/theme.h"
#include "ui/support/files.h"
#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"
#include "window/status_line.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;
using testing::Not;

QList<QStringList> rowsOf(const std::string& csv) {
    QList<QStringList> rows;
    for (const QString& line : QString::fromStdString(csv).split('\n', Qt::SkipEmptyParts)) {
        rows << line.trimmed().split(',');
    }
    return rows;
}

int pixelsOf(const QImage& image, QColor colour) {
    int count = 0;
    for (int y = 0; y < image.height(); ++y) {
        for (int x = 0; x < image.width(); ++x) {
            count += static_cast<int>(image.pixelColor(x, y) == colour);
        }
    }
    return count;
}

class Exporting : public testing::Test {
protected:
    Exporting() {
        QObject::connect(&app.window.exporter(), &Exporter::finished, [this] { ++finished; });
    }

    void clickInMenu(const QString& panel, const QString& entry) const {
        const Plot& plot = app.plot(panel);
        WindowDriver::clickEntry(app.openMenu(plot, plot.plotArea().center().toPoint()), entry);
    }

    /// Goes through the chart's menu and the dialogs, and returns the file's path.
    QString save(const QString& panel, const QString& entry, const QString& fileName) {
        clickInMenu(panel, panel + ':' + entry);
        if (auto* width = app.window.findChild<QDoubleSpinBox*>("width"); width != nullptr) {
            for (const auto& [name, text] : {std::pair("width", "12.7"), {"resolution", "200"}}) {
                auto* field = app.window.findChild<QAbstractSpinBox*>(name);
                field->selectAll();
                QTest::keyClicks(field, QString(text).replace('.', QLocale().decimalPoint()));
            }
            QTest::keyClick(width, Qt::Key_Return);
        }
        const int before = finished;
        chooseFile(app, folder.filePath(fileName));
        EXPECT_TRUE(eventually([&] { return finished > before; }));
        return folder.filePath(fileName);
    }

    QTemporaryDir folder;
    WindowDriver app{"oscillator"};
    int finished = 0;
};

TEST_F(Exporting, APngHasTheChosenSizeAndTheCurves) {
    const QImage image(save("time", "png", "a.png"));
    EXPECT_EQ(image.width(), 1000);
    EXPECT_GT(pixelsOf(image, Theme::light().series[0]), 2000);
    EXPECT_GT(pixelsOf(image, Theme::light().series[1]), 2000);
}

TEST_F(Exporting, AnSvgIsVectorsInWhichALabelStaysText) {
    app.writeModel("u' = v # <b>x</b> & y\nv' = -u\nu(0) = 1\nv(0) = 0\n");
    app.settle();
    const QString path = save("phase", "svg", "a.svg");
    EXPECT_TRUE(QSvgRenderer(path).isValid());
    EXPECT_THAT(contentOf(path), HasSubstr("&lt;b&gt;x&lt;/b&gt; &amp; y"));
    EXPECT_THAT(contentOf(path), HasSubstr("du/dt = 0"));
    EXPECT_THAT(contentOf(path), Not(HasSubstr("<image")));
}

TEST_F(Exporting, APdfHasItsText) {
    QProcess reader;
    reader.start("pdftotext", {save("error", "pdf", "a.pdf"), "-"});
    ASSERT_TRUE(reader.waitForFinished());
    EXPECT_THAT(reader.readAllStandardOutput().toStdString(), HasSubstr("RK4, order 4.0"));
}

TEST_F(Exporting, TheTimeSeriesCsvHoldsTheSolution) {
    const QList<QStringList> rows = rowsOf(contentOf(save("time", "csv", "a.csv")));
    ASSERT_GT(rows.size(), 100);
    EXPECT_EQ(rows.front().mid(0, 3), (QStringList{"t", "u", "v"}));
    EXPECT_EQ(rows.back()[0].toDouble(), 10);
    for (const QStringList& row : rows.mid(1)) {
        ASSERT_NEAR(row[1].toDouble(), std::cos(row[0].toDouble()), 1e-7);
    }
}

TEST_F(Exporting, ThePhasePlaneCsvHoldsTrajectoriesNullclinesAndField) {
    std::map<QString, int> counts;
    for (const QStringList& row : rowsOf(contentOf(save("phase", "csv", "a.csv")))) {
        ASSERT_EQ(row.size(), 6);
        ++counts[row[0]];
        if (row[0] == "field") {
            ASSERT_EQ(row[4], row[3]);
        } else if (row[0] == "v nullcline 1") {
            ASSERT_NEAR(row[2].toDouble(), 0, 1e-9);
        }
    }
    for (const char* curve : {"trajectory", "euler", "u nullcline 1", "v nullcline 1", "field"}) {
        EXPECT_GE(counts[curve], 2) << curve;
    }
}

TEST_F(Exporting, TheClipboardTakesThePictureAndTheNumbers) {
    clickInMenu("time", "time:copy-picture");
    ASSERT_TRUE(eventually([&] { return finished == 1; }));
    EXPECT_GT(pixelsOf(QApplication::clipboard()->image(), Theme::light().series[0]), 1000);
    clickInMenu("error", "error:copy-numbers");
    ASSERT_TRUE(eventually([&] { return finished == 2; }));
    EXPECT_THAT(QApplication::clipboard()->text().toStdString(), HasSubstr("\nheun\t"));
}

TEST_F(Exporting, AFailureIsReportedWithItsCause) {
    app.window.exporter().savePicture(app.find<ChartPanel>("time"), folder.filePath("gone/a.svg"),
                                      FileFormat::Svg, {});
    ASSERT_TRUE(eventually([&] { return finished == 1; }));
    EXPECT_EQ(app.window.status().statement().mood, Statement::Mood::Bad);
    EXPECT_THAT(app.window.status().statement().text.toStdString(),
                HasSubstr("gone/a.svg: No such"));
}

TEST_F(Exporting, AChartThatGoesWhileItsFileIsChosenIsNotExported) {
    clickInMenu("phase", "phase:svg");
    QTest::keyClick(QApplication::activeModalWidget(), Qt::Key_Return);
    app.document.switchTo("exponential");  // As a file does that was still being read.
    chooseFile(app, folder.filePath("a.svg"));
    ASSERT_TRUE(eventually([&] { return finished == 1; }));
    EXPECT_THAT(app.window.status().statement().text.toStdString(), HasSubstr("no longer on show"));
    EXPECT_FALSE(QFile::exists(folder.filePath("a.svg")));
}

TEST(AtomicFile, AWriteThatIsAbandonedLeavesTheOldFileAndNothingElse) {
    const QTemporaryDir folder;
    const QString path = folder.filePath("a.csv");
    writeAtomically(path, QByteArray("old"));
    writeAtomically(path, [](std::ostream& out) { return !(out << "new"); });
    EXPECT_EQ(contentOf(path), "old");
    EXPECT_EQ(QDir(folder.path()).entryList(QDir::Files | QDir::Hidden).size(), 1);
}

TEST_F(Exporting, APictureNamesItsMethodAndExplainsItsFading) {
    app.choose("method", "Euler");
    app.settle();
    EXPECT_THAT(
        contentOf(save("time", "svg", "a.svg")),
        testing::AllOf(HasSubstr("Method: Euler, dt = 0.05."), HasSubstr("Faded after t = ")));
}

TEST_F(Exporting, NumbersComeAtRoundTimes) {
    app.enter("until", "20");
    app.settle();
    const QList<QStringList> rows =
        rowsOf(contentOf(save("time", "csv:Numbers every 0.5", "a.csv")));
    ASSERT_EQ(rows.size(), 42);
    EXPECT_EQ(rows[4][0], "1.5");
}

TEST_F(Exporting, AFitsEstimatesAreATable) {
    app.pick("lynx-hare");
    app.settle();
    app.clickCommand("data");
    app.click("fit");
    app.settle();
    const QList<QStringList> rows =
        rowsOf(contentOf(save("time", "csv:The fit's estimates", "a.csv")));
    EXPECT_EQ(rows.at(0).join(u'|'),
              "name|estimate|standard error|95% low|95% high|profile low|profile high");
    EXPECT_EQ(rows.at(1)[0], "a");
    EXPECT_LT(rows[1].at(5).toDouble(), rows[1][1].toDouble());
    EXPECT_NEAR(rows[1][1].toDouble(), 0.4812, 1e-4);
    EXPECT_LT(rows[1][3].toDouble(), rows[1][1].toDouble());
}

TEST_F(Exporting, PlayAndASliderBecomeAnimationsThatLeaveNoTrace) {
    app.pick("logistic");
    app.settle();
    const meander::Setup before = app.setup();
    for (const QString slider : {"", "K"}) {
        const Plot& plot = app.plot("time");
        WindowDriver::clickPath(app.openMenu(plot, plot.plotArea().center().toPoint()),
                                {"Animation as GIF", "animate:" + slider});
        const int earlier = finished;
        chooseFile(app, folder.filePath("a" + slider + ".gif"));
        ASSERT_TRUE(eventually([&] { return finished > earlier; }));
        QImageReader reader(folder.filePath("a" + slider + ".gif"));
        EXPECT_EQ(reader.imageCount(), 61);
        const QImage first = reader.read();
        EXPECT_EQ(first.pixelColor(1, 1), Qt::white);
        EXPECT_NE(reader.read(), first);
        EXPECT_TRUE(app.setup() == before);
        EXPECT_FALSE(app.document.history().canUndo());
        app.settle();
    }
}

TEST_F(Exporting, AnAnimationIsGivenUpIfItsSliderGoesWhileTheFileIsChosen) {
    app.pick("logistic");
    app.settle();
    const Plot& plot = app.plot("time");
    WindowDriver::clickPath(app.openMenu(plot, plot.plotArea().center().toPoint()),
                            {"Animation as GIF", "animate:K"});
    app.document.addModel("another", "x' = -x\nx(0) = 1");
    chooseFile(app, folder.filePath("a.gif"));
    EXPECT_THAT(app.window.status().statement().text.toStdString(), HasSubstr("model changed"));
    EXPECT_FALSE(QFile::exists(folder.filePath("a.gif")));
}

TEST_F(Exporting, TheModelIsCopiedForAnotherProgramWithItsSliders) {
    app.pick("logistic");
    app.settle();
    app.enter("field:K", "321");
    QMenu& menu = *app.find<QToolButton>("export").menu();
    menu.popup({});
    WindowDriver::clickPath(menu, {"Copy the model as", "R"});
    ASSERT_TRUE(eventually([&] { return finished > 0; }));
    EXPECT_THAT(QGuiApplication::clipboard()->text().toStdString(), HasSubstr("K <- 321"));
}

}  // namespace
}  // namespace meander::ui

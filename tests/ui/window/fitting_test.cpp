#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QApplication>
#include <QClipboard>
#include <QDropEvent>
#include <QLabel>
#include <QMimeData>
#include <QTemporaryDir>
#include <QWindow>

#include "document/dataset.h"
#include "files/atomic_file.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;

const char* const rabbits =
    "Month\tRabbits\n0\t200\n1\t220\n2\t243\n3\t268\n4\t296\n5\t326\n6\t358\n7\t395\n8\t434\n"
    "9\t478\n10\t527\n11\t577\n12\t634\n";

void paste(const WindowDriver& app, const QString& cells) {
    QApplication::clipboard()->setText(cells);
    app.plot("time").setFocus();
    app.key(Qt::Key_V, Qt::ControlModifier);
    app.settle();
}

std::vector<Curve> dataOn(const Plot& plot) {
    std::vector<Curve> curves = layersOf<Curve>(plot);
    std::erase_if(curves, [](const Curve& curve) { return curve.symbol != Symbol::Ring; });
    return curves;
}

TEST(Fitting, GoesFromPasteToFitToUndo) {
    const WindowDriver app("exponential");
    paste(app, rabbits);
    EXPECT_EQ(dataOn(app.plot("time")).at(0).samples.y.back(), 634);
    const std::string atFirst = textOf(app, "misfit");
    app.enter("field:r", "0.3");
    app.settle();
    EXPECT_NE(textOf(app, "misfit"), atFirst);

    app.click("fit");
    app.settle();
    EXPECT_NEAR(app.setup().values.at("r"), 0.09653816345578634, 1e-7);
    EXPECT_EQ(textOf(app, "misfit"), "Sum of squares 29.1093");
    EXPECT_EQ(layersOf<Area>(app.plot("time")).size(), 2U);  // Of the curve, and of new data.
    app.clickTab("Residuals");
    app.settle();
    EXPECT_NEAR(layersOf<Curve>(app.plot("residuals")).at(0).samples.y.back(), -3.0, 0.05);

    app.clickCommand("undo");
    app.settle();
    EXPECT_EQ(app.setup().values.at("r"), 0.3);
    EXPECT_TRUE(layersOf<Area>(app.plot("time")).empty());
    app.clickCommand("undo");
    app.clickCommand("undo");
    app.settle();
    EXPECT_TRUE(dataOn(app.plot("time")).empty());
}

TEST(Fitting, CancelPutsTheSlidersBack) {
    const WindowDriver app("exponential");
    app.clickCommand("data");
    app.settle();
    ASSERT_EQ(dataOn(app.plot("time")).size(), 1U);
    // Both clicks come before the event loop can deliver anything.
    auto& button = app.find<QAbstractButton>("fit");
    button.click();
    button.click();
    app.settle();
    EXPECT_TRUE(app.setup().values.empty());
    EXPECT_FALSE(app.document.isDragging());
}

TEST(Fitting, ACombinationIsNamedInPlaceOfConfidentNumbers) {
    const WindowDriver app;
    app.writeModel("X' = (b - m) X\nb = 0.3\nm = 0.1\nX(0) = 200\nt in [0, 5]\n");
    paste(app, rabbits);
    EXPECT_EQ(app.plot("time").view().x.high, 12);
    app.click("fit");
    app.settle();
    EXPECT_THAT(textOf(app, "fit:remark"), HasSubstr("b - m"));
}

TEST(Fitting, AnAmbiguousDateIsAskedAbout) {
    const WindowDriver app("exponential");
    paste(app, "date,X\n1/2/20,200\n1/3/20,220\n");
    EXPECT_EQ(app.setup().data, nullptr);
    EXPECT_THAT(textOf(app, "data:trouble"), HasSubstr("1/2/20"));
    app.click("answer:0");
    app.settle();
    // The model counts in months. Read the other way, the dates would be a day apart.
    EXPECT_THAT(app.setup().data->matched->observations.series.at(0).times, ElementsAre(0, 1));
}

TEST(Fitting, ADroppedFilesColumnsCanBeMatchedByHand) {
    WindowDriver app;
    const QTemporaryDir folder;
    writeAtomically(folder.filePath("a.csv"),
                    QByteArray("year;voles;owls\n1990;30;4\n1991;47;NA\n1992;70;9\n"));
    QMimeData file;
    file.setUrls({QUrl::fromLocalFile(folder.filePath("a.csv"))});
    QDragEnterEvent enter({600, 400}, Qt::CopyAction, &file, Qt::LeftButton, {});
    QApplication::sendEvent(app.window.windowHandle(), &enter);
    QDropEvent drop({600, 400}, Qt::CopyAction, &file, Qt::LeftButton, {});
    QApplication::sendEvent(app.window.windowHandle(), &drop);
    app.settle();
    EXPECT_THAT(textOf(app, "data:mismatch"), HasSubstr("No column"));
    for (const auto& [variable, column] : {std::pair("column:N", "voles"), {"column:P", "owls"}}) {
        app.choose(variable, column);
        app.settle();
    }
    EXPECT_THAT(textOf(app, "data:remark"), HasSubstr("1990"));
    EXPECT_TRUE(app.find<QAbstractButton>("free:N").isChecked());
    const Samples states = dataOn(app.plot("phase")).at(0).samples;
    EXPECT_THAT(std::vector(states.x.begin(), states.x.end()), ElementsAre(30, 70));
}

TEST(Fitting, TheLynxAndHareTakeTwoClicks) {
    const WindowDriver app("lynx-hare");
    app.clickCommand("data");
    app.settle();
    EXPECT_THAT(textOf(app, "data:notes"), HasSubstr("Hudson's Bay Company"));
    app.click("fit");
    app.settle();
    EXPECT_EQ(textOf(app, "misfit"), "Sum of squares 594.745");
    EXPECT_NEAR(app.setup().values.at("a"), 0.481199, 1e-5);
}

TEST(Fitting, AnyValueOrVariableOfALargeModelCanBeFound) {
    WindowDriver app;
    QString text;
    for (int i = 0; i < 200; ++i) {
        text += QString("x%1' = -k%1 x%1\nk%1 = 1\nx%1(0) = 8\n").arg(i);
    }
    app.document.addModel("many", text);
    paste(app, "t,level\n0,8\n1,4\n2,2\n");
    app.enter("column:search", "x199");
    app.settle();
    app.choose("column:x199", "level");
    app.settle();
    app.enter("free:search", "k199");
    app.settle();
    app.click(app.widget("free:k199"), {8, 10});
    app.enter("free:search", "k42");
    app.settle();
    EXPECT_NO_THROW(std::ignore = app.widget("free:k199"));
    app.click("fit");
    app.settle();
    EXPECT_NEAR(app.setup().values.at("k199"), 0.693147, 1e-5);
}

TEST(Fitting, OffersToAdoptTheTablesUnitOfTime) {
    const WindowDriver app("exponential");
    paste(app, "Year\tRabbits\n2005\t200\n2006\t220\n2007\t243\n");
    EXPECT_THAT(textOf(app, "data:warning"), HasSubstr("the model's time is in months"));
    app.click("data:unit");
    app.settle();
    EXPECT_EQ(app.setup().model().timeUnit, "years");
    EXPECT_EQ(app.setup().data->matched->observations.warning, "");
}

TEST(Fitting, AFurtherColumnCanBePooled) {
    const WindowDriver app("exponential");
    paste(app, "Month\tRabbits\tRecount\n0\t200\t190\n1\t220\t230\n");
    app.chooseFromTool("replicates:X", "Recount");
    EXPECT_THAT(dataOn(app.plot("time")).at(0).samples.y, ElementsAre(200, 190, 220, 230));
}

}  // namespace
}  // namespace meander::ui

#include <gmock/gmock.h>

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QDropEvent>
#include <QFile>
#include <QMimeData>
#include <QTemporaryDir>
#include <QTest>
#include <QWindow>

#include "core/analyses/fitting/tabled.h"
#include "core/workbook_builder.h"
#include "document/file/document_file.h"
#include "document/file/saved_work.h"
#include "document/pin.h"
#include "document/requests/fit.h"
#include "numerics/mapped.h"
#include "panels/value_table.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

using testing::HasSubstr;

class ObservedData : public testing::Test {
protected:
    void drop(const QString& name, const std::string& bytes) {
        QFile file(folder.filePath(name));
        ASSERT_TRUE(file.open(QIODevice::WriteOnly));
        file.write(QByteArray::fromStdString(bytes));
        file.close();
        QMimeData offered;
        offered.setUrls({QUrl::fromLocalFile(file.fileName())});
        QDragEnterEvent enter({600, 400}, Qt::CopyAction, &offered, Qt::LeftButton, {});
        QApplication::sendEvent(app.window.windowHandle(), &enter);
        QDropEvent event({600, 400}, Qt::CopyAction, &offered, Qt::LeftButton, {});
        QApplication::sendEvent(app.window.windowHandle(), &event);
        app.settle();
    }

    /// In both, ';' stands for a line break.
    void open(std::string model, std::string cells) {
        std::ranges::replace(model, ';', '\n');
        std::ranges::replace(cells, ';', '\n');
        drop("a.model", model);
        if (!cells.empty()) {
            drop("a.csv", cells);
        }
    }

    void press(const QString& name) const {
        app.click(name);
        app.settle();
    }

    void select(const QString& chooser, const QString& entry) const {
        app.choose(chooser, entry);
        app.settle();
    }

    /// From the open list, since each entry on the way there would be an edit.
    void observeAs(const QString& name, const QString& entry) const {
        auto& chooser = app.find<QComboBox>("observe:" + name);
        chooser.setFocus();
        chooser.showPopup();
        chooser.view()->setCurrentIndex(chooser.model()->index(chooser.findText(entry), 0));
        QTest::keyClick(chooser.view(), Qt::Key_Return);
        app.settle();
    }

    [[nodiscard]] std::string cellOf(const QString& table, int row, int column) const {
        return app.find<ValueTable>(table)
            .model()
            ->index(row, column)
            .data()
            .toString()
            .toStdString();
    }

    [[nodiscard]] meander::Setup reopened() const {
        return setupOf(parseDocument(documentText(workOf(app.setup()))));
    }

    QTemporaryDir folder;
    WindowDriver app;
};

TEST_F(ObservedData, AWorkbookOfWeeklyCasesLeadsToR0WithItsInterval) {
    workbook::Sheet sheet{"Weekly", {{"Week ending", "New cases"}}};
    QDate date(2024, 1, 7);
    for (const int cases :
         {62, 184, 603, 1784, 4599, 8028, 8343, 5588, 2720, 1304, 518, 246, 128, 52, 20, 8, 5, 2}) {
        sheet.rows.push_back({workbook::Date{date.year(), date.month(), date.day()}, cases});
        date = date.addDays(7);
    }
    drop("a.xlsx",
         workbook::bytesOf(
             {{"Read me", {{"Notes"}}}, sheet, {"Other", {{"t", "cases"}, {7, 1}, {14, 3}}}}));
    press("data:epidemic");
    ASSERT_EQ(layersOf<Area>(app.plot("time")).size(), 1U);
    EXPECT_EQ(layersOf<Area>(app.plot("time"))[0].outlines->size(), 18U);
    press("fit");
    EXPECT_EQ(cellOf("fit:estimates", 0, 0), "R0");
    EXPECT_THAT(cellOf("fit:estimates", 0, 2),
                testing::MatchesRegex("1\\.[56][0-9]* to 1\\.[78][0-9]*"));
    const Profile profile = *standingFit(app.setup())->profileOf("R0");
    EXPECT_TRUE((Range{profile.low.value(), profile.high.value()}.contains(1.68)));
    app.window.charts().showPanel("profile");
    app.settle();
    EXPECT_EQ(layersOf<Marker>(app.plot("profile")).at(1).at.x, profile.high);
    press("fit:forecast");
    EXPECT_EQ(app.setup().span().high, 189);
    EXPECT_EQ(standingFit(app.setup())->predictions[0].times.back(), 189);
    EXPECT_EQ(standingFit(reopened())->profileOf("R0")->deviances, profile.deviances);
    select("data:sheet", "Other");
    EXPECT_EQ(app.setup().data->matched->table->rows, 2U);
}

TEST_F(ObservedData, AChoiceWritesTheLineAndTakesAwayWhatTheLastOneAdded) {
    open("S' = -k*S;k = 0.1;S(0) = 100", "t,gone here,se;1,20,2;2,15,2;3,13,1;4,9,1");
    const std::string plain = app.setup().source->text;
    select("column:S", "gone here");
    const auto choose = [&](const QString& name, const QString& entry) {
        observeAs(name, entry);
        return app.setup().source->text.substr(plain.size());
    };
    EXPECT_EQ(choose("S", "Overdispersed, per interval"),
              "\nsize = 10  # Steadiness of gone here\nobserve \"gone here\" ~ "
              "negbinomial(-change(S), size)\n");
    EXPECT_TRUE(app.find<QAbstractButton>("free:size").isChecked());
    EXPECT_EQ(choose("gone here", "Error bars in se"),
              "\ninput se  # Error bars of gone here\nobserve \"gone here\" ~ normal(S, se)\n");
    EXPECT_TRUE(std::ranges::any_of(layersOf<Curve>(app.plot("time")), [](const Curve& curve) {
        return curve.samples.y.size() == 12 && curve.samples.y[0] == 18 && curve.samples.y[1] == 22;
    }));
    EXPECT_EQ(choose("gone here", "Even errors"), "\n");
    EXPECT_EQ(app.setup().data->matched->observations.series.at(0).name, "S");
    app.clickCommand("undo");
    app.settle();
    EXPECT_EQ(app.find<QComboBox>("observe:gone here").currentText(), "Error bars in se");
}

TEST_F(ObservedData, NewCasesOfTheInfectedAreATallyOfTheirInflow) {
    open("S' = -b*S*I;I' = b*S*I - g*I;b = 0.01;g = 0.2;S(0) = 99;I(0) = 1", "t,I;1,2;2,3;3,7");
    observeAs("I", "Counts per interval");
    const std::vector<double> expected =
        MisfitRequest::of(app.setup()).value().compute({}).expected[0];
    const Conditions conditions = app.setup().conditions();
    EXPECT_NEAR(expected[0] + expected[1] + expected[2],
                99 - solve(app.setup().system(), conditions).variables[0].back(), 1e-7);
    observeAs("I", "Counts");
    EXPECT_THAT(app.setup().source->text, testing::EndsWith("I(0) = 1\nobserve I ~ poisson(I)\n"));
}

TEST_F(ObservedData, AModelsOwnScatterIsFreeOnlyWhileItIsUsedAndRatesFollowTheUnit) {
    app.pick("case-counts");
    drop("a.csv", "week,cases\n1,2\n2,3\n3,7\n");
    observeAs("cases", "Counts per interval");
    EXPECT_FALSE(app.find<QAbstractButton>("free:size").isChecked());
    observeAs("cases", "Overdispersed, per interval");
    EXPECT_TRUE(app.find<QAbstractButton>("free:size").isChecked());
    EXPECT_EQ(app.setup().model().parameters.size(), 5U);
    press("data:unit");
    EXPECT_EQ(app.setup().model().parameters[1].unit, "per week");
}

TEST_F(ObservedData, EachGroupHasItsCurveAndFitsAreCompared) {
    open(flaskModel, flaskTable(3, 1));
    press("fit");
    press("fit:keep");
    select("data:groups", "By flask");
    EXPECT_TRUE(app.find<QAbstractButton>("each:N").isChecked());
    press("fit");
    press("fit:keep");
    const auto starts = [&] {
        std::map<std::size_t, double> byColour;
        for (const Curve& curve : layersOf<Curve>(app.plot("time"))) {
            if (curve.symbol == Symbol::None) {
                byColour[curve.stroke.ink.series] = std::round(curve.samples.y[0] / 5);
            }
        }
        return byColour;
    };
    EXPECT_EQ(starts(), (std::map<std::size_t, double>{{0, 1}, {1, 2}, {2, 3}}));
    EXPECT_EQ(cellOf("fit:kept", 1, 1), "0.0");
    EXPECT_GT(std::stod(cellOf("fit:kept", 0, 1)), 100);
    const meander::Setup again = reopened();
    EXPECT_EQ(again.data->kept.size(), 2U);
    EXPECT_NEAR(MisfitRequest::of(again).value().compute({}).rss,
                standingFit(app.setup())->misfit.rss, 1e-6);
    app.enter("field:N", "10");
    app.settle();
    EXPECT_EQ(starts(), (std::map<std::size_t, double>{{0, 2}, {1, 4}, {2, 6}}));
    auto& kept = app.find<ValueTable>("fit:kept");
    kept.setFocus();
    kept.setCurrentIndex(kept.model()->index(0, 0));
    app.key(Qt::Key_Return);
    app.settle();
    EXPECT_TRUE(app.setup().data->matched->observations.groups.empty());
    EXPECT_NEAR(8 - 2 * MisfitRequest::of(app.setup()).value().compute({}).logLikelihood,
                again.data->kept[0].aic, 1e-6);
}

TEST_F(ObservedData, ABadCountIsNamedAndTheTableIsKept) {
    open("N' = N;N(0) = 1;observe n ~ poisson(N)", "t,n;1,2;2,2.5");
    EXPECT_THAT(textOf(app, "data:mismatch"), HasSubstr("On line 3, 2.5"));
    EXPECT_FALSE(app.find<QAbstractButton>("fit").isEnabled());
    EXPECT_THAT(reopened().data->matched->trouble, HasSubstr("On line 3, 2.5"));
}

TEST_F(ObservedData, AnInputIsDrawnAndOutlivesEditsPinsAndSaving) {
    open("input rain;W' = rain;W(0) = 0;t in [0, 4]", "");
    EXPECT_THAT(app.find<Panel>("time").trouble().toStdString(), HasSubstr("a column named rain"));
    drop("a.csv", "t,rain\n0,0\n2,6\n4,2\n");
    const auto ends = [&] {
        return mapped(layersOf<Curve>(app.plot("time")),
                      [](const Curve& curve) { return std::round(curve.samples.y.back()); });
    };
    EXPECT_THAT(ends(), testing::ElementsAre(14, 2));
    app.clickCommand("pin");
    drop("b.csv", "t,rain\n0,1\n4,1\n");
    app.writeModel("input rain\nW' = 2*rain\nW(0) = 0\nt in [0, 4]");
    app.settle();
    EXPECT_THAT(ends(), testing::IsSupersetOf({14, 8}));
    const meander::Setup again = reopened();
    EXPECT_NEAR(solve(again.system(), again.conditions()).variables[0].back(), 8, 1e-9);
    const Problem& pinned = again.pins.at(0)->trace.problem;
    EXPECT_NEAR(solve(pinned.system, pinned.conditions).variables[0].back(), 14, 1e-9);
}

TEST_F(ObservedData, ATypedTablesPointsAreDraggedInTheTextOrOnTheirSliders) {
    open("θ = table(t, (0, 4), (5, 14), (10, a));D' = θ;a = 4;D(0) = 0;t in [0, 10]", "");
    app.window.charts().showPanel("inputs");
    app.settle();
    const Plot& plot = app.plot("inputs");
    const auto drag = [&](Point from, Point to) {
        app.drag(plot, plot.toPixels(from).toPoint(), plot.toPixels(to).toPoint());
        app.settle();
    };
    drag({5, 14}, {3, 10});
    EXPECT_THAT(app.setup().source->text,
                testing::StartsWith("θ = table(t, (0, 4), (3, 10), (10, a))\n"));
    drag({10, 4}, {10, 8});
    EXPECT_EQ(app.setup().values.at("a"), 8);
    EXPECT_NEAR(layersOf<Curve>(app.plot("time")).at(0).samples.y.back(), 3 * 7 + 7 * 9, 1e-8);
    app.clickCommand("undo");
    app.clickCommand("undo");
    EXPECT_THAT(app.setup().source->text, HasSubstr("(5, 14)"));
}

TEST(BuiltInFits, GiveTheAlbacoresYieldAndTheSchoolsR0) {
    for (const auto& [id, value] : {std::pair("albacore", 19.4526), {"school-flu", 3.1913}}) {
        const WindowDriver app(id);
        app.clickCommand("data");
        app.settle();
        app.click("fit");
        app.settle();
        EXPECT_NEAR(standingFit(app.setup())->derived.back().value, value, 1e-3);
    }
}

}  // namespace
}  // namespace meander::ui

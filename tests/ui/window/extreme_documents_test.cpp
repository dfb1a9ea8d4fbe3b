#include <gtest/gtest.h>

#include <QFileInfo>
#include <QTemporaryDir>
#include <QTest>

#include "charts/figure_export.h"
#include "ui/support/files.h"
#include "ui/support/waiting.h"
#include "ui/window/solving_afresh.h"

namespace meander::ui {
namespace {

struct Extreme {
    const char* name;
    QString keys;  ///< Of a document, beyond its model.
};

void PrintTo(const Extreme& extreme, std::ostream* out) {
    *out << extreme.name;
}

QString repeated(int count, const QString& pattern) {
    QStringList items;
    for (int i = 0; i < count; ++i) {
        items << pattern.arg(0.01 * (i + 1));
    }
    return items.join(u',');
}

QString views(const QString& range) {
    QStringList all;
    for (const char* chart : {"phase", "time", "error", "bifurcation", "sweep", "residuals"}) {
        all << QString(R"("%1": {"x": %2, "y": %2, "placed": true})").arg(chart, range);
    }
    return R"("views": {)" + all.join(u',') + u'}';
}

QString data(const QString& times, const QString& values) {
    return QString(R"("data": {"name": "d", "time_column": 0, "columns": {"x": 1},
        "placed_in": [0, 10], "table": {"rows": 3, "columns": [
        {"name": "t", "kind": "numbers", "values": [%1]},
        {"name": "x", "kind": "numbers", "values": [%2]}]}})")
        .arg(times, values);
}

std::vector<Extreme> extremes() {
    const QString logarithmic = R"(, "log_values": true, "log_time": true)";
    const QString both = R"(, "sweep": {"vary": "a", "and": "b"},
                              "bifurcation": {"vary": "a", "and": "b"})";
    const auto ranges = [](const QString& range) {
        return QString(R"("slider_ranges": {"a": %1, "b": %1, "x": %1}, "regions": {"x": %1})")
            .arg(range);
    };
    return {
        {"VastViews", views("[-8e307, 8e307]")},
        {"TinyViews", views("[0, 5e-324]")},
        {"FarViews", views("[1.7e308, 1.79e308]")},
        {"NarrowViews", views("[1, 1.0000000000000002]") + logarithmic},
        {"LogarithmicViews", views("[1e-320, 1e308]") + logarithmic},
        {"VastSpan", R"("span": [-1e300, 1e300], "row_spacing": 1e-300)"},
        {"TinySpan", R"("span": [0, 1e-320], "row_spacing": 1e300)"},
        {"FarSpan", R"("span": [1e300, 1.0000000000000002e300], "level": 1e300)" + logarithmic},
        {"VastRanges", ranges("[-8e307, 8e307]")},
        {"TinyRanges", ranges("[0, 5e-324]")},
        {"LogarithmicRanges", ranges("[1e-300, 1e300]") + both},
        {"VastValues", R"("values": {"a": 1e300, "x": -1.7e308}, "level": -1.7e308)"},
        {"TinyValues", R"("values": {"a": 1e-320, "x": 5e-324}, "level": 1e-300)" + logarithmic},
        {"VastSteps", R"("compare": "euler", "dt": 1e300, "rtol": 1e300, "atol": 1e300,
                         "study_steps": [1e300, 1e299])"},
        {"TinySteps", R"("compare": "euler", "dt": 1e-300, "rtol": 1e-300, "atol": 1e-300,
                         "study_steps": [1e-300, 1e-301])"},
        {"VastData", data("0, 1e299, 1e300", "1.7e308, -1.7e308, 1e-320")},
        {"ManyTrajectories", R"("trajectories": [)" + repeated(300, R"({"x": %1})") + u']'},
        {"ManyPins",
         R"("pins": [)" +
             repeated(300, R"({"values": {"x": %1}, "span": [0, 9], "method": "auto"})") + u']'},
        {"ExtremePins", R"("pins": [
            {"values": {"x": null, "a": "inf"}, "span": [0, 1], "method": "auto"},
            {"values": {"x": 1e300}, "span": [1e300, 2e300], "method": "auto"},
            {"values": {}, "span": [0, 1], "method": "euler", "dt": -1}])"},
    };
}

constexpr std::array extremeModels{
    R"-("x' = y", "y' = a (1 - x^2) y - b x", "x(0) = 1", "y(0) = 0")-",
    R"-("x' = a x - b x^2", "x(0) = 0.1", "exact x = exp(a t)")-",
    R"-("x[n+1] = 3 a x[n] (b - x[n])", "x[0] = 0.1")-",
};

/// Some of these would compute for ever, so the panel gets only a moment.
void lookAt(WindowDriver& app, Panel& panel) {
    std::ignore = QTest::qWaitFor([&] { return panel.isSettled(); }, 200);
    const auto* chart = qobject_cast<ChartPanel*>(&panel);
    if (chart != nullptr && chart->plot().isVisible()) {
        Plot& plot = chart->plot();
        app.moveTo(plot, plot.rect().center());
        plot.repaint();
        EXPECT_FALSE(figureSvg(plot.figure(), plot.view(), {}).isEmpty());
        plot.setFocus();
        app.key(Qt::Key_Minus);
        app.key(Qt::Key_Left);
    }
}

class ExtremeDocument : public testing::TestWithParam<Extreme> {};

TEST_P(ExtremeDocument, OpensAndLeavesAWindowThatStillSolves) {
    const QTemporaryDir folder;
    WindowDriver app("exponential");
    for (std::size_t i = 0; i < extremeModels.size(); ++i) {
        const QString text = QString(R"({"format": "meander", "version": 1, "method": "auto",
            "model": [%1, "a = 1", "b = 1"], %2,
            "shown": {"basins": true, "streamlines": true, "field": true, "regions": true,
                      "peaks": true, "exact": true}})")
                                 .arg(extremeModels.at(i), GetParam().keys);
        const QString path = folder.filePath(QString::number(i) + ".meander");
        dropFiles(app, {writeFile(path, text.toStdString())});
        ASSERT_TRUE(eventually([&] { return !app.window.opener().isBusy(); }));
        ASSERT_EQ(app.document.current().name(), QFileInfo(path).fileName()) << answer(app, "OK");
        app.key(Qt::Key_Space, Qt::ControlModifier);
        for (const QString& name : app.window.charts().panelNames()) {
            lookAt(app, *app.window.charts().showPanel(name));
        }
    }
    expectToSolveAfresh(app);
}

INSTANTIATE_TEST_SUITE_P(Values, ExtremeDocument, testing::ValuesIn(extremes()),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace meander::ui

#include <gtest/gtest.h>

#include <QProcess>
#include <QScopeGuard>
#include <QTemporaryDir>

#include <clocale>
#include <map>
#include <sstream>

#include "charts/figure_export.h"
#include "ui/support/files.h"
#include "ui/support/window_driver.h"
#include "window/chart_area.h"

namespace meander::ui {
namespace {

using Outputs = std::map<std::string, std::string>;

void addExports(const Panel& panel, Outputs& outputs) {
    const std::string name = panel.objectName().toStdString();
    // The error study's numbers include how long each run took.
    for (const CsvSource& source :
         name == "error" ? std::vector<CsvSource>() : panel.csvSources()) {
        std::ostringstream csv;
        source.write(csv, {});
        outputs[name + " " + source.title.toStdString()] = csv.str();
    }
    if (const auto* chart = qobject_cast<const ChartPanel*>(&panel)) {
        const Plot& plot = chart->plot();
        outputs[name + " svg"] = figureSvg(plot.figure(), plot.view(), {}).toStdString();
        const QByteArray pdf = figurePdf(plot.figure(), plot.view(), {});
        outputs[name + " pdf"] = pdf.mid(pdf.indexOf("/MediaBox")).split('/').at(1).toStdString();
    }
}

/// Reads a model and data, takes typing, and then writes all that it can.
Outputs outputsOfSomeWork() {
    const QTemporaryDir folder;
    WindowDriver app("exponential");
    for (const auto& [name, content] :
         {std::pair("a.ode", "x'=y\ny'=a*(1.5-x^2)*y-1.25*x\npar a=0.5\ninit x=1.5\ndone\n"),
          {"a.csv", "t,x\n0.5,1.25\n1.5,-0.75\n2.5,1234.5\n"}}) {
        dropFiles(app, {writeFile(folder.filePath(name), content)});
        app.settle();
    }
    app.clickCommand("pin");
    app.enter("field:a", "0.625");
    app.settle();
    Outputs outputs;
    for (const QString& name : app.window.charts().panelNames()) {
        const Panel* panel = app.window.charts().showPanel(name);
        app.settle();
        addExports(*panel, outputs);
    }
    app.key(Qt::Key_S, Qt::ControlModifier);
    chooseFile(app, folder.filePath("a.meander"));
    outputs["document"] = contentOf(folder.filePath("a.meander"));
    dropFiles(app, {writeFile(folder.filePath("b.meander"), outputs["document"])});
    app.settle();
    EXPECT_EQ(app.setup().id, "b.meander");
    EXPECT_EQ(app.setup().conditions().parameters, std::vector{0.625});
    return outputs;
}

TEST(GermanLocale, ChangesNoDocumentAndNoExport) {
    const Outputs usual = outputsOfSomeWork();

    const QTemporaryDir locales;
    ASSERT_EQ(QProcess::execute("localedef",
                                {"-i", "de_DE", "-f", "UTF-8", locales.filePath("de_DE.UTF-8")}),
              0);
    const auto restore =
        qScopeGuard([c = std::string(std::setlocale(LC_ALL, nullptr)), qt = QLocale()] {
            qunsetenv("LOCPATH");
            std::setlocale(LC_ALL, c.c_str());
            QLocale::setDefault(qt);
        });
    qputenv("LOCPATH", locales.path().toLocal8Bit());
    std::setlocale(LC_ALL, "de_DE.UTF-8");
    QLocale::setDefault(QLocale(QLocale::German, QLocale::Germany));
    ASSERT_EQ(std::to_string(0.5), "0,500000");

    const Outputs german = outputsOfSomeWork();
    EXPECT_GE(usual.size(), 20U);
    for (const auto& [name, content] : usual) {
        EXPECT_TRUE(german.at(name) == content) << name;
    }
}

}  // namespace
}  // namespace meander::ui

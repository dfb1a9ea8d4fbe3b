#include <gmock/gmock.h>

#include <QApplication>
#include <QClipboard>
#include <QLineEdit>
#include <QMenu>
#include <QProcess>
#include <QRegularExpression>
#include <QTableView>
#include <QTemporaryDir>
#include <QTest>
#include <QXmlStreamReader>

#include <set>

#include "charts/figure_export.h"
#include "ui/support/files.h"
#include "ui/support/waiting.h"
#include "ui/support/window_driver.h"
#include "ui/window/readable_text.h"
#include "window/chart_area.h"

namespace meander::ui {
namespace {

using testing::IsSupersetOf;

/// A formula, a tag, a mnemonic and a placeholder. With no slash, it can name a file too.
const QString awkward = "=1+<b>x & %1";

/// Every @ stands for the awkward text.
constexpr std::array models{
    "x' = y # @ [@]\ny' = a (1 - x^2) y - b x # @, @ [@]\nx(0) = 1; y(0) = 0\n",
    "x' = a x - b x^2 # @ [@]\nx(0) = 0.1\nexact x = exp(a t)\n",
    "x[n+1] = 3 a x[n] (b - x[n]) # @ [@]\nx[0] = 0.1\n"};
constexpr auto sharedLines =
    "title: @\ngroup: @\nabout: @\ntime unit: @\npreset \"@\": a = 1.1\n"
    "a = 1 in [-1, 2] # @ [@]\nb = 1 # @\nq = a x # @ [@]\nc = 2 a # @ [@]\n";
constexpr auto table = "t,x,@,\"\"\"@\"\"\"\n0,1,@,\"\"\"@\"\"\"\n1,2,@,-b\n2,1,@,+c\n3,0.5,@,d\n";

std::string filledIn(const QString& pattern) {
    return QString(pattern).replace(u'@', awkward).toStdString();
}

/// The cells of each row, as a spreadsheet would split them.
QList<QStringList> cellsOf(const QString& text, QChar separator) {
    QList<QStringList> rows{{QString()}};
    bool quoted = false;
    for (qsizetype at = 0; at < text.size(); ++at) {
        const QChar letter = text[at];
        if (quoted && text.mid(at, 2) == R"("")") {
            rows.back().back() += text[++at];
        } else if (letter == u'"') {
            quoted = !quoted;
        } else if (!quoted && letter == u'\n') {
            rows.append({QString()});
        } else if (!quoted && letter == separator) {
            rows.back().append(QString());
        } else {
            rows.back().back() += letter;
        }
    }
    return rows;
}

class UsersText : public testing::TestWithParam<int> {
protected:
    void SetUp() override {
        const std::string text = filledIn(QString(models.at(GetParam())) + sharedLines);
        dropFiles(app, {writeFile(path(".model"), text)});
        app.settle();
        ASSERT_TRUE(app.setup().source->valid);
        dropFiles(app, {writeFile(path(".csv"), filledIn(table))});
        app.settle();
        ASSERT_NE(app.setup().data, nullptr);
        app.clickCommand("pin");
        app.document.edit({}, [](meander::Setup& setup) {
            setup.level = 0.5;
            setup.shown = {{"peaks", true}, {"q", true}};
        });
    }

    [[nodiscard]] QString path(const QString& suffix) const {
        return folder.filePath(awkward + suffix);
    }

    /// Wherever the awkward text begins, it goes on as it was written until it is cut short.
    void check(const QString& place, const QString& text) {
        const QString plain = text.simplified();
        for (qsizetype at = plain.indexOf("=1+"); at >= 0; at = plain.indexOf("=1+", at + 1)) {
            const QString seen = plain.mid(at, awkward.size()).section(u'…', 0, 0);
            EXPECT_TRUE(awkward.startsWith(seen)) << (place + ": " + plain).toStdString();
            places.insert(place.toStdString());
        }
    }

    void checkWindow() {
        // Menus are filled as they open, which replaces their submenus.
        QList<QMenu*> menus = app.window.findChildren<QMenu*>();
        menus.removeIf([](const QMenu* menu) { return menu->parent()->inherits("QMenu"); });
        for (QMenu* menu : menus) {
            Q_EMIT menu->aboutToShow();
        }
        for (const auto& [place, text] : readableTextIn(app.window)) {
            check(place, text);
        }
    }

    void checkCells(const QList<QStringList>& rows, const QString& place) {
        const QRegularExpression formula(R"(^\s*([=+@]|-(?![\d.]+(e[-+]?\d+)?$)))");
        for (const QStringList& row : rows) {
            for (const QString& cell : row) {
                EXPECT_FALSE(cell.contains(formula)) << (place + ": " + cell).toStdString();
                check(place, cell);
            }
        }
    }

    void checkCopiedCells() {
        for (QTableView* view : app.window.findChildren<QTableView*>()) {
            QTest::keyClick(view, Qt::Key_A, Qt::ControlModifier);
            QTest::keyClick(view, Qt::Key_C, Qt::ControlModifier);
            checkCells(cellsOf(QApplication::clipboard()->text(), u'\t'), "clipboard");
        }
    }

    void checkNumbers(const CsvSource& source) {
        QApplication::clipboard()->clear();
        std::optional<QString> message;
        const QObject listener;
        QObject::connect(&app.window.exporter(), &Exporter::finished, &listener,
                         [&](Exporter::Result, const QString& said) { message = said; });
        app.window.exporter().copyNumbers(source);
        ASSERT_TRUE(eventually([&] { return message.has_value(); }));
        if (message->startsWith("There is no cycle")) {
            return;
        }
        ASSERT_FALSE(QApplication::clipboard()->text().isEmpty())
            << (source.title + ": " + *message).toStdString();
        QString kind = "csv";
        const QList<QStringList> rows = cellsOf(QApplication::clipboard()->text(kind), u',');
        checkCells(rows, "csv");
        EXPECT_TRUE(cellsOf(QApplication::clipboard()->text(), u'\t') == rows)
            << source.title.toStdString();
    }

    void checkPictures(const Plot& plot) {
        const PageOptions page{.title = awkward, .size = {1400, 900}};
        QXmlStreamReader svg(figureSvg(plot.figure(), plot.view(), page));
        while (!svg.atEnd()) {
            if (svg.readNext() == QXmlStreamReader::StartElement &&
                (svg.name() == u"text" || svg.name() == u"title")) {
                const QString place = "svg " + svg.name().toString();
                check(place, svg.readElementText());
            }
        }
        EXPECT_FALSE(svg.hasError()) << svg.errorString().toStdString();
        const QByteArray pdf = figurePdf(plot.figure(), plot.view(), page);
        QProcess reader;
        reader.start("pdftotext", {"-raw", writeFile(path(".pdf"), pdf.toStdString()), "-"});
        ASSERT_TRUE(reader.waitForFinished());
        check("pdf", reader.readAllStandardOutput());
    }

    QTemporaryDir folder;
    WindowDriver app{"exponential"};
    std::set<std::string> places;
};

TEST_P(UsersText, StaysTextInEveryWidgetAndExport) {
    app.settle();
    app.click("fit");
    for (const QString& name : app.window.charts().panelNames()) {
        const Panel* panel = app.window.charts().showPanel(name);
        app.settle();
        checkWindow();
        if (!panel->whyNot().isEmpty()) {
            continue;
        }
        for (const CsvSource& source : panel->csvSources()) {
            checkNumbers(source);
        }
        if (const auto* chart = qobject_cast<const ChartPanel*>(panel)) {
            checkPictures(chart->plot());
        }
    }
    checkCopiedCells();
    app.window.workArea().showSide(Side::Scaling);
    app.settle();
    checkWindow();
    app.writeModel(QString::fromStdString(filledIn("x' = @\nmethod: @\nplot: @\n\"@\"")));
    app.settle();
    checkWindow();
    EXPECT_THAT(places, IsSupersetOf({"label", "menu", "item", "tooltip", "title", "clipboard",
                                      "svg text", "svg title", "pdf"}));
}

TEST_P(UsersText, StaysTextInQuestions) {
    const auto expectToRead = [this](const QString& reply) {
        ASSERT_TRUE(eventually([] { return QApplication::activeModalWidget() != nullptr; }));
        places.clear();
        for (const auto& [place, text] : readableTextIn(*QApplication::activeModalWidget())) {
            check(place, text);
        }
        EXPECT_TRUE(places.contains("label")) << reply.toStdString();
        answer(app, reply);
    };
    app.key(Qt::Key_W, Qt::ControlModifier);
    expectToRead("Cancel");
    dropFiles(app, {writeFile(path(".meander"), filledIn(R"({"format": "meander", "@": 1})"))});
    expectToRead("OK");

    // Qt's own dialog asks before it replaces a file, in an event loop of its own.
    app.key(Qt::Key_S, Qt::ControlModifier | Qt::ShiftModifier);
    auto* name = app.window.findChild<QLineEdit*>("fileNameEdit");
    ASSERT_NE(name, nullptr);
    name->setText(path(".meander"));
    QTimer::singleShot(0, name, [&] { expectToRead("No"); });
    QTest::keyClick(name, Qt::Key_Return);
}

INSTANTIATE_TEST_SUITE_P(Models, UsersText, testing::Range(0, static_cast<int>(models.size())));

}  // namespace
}  // namespace meander::ui

#include <gmock/gmock.h>

#include <QDir>
#include <QListWidget>
#include <QRegularExpression>
#include <QScrollBar>
#include <QTest>
#include <QTextBlock>
#include <QTextBrowser>
#include <QTextTable>

#include "help/manual.h"
#include "ui/support/window_driver.h"

namespace meander::ui {
namespace {

TEST(Help, ListsEveryPageOfTheManual) {
    QStringList listed;
    for (const ManualPage& page : manualPages()) {
        listed << page.file;
    }
    listed.sort();
    EXPECT_EQ(listed, QDir(":/manual/docs").entryList({"*.md"}));
    EXPECT_TRUE(listed.contains("guide.md"));
}

TEST(Help, EveryLinkAndPictureLeadsSomewhere) {
    const QRegularExpression link(R"(\]\(((?:[\w./-]+\.\w+)?)(?:#([\w-]+))?\))");
    int links = 0;
    for (const ManualPage& page : manualPages()) {
        for (const QRegularExpressionMatch& match : link.globalMatch(manualText(page.file))) {
            SCOPED_TRACE((page.file + ": " + match.captured()).toStdString());
            const QString file = match.captured(1).isEmpty() ? page.file : match.captured(1);
            EXPECT_TRUE(QFile::exists(":/manual/docs/" + file));
            if (match.hasCaptured(2)) {
                QTextDocument target;
                setManualPage(target, file, 600, 1);
                EXPECT_TRUE(target.toHtml().contains("name=\"" + match.captured(2) + u'"'));
            }
            ++links;
        }
    }
    EXPECT_GT(links, 30);
}

TEST(Help, TablesHaveTheHeadersAndBarsOfTheirSource) {
    const QRegularExpression header(R"(^\| (.*) \|\n\| ?---)", QRegularExpression::MultilineOption);
    for (const ManualPage& page : manualPages()) {
        QTextDocument shown;
        setManualPage(shown, page.file, 600, 1);
        QStringList written;
        for (const QRegularExpressionMatch& match : header.globalMatch(manualText(page.file))) {
            written
                << match.captured(1).remove(QRegularExpression(R"([`\[]|\]\(.*\))")).split(" | ");
        }
        QStringList cells;
        for (QTextFrame* frame : shown.rootFrame()->childFrames()) {
            const auto& table = dynamic_cast<QTextTable&>(*frame);
            for (int column = 0; column < table.columns(); ++column) {
                cells << table.cellAt(0, column).firstCursorPosition().block().text();
            }
        }
        EXPECT_EQ(cells.join(u'|').toStdString(), written.join(u'|').toStdString());
        EXPECT_FALSE(shown.toPlainText().contains("\\|")) << page.file.toStdString();
    }
}

TEST(Help, F1OpensTheGuideAndSearchFindsOtherPages) {
    const WindowDriver app;
    app.key(Qt::Key_F1);
    const auto& page = app.find<QTextBrowser>("help:page");
    EXPECT_TRUE(page.toPlainText().startsWith("Guide"));
    EXPECT_TRUE(page.toPlainText().contains(QChar::ObjectReplacementCharacter));

    QTest::keyClicks(&app.widget("help:search"), "heav");
    EXPECT_EQ(app.find<QListWidget>("help:contents").currentItem()->text(), "XPPAUT files");
    EXPECT_EQ(page.extraSelections().at(0).cursor.selectedText(), "heav");
    EXPECT_GT(page.verticalScrollBar()->maximum(), 0);
}

}  // namespace
}  // namespace meander::ui

#include "help/manual.h"

#include <QFile>
#include <QRegularExpression>
#include <QTextBlock>
#include <QTextDocument>
#include <QTextTable>

#include "theme/magnification.h"
#include "theme/theme.h"

// Qt's macro works only outside namespaces. Without it, the linker would leave the pages out.
static void linkManual() {
    Q_INIT_RESOURCE(manual);
}

namespace meander::ui {
namespace {

constexpr auto folder = ":/manual/docs/";

QString contentOf(const QString& resource) {
    linkManual();
    QFile file(resource);
    return file.open(QIODevice::ReadOnly) ? QString::fromUtf8(file.readAll()) : QString();
}

QString anchorOf(const QString& heading) {
    return heading.toLower().remove(QRegularExpression("[^\\w\\- ]")).replace(u' ', u'-');
}

/// Qt's own scaling is coarse, so the picture is scaled once, smoothly, for this screen.
void fitPicture(QTextDocument& document, QTextCursor& cursor, int width, double pixelRatio) {
    QTextImageFormat format = cursor.charFormat().toImageFormat();
    QImage picture(folder + format.name());
    const int shown = std::min(width, picture.width());
    picture = picture.scaledToWidth(qRound(shown * pixelRatio), Qt::SmoothTransformation);
    picture.setDevicePixelRatio(pixelRatio);
    document.addResource(QTextDocument::ImageResource, format.name(), picture);
    format.setWidth(shown);
    cursor.setCharFormat(format);
}

void styleWords(QTextCursor& cursor, bool isCode, int headingLevel) {
    QTextCharFormat format = cursor.charFormat();
    if (isCode || format.fontFixedPitch() ||
        format.fontFamilies().toStringList().contains("monospace")) {
        format.setFontFamilies({"DejaVu Sans Mono", "monospace"});
        format.clearProperty(QTextFormat::FontPointSize);
        format.setProperty(QTextFormat::FontPixelSize, magnified(12));
    }
    if (headingLevel > 0) {
        format.clearProperty(QTextFormat::FontSizeAdjustment);
        format.setProperty(QTextFormat::FontPixelSize, magnified(headingLevel == 1 ? 24 : 17));
        format.setFontWeight(QFont::DemiBold);
        format.setAnchor(true);
        format.setAnchorNames({anchorOf(cursor.block().text())});
    } else if (format.isAnchor()) {
        format.setForeground(Theme::current().accent);
    }
    cursor.setCharFormat(format);
}

void styleBlock(QTextDocument& document, const QTextBlock& block, int width, double pixelRatio) {
    QTextCursor cursor(block);
    QTextBlockFormat format = block.blockFormat();
    const bool isCode = format.hasProperty(QTextFormat::BlockCodeLanguage);
    const int level = format.headingLevel();
    if (isCode) {
        format.setBackground(Theme::current().backdrop);
        format.setNonBreakableLines(false);
    } else if (cursor.currentTable() == nullptr) {
        format.setTopMargin(level > 1 ? 22 : block.textList() != nullptr ? 3 : 10);
        format.setBottomMargin(block.textList() != nullptr ? 3 : 10);
        format.setLineHeight(3, QTextBlockFormat::LineDistanceHeight);
    }
    cursor.setBlockFormat(format);

    // Restyling joins and splits fragments, so their places are taken first.
    QList<std::pair<int, int>> fragments;
    for (auto each = block.begin(); !each.atEnd(); ++each) {
        fragments.emplace_back(each.fragment().position(), each.fragment().length());
    }
    for (const auto& [position, length] : fragments) {
        cursor.setPosition(position);
        cursor.setPosition(position + length, QTextCursor::KeepAnchor);
        cursor.charFormat().isImageFormat() ? fitPicture(document, cursor, width, pixelRatio)
                                            : styleWords(cursor, isCode, level);
    }
}

void styleTable(QTextTable& table) {
    // After code or a heading, Qt opens the first cell with an empty line and styles it like them.
    if (QTextCursor first = table.cellAt(0, 0).firstCursorPosition();
        first.block().text().isEmpty()) {
        first.deleteChar();
        first.setBlockFormat(table.cellAt(0, 1).firstCursorPosition().blockFormat());
    }
    QTextTableFormat format = table.format();
    format.setBorder(1);
    format.setBorderBrush(Theme::current().border);
    format.setBorderStyle(QTextFrameFormat::BorderStyle_Solid);
    format.setBorderCollapse(true);
    format.setCellPadding(5);
    format.setTopMargin(8);
    format.setBottomMargin(8);
    table.setFormat(format);
}

}  // namespace

QList<ManualPage> manualPages() {
    const QRegularExpression row(R"(^\| \[([^\]]+)\]\(docs/([\w-]+\.md)\))",
                                 QRegularExpression::MultilineOption);
    QList<ManualPage> pages;
    for (const QRegularExpressionMatch& match : row.globalMatch(contentOf(":/manual/README.md"))) {
        pages.push_back({match.captured(1), match.captured(2)});
    }
    return pages;
}

QString manualText(const QString& file) {
    return contentOf(folder + file);
}

void setManualPage(QTextDocument& document, const QString& file, int width, double pixelRatio) {
    document.setMarkdown(manualText(file),
                         {QTextDocument::MarkdownDialectGitHub, QTextDocument::MarkdownNoHTML});
    QTextCursor edit(&document);
    edit.beginEditBlock();
    // Qt keeps the backslash of a bar in a table's code.
    for (QTextCursor bar = document.find("\\|"); !bar.isNull(); bar = document.find("\\|", bar)) {
        bar.insertText("|");
    }
    for (QTextBlock block = document.begin(); block.isValid(); block = block.next()) {
        styleBlock(document, block, width, pixelRatio);
    }
    for (QTextFrame* frame : document.rootFrame()->childFrames()) {
        if (auto* table = qobject_cast<QTextTable*>(frame)) {
            styleTable(*table);
        }
    }
    edit.endEditBlock();
}

}  // namespace meander::ui

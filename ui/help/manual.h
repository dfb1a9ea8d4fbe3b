#pragma once

#include <QList>
#include <QString>

class QTextDocument;

// The pages under docs/, which the build embeds so that Help needs neither files nor a network.
namespace meander::ui {

struct ManualPage {
    QString title;
    QString file;  ///< Such as "guide.md".
};

/// In the order of the README's table.
[[nodiscard]] QList<ManualPage> manualPages();

/// Markdown; empty if there is no such page.
[[nodiscard]] QString manualText(const QString& file);

/// Fills the document with a page, in the window's look, with pictures no wider than `width`.
/// A heading is an anchor under the name that links to it use.
void setManualPage(QTextDocument& document, const QString& file, int width, double pixelRatio);

}  // namespace meander::ui

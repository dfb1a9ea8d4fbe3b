#pragma once

#include <QSize>
#include <QStringList>

#include <memory>

#include "window/options.h"

namespace meander::ui {
class Document;
class MainWindow;
class Panel;
}  // namespace meander::ui

namespace meander::window {

// Each throws InputError, naming the flag.

/// A document on MODEL, with the flags applied. Mistakes in the text go to standard error, and
/// so do an import's `notices`.
[[nodiscard]] std::unique_ptr<ui::Document> openDocument(const Options& options,
                                                         QStringList& notices);

/// Brings the panel that --view names to the front.
ui::Panel& showView(ui::MainWindow& window, const std::string& view);

[[nodiscard]] QSize readSize(const std::string& text);

}  // namespace meander::window

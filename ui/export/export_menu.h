#pragma once

class QMenu;
class QWidget;

namespace meander::ui {

class Document;
class Exporter;
class Panel;

/// Adds an entry for each way in which the panel can be exported.
void addExportActions(QMenu& menu, Panel& panel, const Document& document, Exporter& exporter);

/// Adds entries that copy or save the current model for another program.
void addModelExports(QMenu& menu, QWidget* window, const Document& document, Exporter& exporter);

}  // namespace meander::ui

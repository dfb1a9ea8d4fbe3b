#pragma once

class QMenu;

namespace meander::ui {

class Document;
class Exporter;
class Panel;

/// Adds an entry for each way in which the panel can be exported.
void addExportActions(QMenu& menu, Panel& panel, const Document& document, Exporter& exporter);

}  // namespace meander::ui

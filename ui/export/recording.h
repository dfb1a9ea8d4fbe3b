#pragma once

#include <QString>

#include <string>

namespace meander::ui {

class ChartPanel;
class Exporter;
struct Workbench;

/// Plays the chart through the span, or moves a slider through its range if one is named, and saves
/// what it shows as a GIF. It returns at once, and leaves the document as it was.
void recordAnimation(ChartPanel& panel, const Workbench& bench, const std::string& slider,
                     const QString& path, Exporter& exporter);

}  // namespace meander::ui

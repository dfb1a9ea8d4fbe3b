#pragma once

class QHelpEvent;

namespace meander::ui {

class Plot;
struct Legend;

/// Gives the whole text of an elided entry. Returns whether there is one under the pointer.
bool showLegendTip(Plot& plot, const Legend& legend, const QHelpEvent& event);

/// Opens a menu of the entries that did not fit. Choosing one is as a click on it in the legend.
void showLegendRemainder(Plot& plot, const Legend& legend);

}  // namespace meander::ui

#pragma once

#include <cstddef>

class QHelpEvent;

namespace meander::ui {

class Plot;
struct Legend;

/// Gives the whole text of an elided entry. Returns whether there is one under the pointer.
bool showLegendTip(Plot& plot, const Legend& legend, const QHelpEvent& event);

/// A menu of the entries from `first` on: those folded into "+N more", or all for the keyboard.
void showLegendMenu(Plot& plot, const Legend& legend, std::size_t first);

}  // namespace meander::ui

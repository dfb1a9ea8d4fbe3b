#pragma once

#include <QString>

#include "worker/trace.h"

namespace meander::ui {

/// A curve that is kept for comparison.
struct Pin {
    QString text;  ///< Of its model, which may have been edited since.
    Trace trace;   ///< One from a document has no run: `Runs::pins` computes that.
};

/// The setup's pins, as far as they have been computed.
[[nodiscard]] std::vector<Trace> pinnedTraces(const Setup& setup, const Runs& runs);

/// Pins the main curve, unless it is the last one pinned.
void addPin(Setup& setup, const Runs& runs);

}  // namespace meander::ui

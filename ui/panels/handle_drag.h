#pragma once

#include "charts/plot.h"
#include "state/document.h"

namespace meander::ui {

/// Makes the edits of one drag on a chart a single undo.
template <typename Edit>
void duringDrag(Document& document, Plot::DragPhase phase, const Edit& edit) {
    if (phase == Plot::DragPhase::Began) {
        document.beginDrag();
    }
    edit();
    if (phase == Plot::DragPhase::Ended) {
        document.endDrag();
    }
}

}  // namespace meander::ui

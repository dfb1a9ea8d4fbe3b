#pragma once

#include "charts/canvas.h"
#include "charts/scale.h"

namespace meander::ui {

/// A marker or rule that the pointer can take hold of.
struct Handle {
    int number = 0;
    QPointF at;  ///< Its pixel nearest to the pointer.
    Qt::CursorShape cursor = Qt::OpenHandCursor;
};

/// The nearest handle within reach. A marker wins over a rule, and the front over the back.
[[nodiscard]] std::optional<Handle> handleAt(const Figure& figure, const Mapping& mapping,
                                             QPointF pointer);

/// A glow on the handle, to show that it can be dragged.
void paintHandleGlow(Canvas& canvas, const Figure& figure, const Mapping& mapping, int number);

}  // namespace meander::ui

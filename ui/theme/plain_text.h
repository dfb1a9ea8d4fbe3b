#pragma once

#include <QString>

namespace meander::ui {

/// Tooltips are always read as HTML if they look like it.
[[nodiscard]] QString plainToolTip(const QString& text);

}  // namespace meander::ui

#pragma once

#include "document/open_model.h"

namespace meander::ui {

/// All of a model that a document keeps.
[[nodiscard]] storage::Work workOf(const OpenModel& model);

/// The way back, for work that parseDocument has passed. It has no id or file yet.
[[nodiscard]] OpenModel modelOf(const storage::Work& work);

}  // namespace meander::ui

#pragma once

#include <QtCore/qtestsupport_core.h>

namespace meander::ui {

/// Runs the event loop until the condition holds. The limit only keeps a failure from hanging.
template <typename Condition>
[[nodiscard]] bool eventually(Condition condition) {
    return QTest::qWaitFor(condition, 60'000);
}

}  // namespace meander::ui

#pragma once

#include <QString>

namespace meander::ui {

/// The value of what was typed into a number field: 1e-7, 1/12, 0,5 or −3.
/// Throws InputError, with a message to show beside the field.
[[nodiscard]] double readNumber(const QString& typed);

/// A number as one would type it, which readNumber reads back.
[[nodiscard]] QString typedNumber(double value, int significantDigits = 15);

}  // namespace meander::ui

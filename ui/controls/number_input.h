#pragma once

#include <QString>

#include <vector>

namespace meander::ui {

/// The value of what was typed into a number field: 1e-7, 1/12, 0,5 or −3.
/// Throws InputError, with a message to show beside the field.
[[nodiscard]] double readNumber(const QString& typed);

/// A number as one would type it, which readNumber reads back.
[[nodiscard]] QString typedNumber(double value, int significantDigits = 15);

/// The numbers of "0.1, 0.2", "r = 0,1; 0,2" or "0.1,0.2". Empty for one alone. Throws InputError.
[[nodiscard]] std::vector<double> readNumberList(const QString& typed);

}  // namespace meander::ui

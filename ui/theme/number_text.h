#pragma once

#include <QString>

namespace meander::ui {

/// A number for reading: a true minus sign, and 1.5×10⁻⁷ where plain digits would be many.
[[nodiscard]] QString numberText(double value, int significantDigits = 5);

/// The roundest number within `slack` of a value, so that a click gives 120 and not 119.8372.
[[nodiscard]] double roundestNear(double value, double slack);

/// "⁻¹²" for -12.
[[nodiscard]] QString superscriptText(int exponent);

}  // namespace meander::ui

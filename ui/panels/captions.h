#pragma once

#include <QString>

#include "document/setup.h"

namespace meander::ui {

[[nodiscard]] QString withUnit(const QString& caption, const std::string& unit);
/// "θ" for theta; any other name as it is.
[[nodiscard]] QString nameCaption(const std::string& name);
/// "Rabbits", or the name where there is no label.
[[nodiscard]] QString shortCaption(const Naming& naming);
/// "Stock  X (tonnes)".
[[nodiscard]] QString axisCaption(const Naming& naming);
/// "Time (months)".
[[nodiscard]] QString timeCaption(const Model& model);
/// "t = 12.5 months".
[[nodiscard]] QString instantCaption(const Model& model, double time);
/// "dN/dt", or "N[n+1]" for a difference equation.
[[nodiscard]] QString rateCaption(const Model& model, std::size_t variable);
/// "Euler, dt = 0.1".
[[nodiscard]] QString methodCaption(const SolveOptions& options);
[[nodiscard]] QString methodCaption(Method method);

// Of a parameter or a start value that a chart varies.

/// "K", or "N(0)".
[[nodiscard]] QString valueSymbol(const Model& model, const std::string& name);
/// "K = 800".
[[nodiscard]] QString assignmentCaption(const Setup& setup, const std::string& name);
/// "Carrying capacity  K".
[[nodiscard]] QString valueCaption(const Model& model, const std::string& name);

/// "Final".
[[nodiscard]] QString measureCaption(VariationChoice::Measure measure);

/// "S, I in [0, 10⁹]; V in [−80, 50]"
[[nodiscard]] QString rangesCaption(const Model& model, std::span<const Range> ranges);

}  // namespace meander::ui

#pragma once

#include <QString>

#include "meander/solve.h"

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

}  // namespace meander::ui

#pragma once

#include <QString>

#include <string>

#include "document/requests/variation.h"
#include "document/setup.h"

namespace meander::ui {

/// "K", or "N(0)".
[[nodiscard]] QString valueSymbol(const Model& model, const std::string& name);
/// "K = 800".
[[nodiscard]] QString assignmentCaption(const Setup& setup, const std::string& name);
/// "Carrying capacity  K".
[[nodiscard]] QString valueCaption(const Model& model, const std::string& name);

}  // namespace meander::ui

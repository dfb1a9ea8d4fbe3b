#pragma once

#include <QString>

#include <string>
#include <vector>

#include "meander/sweep.h"
#include "worker/feed.h"

namespace meander::ui {

struct Setup;

// For panels that vary a parameter or a start value over its slider's range.

[[nodiscard]] Variation variationOf(const Setup& setup, const std::string& name, std::size_t count);
[[nodiscard]] double currentValue(const Setup& setup, const std::string& name);
/// "K", or "N(0)".
[[nodiscard]] QString valueSymbol(const Model& model, const std::string& name);
/// "K = 800".
[[nodiscard]] QString assignmentCaption(const Setup& setup, const std::string& name);
/// "Carrying capacity  K".
[[nodiscard]] QString valueCaption(const Model& model, const std::string& name);

/// The setup's problem with the varied values set aside, so that their own sliders do not ask for
/// the same picture again.
[[nodiscard]] Problem problemApartFrom(const Setup& setup, const std::vector<Variation>& varied);

}  // namespace meander::ui

#pragma once

#include <string>
#include <string_view>

#include "meander/formula.h"
#include "model/expression/event_manner.h"

namespace meander {

/// Model text that reads back with the same meaning, with only the brackets that it needs.
[[nodiscard]] std::string formulaText(const Formula& formula);

/// A statement of model text.
[[nodiscard]] std::string equationText(const Equation& equation, std::string_view timeName);
[[nodiscard]] std::string eventText(const EventFormulas& event, EventManner manner = {});

/// A finite number that reads back exactly.
[[nodiscard]] Formula numberFormula(double value);

}  // namespace meander

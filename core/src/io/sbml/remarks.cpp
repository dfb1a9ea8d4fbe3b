#include "io/sbml/remarks.h"

#include <fmt/format.h>

#include "meander/outcome.h"

namespace meander::sbml {

void Remarks::refuse(const Origin& origin, std::string_view reason) const {
    throw InputError(placed(origin, reason));
}

void Remarks::notice(const Origin& origin, std::string_view words) {
    notices_.push_back(placed(origin, words));
}

std::string Remarks::placed(const Origin& origin, std::string_view words) const {
    return fmt::format("{}{}: {}{}{}", fileName_,
                       origin.line > 0 ? fmt::format(":{}", origin.line) : "", origin.element,
                       origin.element.empty() ? "" : ": ", words);
}

}  // namespace meander::sbml

#include "analyses/support/region_check.h"

#include <fmt/format.h>

#include <cmath>

#include "meander/outcome.h"

namespace meander {

void requireUsableRange(Range range, std::string_view name) {
    if (!(range.width() > 0 && std::isfinite(range.width()))) {
        throw InputError(fmt::format(
            "The range of {} must run from a finite number up to a greater one, not from {} to {}.",
            name, range.low, range.high));
    }
}

void requireUsableRegion(const Model& model, std::span<const Range> region) {
    if (region.size() != model.variables.size()) {
        throw InputError(fmt::format(
            "The region has {} ranges, but the model needs {}: a range for each variable.",
            region.size(), model.variables.size()));
    }
    for (std::size_t i = 0; i < region.size(); ++i) {
        requireUsableRange(region[i], model.variables[i].name);
    }
}

}  // namespace meander

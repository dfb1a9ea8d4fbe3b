#include "analyses/continuation/parameter_axis.h"

#include <fmt/format.h>

#include <cmath>

#include "analyses/support/region_check.h"

namespace meander {

ParameterAxis::ParameterAxis(const Model& model, ParameterRange parameter)
    : given(std::move(parameter)) {
    const std::optional<std::size_t> found = model.parameterIndex(given.name);
    if (!found) {
        throw InputError(fmt::format("'{}' is no parameter of the model.", given.name));
    }
    index = *found;
    requireUsableRange(given.range, given.name);
    if (given.logarithmic && given.range.low <= 0) {
        throw InputError(fmt::format("A logarithmic range of {} must lie above zero.", given.name));
    }
}

double ParameterAxis::valueAt(double share) const {
    const auto [low, high] = given.range;
    return given.logarithmic && share != 1 ? low * std::pow(high / low, share)
                                           : std::lerp(low, high, share);
}

double ParameterAxis::shareOf(double value) const {
    const auto [low, high] = given.range;
    return given.logarithmic ? std::log(value / low) / std::log(high / low)
                             : (value - low) / (high - low);
}

double ParameterAxis::slopeAt(double share) const {
    return given.logarithmic ? valueAt(share) * std::log(given.range.high / given.range.low)
                             : given.range.width();
}

}  // namespace meander

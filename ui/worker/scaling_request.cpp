#include "worker/scaling_request.h"

namespace meander::ui {

ScalingRequest::ScalingRequest(const Setup& setup)
    : problem{setup.system(), setup.conditions()},
      options{setup.scaledAway.value_or(std::vector<std::string>()), !setup.scaledAway},
      regions(setup.regions),
      sliderRanges(setup.sliderRanges),
      method(setup.method),
      comparison(setup.comparison),
      dt(setup.step()) {
    // The choice may be older than the text.
    std::erase_if(options.remove,
                  [&](const std::string& name) { return !setup.model().parameterIndex(name); });
}

Scaling ScalingRequest::compute(const Supervision& supervision) const {
    Model model = problem.model();
    for (Variable& variable : model.variables) {
        if (const auto region = regions.find(variable.name); region != regions.end()) {
            variable.region = region->second;
        }
    }
    for (Parameter& parameter : model.parameters) {
        if (const auto range = sliderRanges.find(parameter.name); range != sliderRanges.end()) {
            parameter.range = range->second;
        }
    }
    model.method = method;
    model.comparison = comparison;
    model.dt = dt;
    return removeDimensions(model, problem.conditions, options, supervision);
}

}  // namespace meander::ui

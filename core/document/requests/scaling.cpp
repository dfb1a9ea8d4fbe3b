#include "document/requests/scaling.h"

namespace meander::inline document {

ScalingRequest::ScalingRequest(const Setup& setup)
    : problem(setup.problem()),
      options{setup.scaledAway.value_or(std::vector<std::string>()), !setup.scaledAway},
      regions(setup.regions),
      sliderRanges(setup.sliderRanges),
      method(setup.method),
      comparison(setup.comparison),
      dt(setup.chosenStep ? setup.chosenStep : setup.model().dt) {
    // The choice may be older than the text.
    std::erase_if(options.remove,
                  [&](const std::string& name) { return !setup.model().parameterIndex(name); });
}

Scaling ScalingRequest::compute(const Supervision& supervision) const {
    Model model = withRegions(problem.model(), regions);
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

}  // namespace meander::inline document

#include "model/features/features.h"

#include <algorithm>

namespace meander {

std::vector<Feature> featuresOf(const Model& model, const Conditions& conditions) {
    std::vector features{model.discrete ? Feature::NextValues : Feature::Rates};
    const bool stops = conditions.nonnegative.empty()
                           ? std::ranges::any_of(model.variables, &Variable::nonnegative)
                           : std::ranges::count(conditions.nonnegative, true) > 0;
    for (const auto& [feature, present] :
         {std::pair(Feature::Events, model.hasEvents),
          {Feature::TimeDependence, model.timeDependent},
          {Feature::StoppingAtZero, stops},
          {Feature::Inputs, std::ranges::any_of(model.inputs, &Input::drivesRun)}}) {
        if (present) {
            features.push_back(feature);
        }
    }
    return features;
}

bool isPopulation(const Variable& variable, bool recovers) {
    return variable.nonnegative || (variable.region ? variable.region->low >= 0 : !recovers);
}

std::string_view featureName(Feature feature) {
    constexpr std::array names{"differential equations",        "difference equations",
                               "equations that depend on time", "events",
                               "variables that stop at zero",   "inputs from data"};
    return names.at(static_cast<std::size_t>(feature));
}

}  // namespace meander

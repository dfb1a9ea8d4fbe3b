#pragma once

#include <string_view>
#include <vector>

#include "meander/model.h"

namespace meander {

/// What a model has that an analysis must know how to deal with. A model with a new feature is
/// refused by every analysis until its row in support.cpp lists that feature.
enum class Feature { Rates, NextValues, TimeDependence, Events, StoppingAtZero, Inputs };

[[nodiscard]] std::vector<Feature> featuresOf(const Model& model, const Conditions& conditions);

/// Whether the variable is an amount, and no position or voltage. With no region to tell, it is one
/// unless it is known that it `recovers` from a dip below zero.
[[nodiscard]] bool isPopulation(const Variable& variable, bool recovers = false);

/// To follow "a model with": "events".
[[nodiscard]] std::string_view featureName(Feature feature);

}  // namespace meander

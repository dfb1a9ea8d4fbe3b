#pragma once

#include <string>
#include <vector>

#include "meander/model.h"
#include "meander/outcome.h"

namespace meander {

struct ScalingOptions {
    std::vector<std::string> remove;  ///< Parameters that must be scaled away.
    bool removeMore = true;           ///< Goes on to remove as many others as can go with them.

    bool operator==(const ScalingOptions&) const = default;
};

/// A product of powers of the original parameters.
struct Monomial {
    std::string name;  ///< Of what it belongs to.
    Formula formula;
    std::string text;  ///< The formula as model text.
    double value = 1;
};

/// A model in the units that its own parameters provide. Every name stays as it was.
struct Scaling {
    std::vector<std::string> removed;
    /// Of time and then each variable: original = scale × scaled. Each is finite and positive.
    std::vector<Monomial> scales;
    /// What each parameter of the scaled model stands for.
    std::vector<Monomial> groups;
    std::vector<Equation> equations;
    std::vector<EventFormulas> events;
    std::string text;  ///< For parseModel.
    /// Sentences on what was chosen, rescaled or left out.
    std::vector<std::string> notes;
};

/// Removes parameters by a change of units, at the given values. The model's regions, slider
/// ranges and dt are scaled too. Throws InputError for an impossible choice, with one that works.
/// Cancelling only cuts short the search for the simplest groups.
[[nodiscard]] Scaling removeDimensions(const Model& model, const Conditions& conditions,
                                       const ScalingOptions& options = {},
                                       const Supervision& supervision = {});

}  // namespace meander

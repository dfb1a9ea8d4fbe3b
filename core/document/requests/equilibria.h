#pragma once

#include "document/requests/search_region.h"
#include "meander/portrait.h"

namespace meander::inline document {

struct EquilibriaRequest {
    struct Result {
        std::vector<Range> region;
        EquilibriumSet found;
        std::vector<Separatrix> separatrices;
    };

    explicit EquilibriaRequest(const Setup& setup) : problem(setup.problem()), region(setup) {}

    Problem problem;
    SearchRegion region;
    bool withSeparatrices = false;

    [[nodiscard]] Result compute(const Supervision& supervision) const;
    bool operator==(const EquilibriaRequest&) const = default;
};

using States = std::vector<std::vector<double>>;

/// A model typed without regions is searched round its trajectory, which may be far from most of
/// its equilibria. This looks for them in ever larger boxes, until there are too many to show.
struct DistantRequest {
    Problem problem;

    /// Nothing if the text says where to look, or the model is too large to search blindly.
    [[nodiscard]] static std::optional<DistantRequest> of(const Setup& setup);
    [[nodiscard]] States compute(const Supervision& supervision) const;
    bool operator==(const DistantRequest&) const = default;
};

[[nodiscard]] States statesOutside(States states, std::span<const Range> region);

/// Gives each variable a region that holds all the states, with room round them.
void setRegionsAround(Setup& setup, const States& states);

}  // namespace meander::inline document

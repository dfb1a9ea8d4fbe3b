#pragma once

#include <span>

#include "document/setup.h"
#include "worker/feed.h"

namespace meander::ui {

using States = std::vector<std::vector<double>>;

/// A model typed without regions opens round its trajectory, which may be far from most of its
/// equilibria. This looks for them in ever larger boxes, until there are too many to show.
struct DistantRequest {
    static constexpr bool usefulInPart = false;

    Problem problem;

    /// Nothing if the text says where to look, or the model is too large to search blindly.
    [[nodiscard]] static std::optional<DistantRequest> of(const Setup& setup);
    [[nodiscard]] States compute(const Supervision& supervision) const;
    bool operator==(const DistantRequest&) const = default;
};

[[nodiscard]] std::size_t countOutside(const States& states, std::span<const Range> region);

/// Gives each variable a region that holds all the states, with room round them.
void setRegionsAround(Setup& setup, const States& states);

}  // namespace meander::ui

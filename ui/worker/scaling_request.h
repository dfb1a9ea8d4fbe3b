#pragma once

#include "document/setup.h"
#include "meander/scaling.h"
#include "worker/feed.h"

namespace meander::ui {

/// The model without dimensions, with the ranges and solver that the user has set.
struct ScalingRequest {
    static constexpr bool usefulInPart = false;

    explicit ScalingRequest(const Setup& setup);

    Problem problem;
    ScalingOptions options;
    Ranges regions;
    Ranges sliderRanges;
    Method method;
    std::optional<Method> comparison;
    double dt;

    bool operator==(const ScalingRequest&) const = default;
    [[nodiscard]] Scaling compute(const Supervision& supervision) const;
};

}  // namespace meander::ui

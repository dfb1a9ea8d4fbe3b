#pragma once

#include "document/setup.h"
#include "meander/scaling.h"

namespace meander::inline document {

/// The model without dimensions, with the ranges and solver that the user has set.
struct ScalingRequest {
    explicit ScalingRequest(const Setup& setup);

    Problem problem;
    ScalingOptions options;
    Ranges regions;
    Ranges sliderRanges;
    Method method;
    std::optional<Method> comparison;
    std::optional<double> dt;

    bool operator==(const ScalingRequest&) const = default;
    [[nodiscard]] Scaling compute(const Supervision& supervision) const;
};

}  // namespace meander::inline document

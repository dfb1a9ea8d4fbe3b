#pragma once

#include "document/setup.h"
#include "meander/basins.h"
#include "meander/portrait.h"

namespace meander::inline document {

struct PlanePicture {
    std::vector<FieldVector> field;
    std::array<Nullcline, 2> nullclines;
    std::vector<std::size_t> held;  ///< The other variables that the picture depends on.
    FlowRegions flow;
    std::vector<Polyline> streamlines;
};

struct PlaneRequest {
    Problem problem;
    Plane plane;
    Grid grid;  ///< Of the direction field.
    bool withRegions = false;
    bool withStreamlines = false;

    /// Empty for a difference equation, which has no flow.
    [[nodiscard]] PlanePicture compute(const Supervision& supervision) const;
    bool operator==(const PlaneRequest&) const = default;
};

struct BasinRequest {
    Problem problem;
    Plane plane;
    Grid coarsest;
    int refinements = 0;
    std::shared_ptr<const Basins> coarser;

    [[nodiscard]] Basins compute(const Supervision& supervision) const;
    [[nodiscard]] bool isOfSamePicture(const BasinRequest& other) const;
    bool operator==(const BasinRequest& other) const {
        return isOfSamePicture(other) && refinements == other.refinements;
    }
};

struct SlopeRequest {
    Problem problem;
    Range time;
    Range value;
    Grid grid;

    [[nodiscard]] std::vector<FieldVector> compute(const Supervision& /*supervision*/) const {
        return slopeField(problem.system, problem.conditions, time, value, grid);
    }
    bool operator==(const SlopeRequest&) const = default;
};

struct RateRequest {
    Problem problem;
    Range value;
    double time = 0;

    [[nodiscard]] std::vector<Polyline> compute(const Supervision& /*supervision*/) const {
        return rateCurve(problem.system, problem.conditions, value, time);
    }
    bool operator==(const RateRequest&) const = default;
};

/// The rates that a phase line should make room for, zero included.
struct RateExtentRequest {
    Problem problem;
    Range value;

    [[nodiscard]] Range compute(const Supervision& supervision) const;
    bool operator==(const RateExtentRequest&) const = default;
};

}  // namespace meander::inline document

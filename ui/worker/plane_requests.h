#pragma once

#include "meander/phase_plane.h"
#include "meander/portrait.h"
#include "worker/feed.h"

namespace meander::ui {

struct PlanePicture {
    std::vector<FieldVector> field;
    std::array<Nullcline, 2> nullclines;
    std::vector<std::size_t> held;  ///< The other variables that the picture depends on.
    FlowRegions flow;
    std::vector<Polyline> streamlines;
};

struct PlaneRequest {
    static constexpr bool usefulInPart = false;

    Problem problem;
    Plane plane;
    Grid grid;
    bool withRegions = false;
    bool withStreamlines = false;

    /// Empty for a difference equation, which has no flow.
    [[nodiscard]] PlanePicture compute(const Supervision& supervision) const;
    bool operator==(const PlaneRequest&) const = default;
};

struct SlopeRequest {
    static constexpr bool usefulInPart = false;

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
    static constexpr bool usefulInPart = false;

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
    static constexpr bool usefulInPart = false;

    Problem problem;
    Range value;

    [[nodiscard]] Range compute(const Supervision& supervision) const;
    bool operator==(const RateExtentRequest&) const = default;
};

}  // namespace meander::ui

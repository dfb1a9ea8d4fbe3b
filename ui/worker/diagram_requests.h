#pragma once

#include "meander/bifurcation.h"
#include "worker/feed.h"

namespace meander::ui {

struct DiagramRequest {
    static constexpr bool usefulInPart = false;

    struct Result {
        BifurcationDiagram diagram;
        std::vector<Point> orbits;  ///< Of a difference equation.
        ParameterPlane plane;       ///< In place of the others, for two parameters.
    };

    Problem problem;
    ParameterRange first;
    std::optional<ParameterRange> second;
    std::vector<Range> region;
    std::size_t orbitVariable = 0;

    [[nodiscard]] Result compute(const Supervision& supervision) const {
        const auto& [system, conditions] = problem;
        if (second) {
            return {.plane = followInTwoParameters(system, conditions, first, *second, region,
                                                   supervision)};
        }
        return {followEquilibria(system, conditions, first, region, supervision),
                system.model().discrete
                    ? orbitDiagram(system, conditions, first, orbitVariable, 600, supervision)
                    : std::vector<Point>()};
    }
    bool operator==(const DiagramRequest&) const = default;
};

/// The slower second stage, which adds cycles to a diagram.
struct CycleBranchRequest {
    static constexpr bool usefulInPart = false;

    FeedOf<DiagramRequest>::Shared base;

    [[nodiscard]] BifurcationDiagram compute(const Supervision& supervision) const {
        const DiagramRequest& request = base->request;
        return followCycles(request.problem.system, request.problem.conditions, request.first,
                            request.region, base->result.diagram, supervision);
    }
    bool operator==(const CycleBranchRequest&) const = default;
};

}  // namespace meander::ui

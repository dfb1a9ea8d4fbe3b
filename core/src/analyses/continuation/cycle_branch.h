#pragma once

#include "analyses/continuation/collocation.h"

namespace meander {

/// What the diagram shows of one cycle.
struct CycleSummary {
    double share = 0;  ///< Of the parameter's range.
    double period = 0;
    std::vector<Range> ranges;
    Stability stability = Stability::Undecided;  ///< Of the stretch that led to it.
    std::optional<double> exactValue;            ///< Of a Hopf point, which the share would round.
};

[[nodiscard]] CycleSummary summaryOf(CycleField& field, const Loop& loop);

/// How far apart two cycles are in the diagram, as a share of its sides.
[[nodiscard]] double distanceBetween(const CycleSummary& a, const CycleSummary& b,
                                     const Units& units);

/// A branch of cycles, followed one way.
struct TracedCycles {
    enum class End {
        Marked,  ///< At the end of the range, or with a special point.
        Shrunk,  ///< To all but a point.
        Closed,  ///< Back at its start.
        Loose,   ///< At a stop, which is the last of its points.
        Joined,  ///< On another branch's loose end, which is the last of its cycles.
    };

    std::vector<CycleSummary> cycles;  ///< The first is the start.
    std::vector<SpecialPoint> points;
    End end = End::Marked;
};

/// The start may be a Hopf point: a constant loop, with the critical oscillation as its tangent.
[[nodiscard]] TracedCycles followCycleBranch(CycleField& field, const CyclePoint& start,
                                             std::span<const CycleSummary> looseEnds = {});

[[nodiscard]] SpecialPoint specialPointAt(const CycleSummary& cycle, const ParameterAxis& axis,
                                          SpecialPoint::Type type, std::string explanation);

}  // namespace meander

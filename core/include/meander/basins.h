#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "meander/phase_plane.h"

namespace meander {

/// Where trajectories end up.
struct Attractor {
    enum class Kind { Equilibrium, Cycle, Other, Escape };

    Kind kind = Kind::Equilibrium;
    std::vector<double> state;  ///< The equilibrium, or else the mean state; empty for Escape.
    /// For Escape, the variable that runs away furthest. Unset if they take turns, as in a spiral.
    std::optional<std::size_t> runaway;
    bool falling = false;  ///< It runs towards minus infinity.

    bool operator==(const Attractor&) const = default;
};

/// For each cell of a grid, where the trajectory from its centre ends up.
struct Basins {
    static constexpr std::int16_t undecided = -1;

    Grid grid;
    /// Row by row from the bottom: an index into `attractors`, or `undecided`.
    std::vector<std::int16_t> cells;
    /// By kind and then by state, so that a small change of parameters keeps each one's index.
    std::vector<Attractor> attractors;
    std::string remark;  ///< Why there are no basins, or what a reader must know; usually empty.
    Outcome outcome;
};

/// Trajectories start on the plane, and every variable that acts on its two is followed.
/// `coarser`, if given, is a result for the same problem and plane. Then only the cells near its
/// boundaries are followed again. Throws InputError.
[[nodiscard]] Basins findBasins(const System& system, const Conditions& conditions,
                                const Plane& plane, Grid grid, const Basins* coarser = nullptr,
                                const Supervision& supervision = {});

/// The rates of the plane's two variables at many points at once. Throws InputError.
[[nodiscard]] std::vector<Point> ratesAt(const System& system, const Conditions& conditions,
                                         const Plane& plane, std::span<const Point> points);

}  // namespace meander

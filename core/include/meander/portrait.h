#pragma once

#include <array>
#include <span>
#include <vector>

#include "meander/equilibria.h"
#include "meander/phase_plane.h"

namespace meander {

/// A solution that ends or begins at a saddle.
struct Separatrix {
    bool incoming = true;
    std::vector<std::vector<double>> variables;  ///< [variable][point], in the direction of time.
};

/// Both halves of each of the saddle's one-dimensional manifolds, followed until they are well out
/// of the region or have settled. A difference equation has none.
[[nodiscard]] std::vector<Separatrix> findSeparatrices(const System& system,
                                                       const Conditions& conditions,
                                                       const Equilibrium& saddle,
                                                       std::span<const Range> region,
                                                       const Supervision& supervision = {});

/// A connected part of the plane in which neither rate changes sign.
struct FlowRegion {
    Point middle;                ///< Its point that is farthest from its edges.
    double clearance = 0;        ///< That distance, as a share of the rectangle.
    std::array<int, 2> signs{};  ///< Of the two rates: 1, -1 or 0.
};

struct FlowRegions {
    std::vector<FlowRegion> regions;
    /// For each of the two variables, closed outlines of where it rises, to be filled even-odd.
    std::array<std::vector<Polyline>, 2> rising;
};

[[nodiscard]] FlowRegions findFlowRegions(const System& system, const Conditions& conditions,
                                          const Plane& plane, const Supervision& supervision = {});

/// Paths of the flow, in the direction of time, that keep about one cell of the grid apart.
[[nodiscard]] std::vector<Polyline> findStreamlines(const System& system,
                                                    const Conditions& conditions,
                                                    const Plane& plane, Grid grid = {},
                                                    const Supervision& supervision = {});

}  // namespace meander

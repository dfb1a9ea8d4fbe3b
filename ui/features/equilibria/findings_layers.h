#pragma once

#include <functional>
#include <span>

#include "charts/figure.h"
#include "features/equilibria/findings.h"
#include "panels/layer_keys.h"

namespace meander::ui {

/// Where a state lies on a chart.
using Projection = std::function<Point(std::span<const double> state)>;

/// Its symbol and ink say its kind, in the table as on the charts.
[[nodiscard]] Marker markerOf(const Equilibrium& equilibrium);

/// Negative, so as not to meet the handles of start points.
[[nodiscard]] constexpr int handleOfEquilibrium(std::size_t index) {
    return -1 - static_cast<int>(index);
}
/// Selects the equilibrium with this handle, if it is one's; a second click lets it go.
void toggleEquilibrium(Findings& findings, int handle);

/// Curves of equilibria, the selection's halo, and a marker for each isolated one.
void addEquilibria(Figure& figure, const Findings& findings, const Projection& project);

/// Short lines along the selected equilibrium's real eigenvectors, with arrows in or out.
void addEigenDirections(Figure& figure, const Findings& findings, std::array<std::size_t, 2> axes,
                        const View& view);

/// The layers that go behind the trajectories.
[[nodiscard]] std::vector<Layer> separatrixLayers(const Findings& findings, const Setup& setup);
[[nodiscard]] std::vector<Layer> cycleLayers(const Findings& findings,
                                             std::array<std::size_t, 2> axes);

/// Entries for those of them that are on show.
[[nodiscard]] std::vector<LegendEntry> legendOf(const Findings& findings, const Setup& setup);

}  // namespace meander::ui

#pragma once

#include <functional>
#include <vector>

#include "meander/phase_plane.h"

namespace meander {

/// Closed outlines, to be filled even-odd, of the part of the unit square where `holds`. They are
/// traced on a lattice of 1024 a side, and a part that slips between every eighth line of it is
/// missed.
[[nodiscard]] std::vector<Polyline> traceOutlines(const std::function<bool(Point)>& holds);

}  // namespace meander

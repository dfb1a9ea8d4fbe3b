#pragma once

#include <memory>
#include <vector>

#include "document/setup.h"
#include "meander/phase_plane.h"
#include "numerics/random.h"

namespace meander::inline document {

/// Points that the flow carries. Each restarts at random when it leaves the view or grows old, so
/// that they do not all end up on the attractor.
struct Particles {
    std::vector<Point> places;
    std::vector<int> framesLeft;
    Random random;
    double time = 0;
};

struct ParticleRequest {
    Problem problem;
    Plane plane;
    double time = 0;
    std::shared_ptr<const Particles> before;  ///< Null to begin.

    [[nodiscard]] Particles compute(const Supervision& supervision) const;
    bool operator==(const ParticleRequest& other) const { return time == other.time; }
};

}  // namespace meander::inline document

#pragma once

#include <memory>
#include <vector>

#include "document/setup.h"
#include "meander/phase_plane.h"
#include "numerics/random.h"

namespace meander::inline document {

/// Specks that the flow carries. Each is put down afresh when it leaves or has had its time, so
/// that they do not all end up on the attractor.
struct Swarm {
    std::vector<Point> places;
    std::vector<int> framesLeft;
    Random random;
    double time = 0;
};

struct ParticleRequest {
    Problem problem;
    Plane plane;
    double time = 0;
    std::shared_ptr<const Swarm> before;  ///< Null to begin.

    [[nodiscard]] Swarm compute(const Supervision& supervision) const;
    bool operator==(const ParticleRequest& other) const { return time == other.time; }
};

}  // namespace meander::inline document

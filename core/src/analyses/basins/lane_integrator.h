#pragma once

#include "analyses/basins/subsystem.h"
#include "run/lanes/adaptive_lanes.h"

namespace meander {

/// A trajectory of a Subsystem in each lane, followed to a modest tolerance.
class LaneIntegrator {
public:
    explicit LaneIntegrator(const Subsystem& subsystem);

    /// The steps in one advance.
    [[nodiscard]] int stride() const { return subsystem_.discrete ? 1 : 3; }

    void launch(std::size_t lane, std::span<const double> coordinates);
    void advance();
    /// Shortens a lane's next step to a share of what it could be.
    void delay(std::size_t lane, double share) { lanes_.control().length[lane] *= share; }

    // After an advance:
    /// Valid until the next call.
    [[nodiscard]] std::span<const double> place(std::size_t lane);
    [[nodiscard]] double elapsed(std::size_t lane);
    /// Its rates are undefined, so it will never move.
    [[nodiscard]] bool stalled(std::size_t lane);
    /// Writes the lane's coordinates, and leaves the signs after them alone.
    void saveCoordinates(std::size_t lane, std::span<double> coordinates);

private:
    AdaptiveLanes lanes_;
    const Subsystem& subsystem_;
    LaneEvaluator locator_;
    std::vector<Lanes> places_;
    std::vector<double> place_;
    std::vector<double> parameters_;
};

}  // namespace meander

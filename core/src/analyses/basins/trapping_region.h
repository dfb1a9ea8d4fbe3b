#pragma once

#include <optional>

#include "analyses/basins/subsystem.h"
#include "analyses/equilibria/sink.h"
#include "numerics/matrix.h"

namespace meander {

/// An ellipsoid round a sink, within which trajectories only close in.
struct TrappingRegion {
    std::vector<double> place;
    Matrix form;  ///< A quadratic Lyapunov function of the offset from the place.
    double level = 0;

    [[nodiscard]] double heightOf(std::span<const double> other) const {
        double height = 0;
        for (std::size_t i = 0; i < place.size(); ++i) {
            for (std::size_t j = 0; j < place.size(); ++j) {
                height += (other[i] - place[i]) * form(i, j) * (other[j] - place[j]);
            }
        }
        return height;
    }
    [[nodiscard]] bool holds(std::span<const double> other) const {
        return heightOf(other) < level;
    }
};

/// Looks for sinks and their trapping regions. The subsystem must outlive it.
class SinkFinder {
public:
    explicit SinkFinder(const Subsystem& subsystem);

    /// Unset unless the search ends on a sink that it has not met before.
    [[nodiscard]] std::optional<TrappingRegion> searchFrom(std::span<const double> place);

    [[nodiscard]] bool metCentre() const { return metCentre_; }
    /// An equilibrium with no unstable direction and a neutral one, as on a curve of them.
    [[nodiscard]] bool metDegenerate() const { return metDegenerate_; }

private:
    /// In widths of the view.
    LinearisedRates linearise(std::span<const double> place);
    bool closesIn(const TrappingRegion& region, double level);

    const Subsystem& subsystem_;
    Evaluator rates_;
    Evaluator linearisation_;
    std::vector<std::vector<double>> met_;
    bool metCentre_ = false;
    bool metDegenerate_ = false;
};

}  // namespace meander

#pragma once

#include <optional>

#include "analysis/matrix.h"
#include "basins/subsystem.h"

namespace meander {

/// A stable equilibrium, and an ellipsoid round it within which trajectories only close in.
struct Sink {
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

/// Looks for sinks by Newton's method. The subsystem must outlive it.
class SinkFinder {
public:
    explicit SinkFinder(const Subsystem& subsystem);

    /// Unset unless the search ends on a sink that it has not met before.
    [[nodiscard]] std::optional<Sink> searchFrom(std::span<const double> place);

    [[nodiscard]] bool metCentre() const { return metCentre_; }
    /// An equilibrium with no unstable direction and a neutral one, as on a curve of them.
    [[nodiscard]] bool metDegenerate() const { return metDegenerate_; }

private:
    /// In widths of the view. For a map, of the change in one step.
    struct Linearised {
        std::vector<double> rates;
        Matrix jacobian;
    };

    Linearised linearise(std::span<const double> place);
    std::optional<std::vector<double>> converge(std::vector<double> place);
    bool isStable(const Matrix& jacobian);
    bool closesIn(const Sink& sink, double level);

    const Subsystem& subsystem_;
    Evaluator rates_;
    Evaluator linearisation_;
    std::vector<std::vector<double>> met_;
    bool metCentre_ = false;
    bool metDegenerate_ = false;
};

}  // namespace meander

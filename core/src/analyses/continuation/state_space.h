#pragma once

#include <cmath>

#include "analyses/continuation/parameter_axis.h"
#include "analyses/equilibria/survey.h"

namespace meander {

/// How a variable is measured while branches are followed: evenly against a range that is given,
/// or else by decades above a knee, so that a branch is resolved at whatever size it has.
struct VariableAxis {
    static constexpr double efoldsInPicture = 4;

    [[nodiscard]] double coordinateOf(double value) const {
        return knee > 0 ? std::asinh(value / knee) / efoldsInPicture : value / bounds.width();
    }
    [[nodiscard]] double valueAt(double coordinate) const {
        return knee > 0 ? knee * std::sinh(efoldsInPicture * coordinate)
                        : coordinate * bounds.width();
    }
    /// Of the value by the coordinate.
    [[nodiscard]] double slopeAt(double value) const {
        return knee > 0 ? efoldsInPicture * std::hypot(knee, value) : bounds.width();
    }
    /// How far a value is outside the bounds, in coordinates; negative inside.
    [[nodiscard]] double excessOf(double value) const {
        const double at = coordinateOf(value);
        return std::max(coordinateOf(bounds.low) - at, at - coordinateOf(bounds.high));
    }

    Range bounds;
    Range region;  ///< Where branches are sought.
    double knee = 0;
};

/// Where branches are sought and followed.
struct StateSpace {
    struct Seed {
        double share = 0;
        State state;
    };

    /// Throws InputError for an unusable region.
    StateSpace(const Model& model, std::span<const Range> region);
    /// Surveys the variables that have no range, at several values of the parameters.
    StateSpace(const System& system, const Conditions& conditions,
               std::span<const ParameterAxis> parameters,
               std::span<const std::optional<Range>> given, const Supervision& supervision);

    [[nodiscard]] std::vector<Range> bounds() const;
    [[nodiscard]] std::vector<Range> region() const;

    std::vector<VariableAxis> axes;
    std::vector<Seed> seeds;               ///< Equilibria that are known, for one parameter.
    std::optional<Magnitudes> magnitudes;  ///< Set if anything was surveyed.
};

/// The one-parameter diagram, which the plane of two is built from too.
[[nodiscard]] BifurcationDiagram followEquilibriaIn(const System& system,
                                                    const Conditions& conditions,
                                                    const ParameterRange& parameter,
                                                    const StateSpace& space,
                                                    const Supervision& supervision);

}  // namespace meander

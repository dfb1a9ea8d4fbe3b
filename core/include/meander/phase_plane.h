#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <vector>

#include "meander/outcome.h"
#include "meander/range.h"
#include "meander/system.h"

namespace meander {

struct Point {
    double x = 0;
    double y = 0;

    bool operator==(const Point&) const = default;
};

using Polyline = std::vector<Point>;

/// A rectangle in the plane of two variables, cut through the state space at one time.
struct Plane {
    std::array<std::size_t, 2> variables{0, 1};  ///< Across, then up.
    Range x;
    Range y;
    std::vector<double> held;    ///< A whole state, for the other variables. Empty: the start.
    std::optional<double> time;  ///< Unset: that of the start values.

    bool operator==(const Plane&) const = default;
};

/// How finely a rectangle is divided.
struct Grid {
    std::size_t columns = 20;
    std::size_t rows = 20;

    bool operator==(const Grid&) const = default;
};

struct FieldVector {
    Point at;
    Point rate;  ///< Not normalised: only the screen knows what length means.
};

/// The rates at the centres of the grid's cells, leaving out those that are not finite.
[[nodiscard]] std::vector<FieldVector> directionField(const System& system,
                                                      const Conditions& conditions,
                                                      const Plane& plane, Grid grid = {});

/// For a model of one variable: the vectors (1, rate) in the plane of time and the variable.
[[nodiscard]] std::vector<FieldVector> slopeField(const System& system,
                                                  const Conditions& conditions, Range time,
                                                  Range value, Grid grid = {});

/// Where one variable's rate is zero.
struct Nullcline {
    std::size_t variable = 0;
    std::vector<Polyline> branches;
    bool everywhere = false;  ///< The rate is zero all over the rectangle, so there is no curve.
};

/// The nullclines of the plane's two variables in its closed rectangle. A change of sign at a pole
/// or a jump is no nullcline. If cancelled, returns what it has.
[[nodiscard]] std::array<Nullcline, 2> findNullclines(const System& system,
                                                      const Conditions& conditions,
                                                      const Plane& plane,
                                                      const Supervision& supervision = {});

/// The variables outside the pair on which the pair's rates depend. If there are none, the pair
/// closes on itself and its plane shows the whole truth.
[[nodiscard]] std::vector<std::size_t> heldVariables(const System& system,
                                                     std::array<std::size_t, 2> pair);

/// For a model of one variable: its rate against its value, in pieces that end at poles and jumps.
[[nodiscard]] std::vector<Polyline> rateCurve(const System& system, const Conditions& conditions,
                                              Range value, double time);

struct Trajectory;

/// For each variable, the region that the model gives, or else one around the trajectory.
[[nodiscard]] std::vector<Range> regionAround(const Model& model, const Trajectory& trajectory);

}  // namespace meander

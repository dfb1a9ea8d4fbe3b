#pragma once

#include <span>
#include <vector>

#include "meander/phase_plane.h"
#include "run/evaluate/compiled_system.h"

namespace meander {

/// The plane's two variables, then all others that act on them, however indirectly.
[[nodiscard]] std::vector<std::size_t> followedVariables(const Model& model,
                                                         std::array<std::size_t, 2> pair);

/// The followed variables as an autonomous system. A *place* has a value for each of them.
///
/// A flow is integrated in *coordinates* that make one tolerance suit all: shares of the view, or
/// the logarithm of a variable that is a factor of its own rate. That keeps such a variable's sign,
/// and takes the stiffness out of its dying away.
struct Subsystem {
    struct Axis {
        std::size_t variable = 0;
        double centre = 0;
        double scale = 1;  ///< The width of the view.
        bool logarithmic = false;
        bool nonnegative = false;
    };

    /// `state` is the whole state through which the plane is cut.
    Subsystem(const CompiledSystem& system, const Conditions& conditions, const Plane& plane,
              std::vector<double> state, std::span<const std::size_t> followed);

    [[nodiscard]] std::size_t size() const { return axes.size(); }
    [[nodiscard]] std::vector<double> placeOf(Point point) const;
    [[nodiscard]] std::vector<double> placeIn(std::span<const double> state) const;
    /// The coordinates of a place, followed by the sign of each variable.
    [[nodiscard]] std::vector<double> coordinatesOf(std::span<const double> place) const;
    [[nodiscard]] std::vector<double> wholeState(std::span<const double> place) const;
    /// Along the axis on which they differ most, in widths of the view.
    [[nodiscard]] double distance(std::span<const double> a, std::span<const double> b) const;

    bool discrete;
    double firstLength;
    std::vector<double> held;
    std::vector<Axis> axes;
    /// The parameters of every tape below. The last ones are the signs.
    std::vector<double> parameters;
    Tape motion;         ///< From coordinates: their next values, or a trial of AdaptiveLanes.
    Tape places;         ///< From coordinates.
    Tape rates;          ///< From a place, with variables stopping at zero.
    Tape linearisation;  ///< From a place: the rates as written, then their Jacobian by rows.
};

}  // namespace meander

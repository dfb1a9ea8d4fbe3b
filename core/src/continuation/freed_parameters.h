#pragma once

#include <span>

#include "meander/bifurcation.h"

namespace meander {

/// Maps a parameter's range onto [0, 1], evenly or by decades.
struct ParameterAxis {
    /// Throws InputError for a name that is no parameter, or a range that cannot be used.
    ParameterAxis(const Model& model, ParameterRange parameter);

    [[nodiscard]] double valueAt(double share) const;
    [[nodiscard]] double shareOf(double value) const;
    /// Of the value by the share.
    [[nodiscard]] double slopeAt(double share) const;

    ParameterRange given;
    std::size_t index = 0;  ///< Among the model's parameters.
};

/// The system with these parameters as further variables, after its own, whose rates are zero.
/// Its Jacobian and its tangents then hold the exact derivatives by the parameters. It has no
/// events, quantities or closed forms. For a map, the further rows are zero too, and mean nothing.
[[nodiscard]] System withFreedParameters(const System& system,
                                         std::span<const std::size_t> parameters);

/// The conditions for such a system.
[[nodiscard]] Conditions withFreedParameters(Conditions conditions,
                                             std::span<const std::size_t> parameters);

}  // namespace meander

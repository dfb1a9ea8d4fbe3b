#pragma once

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

}  // namespace meander

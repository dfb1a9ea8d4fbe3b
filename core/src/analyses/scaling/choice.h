#pragma once

#include "analyses/scaling/symmetries.h"
#include "meander/scaling.h"

namespace meander::scaling {

struct Choice {
    std::vector<bool> removed;  ///< By parameter.
    Scales scales;
    std::vector<std::string> notes;
};

/// Which parameters go. Throws InputError for an impossible wish.
[[nodiscard]] Choice choose(const Model& model, const Conditions& conditions,
                            const Symmetries& symmetries, const ScalingOptions& options,
                            const std::stop_token& stop);

}  // namespace meander::scaling

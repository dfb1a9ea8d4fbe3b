#pragma once

#include <optional>

#include "analyses/equilibria/steady_equations.h"

namespace meander {

/// The equations over a box, as their values at its middle and bounds on their slopes.
struct MeanValueForm {
    Box box;
    State middle;
    std::vector<Enclosure> atMiddle;
    std::vector<SlopeEnclosure> slopes;
    /// For each equation: it is continuous over the box, with bounded slopes.
    std::vector<bool> valid;

    /// `residuals` are those over the box.
    MeanValueForm(SteadyEquations& equations, Box over, std::span<const Enclosure> residuals);

    [[nodiscard]] bool allValid() const;
    [[nodiscard]] bool excludesRoots() const;
};

/// K = m - Y f(m) + (I - Y J)(X - m), where Y is near the inverse of the slopes J over the box X.
struct KrawczykImage {
    Box box;                   ///< Holds every root that X holds.
    bool contracting = false;  ///< X holds at most one root.
};

/// Nothing unless the form is valid and the slopes can be inverted.
[[nodiscard]] std::optional<KrawczykImage> krawczykImage(SteadyEquations& equations,
                                                         const MeanValueForm& form);

struct ProvedRoot {
    Box enclosure;  ///< Holds the root, and is as narrow as rounding allows.
    Box territory;  ///< Holds no other root.
};

/// Tries to prove that a box a little larger than this holds exactly one root. No other root then
/// lies in the box given. The enlargement is what proves a root that is on a box's face.
[[nodiscard]] std::optional<ProvedRoot> proveRoot(SteadyEquations& equations, Box box);

}  // namespace meander

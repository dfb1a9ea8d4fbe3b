#pragma once

#include <optional>

#include "analyses/equilibria/steady_equations.h"

namespace meander {

/// The equations over a box, as their values at its middle and bounds on their Jacobian.
struct MeanValueForm {
    Box box;
    State middle;
    std::vector<Enclosure> atMiddle;
    std::vector<JacobianEntry> jacobian;
    /// For each equation: it is continuous over the box, with bounded derivatives.
    std::vector<bool> valid;

    /// `residuals` are those over the box.
    MeanValueForm(SteadyEquations& equations, Box over, std::span<const Enclosure> residuals);

    [[nodiscard]] bool allValid() const;
    [[nodiscard]] bool excludesRoots() const;
};

/// The operator of Krawczyk (1969), K = m - Y f(m) + (I - Y J)(X - m), where Y is near the inverse
/// of the Jacobian J over the box X. If K lies inside X, then X holds a root (Moore, 1977).
struct KrawczykImage {
    Box box;                   ///< Holds every root that X holds.
    bool contracting = false;  ///< X holds at most one root.
};

/// Nothing unless the form is valid and the Jacobian can be inverted.
[[nodiscard]] std::optional<KrawczykImage> krawczykImage(SteadyEquations& equations,
                                                         const MeanValueForm& form);

struct ProvedRoot {
    Box enclosure;      ///< Holds the root, and is as narrow as rounding allows.
    Box uniquenessBox;  ///< Holds no other root.
};

/// Tries to prove that a box a little larger than this holds exactly one root. No other root then
/// lies in the box given. This epsilon-inflation (Rump, 1983) also proves a root on a face.
[[nodiscard]] std::optional<ProvedRoot> proveRoot(SteadyEquations& equations, Box box);

}  // namespace meander

#pragma once

#include <optional>
#include <span>

#include "analyses/equilibria/conserved_totals.h"
#include "numerics/matrix.h"

namespace meander {

/// A Jacobian, and how far each entry may be from the truth.
struct Linearisation {
    Matrix jacobian;
    Matrix errors;
    bool discrete = false;
};

enum class Trend { Decays, Level, Grows };

struct Mode {
    Eigenpair pair;
    Trend trend = Trend::Level;  ///< Level unless growth or decay exceeds the eigenvalue's error.

    [[nodiscard]] bool turns() const { return pair.value.imag() != 0; }
};

/// The real part, or for a difference equation the modulus less 1.
[[nodiscard]] double growthOf(std::complex<double> eigenvalue, bool discrete);

/// The eigenpairs of motion that keeps the totals, the least stable first. A real or imaginary part
/// that is within its error is exactly zero. Nothing if the Jacobian is not finite.
[[nodiscard]] std::optional<std::vector<Mode>> modesOf(const Linearisation& linearisation,
                                                       std::span<const Conservation> conservations);

}  // namespace meander

#pragma once

#include <span>

#include "analyses/equilibria/box.h"
#include "analyses/equilibria/work_counter.h"
#include "numerics/matrix.h"

namespace meander {

/// Functions whose common zeros are sought. There may be more or fewer of them than unknowns.
class Equations {
public:
    Equations() = default;
    Equations(const Equations&) = delete;
    Equations& operator=(const Equations&) = delete;
    virtual ~Equations() = default;

    [[nodiscard]] virtual std::vector<double> residuals(const State& state) = 0;
    /// How far rounding may have moved each residual.
    [[nodiscard]] virtual std::vector<double> roundings(const State& state) = 0;
    [[nodiscard]] virtual Matrix jacobian(const State& state) = 0;
    /// For each unknown, a change that counts as large.
    [[nodiscard]] virtual std::span<const double> scales() const = 0;
    [[nodiscard]] virtual WorkCounter& work() = 0;
};

/// Beyond this many unknowns a singular matrix ends the iteration: decomposing it takes too long.
inline constexpr std::size_t mostUnknownsIfSingular = 60;

/// Damped Newton's method, with least-squares steps where the Jacobian is singular. It never moves
/// along the `held` directions, which are orthonormal in scaled unknowns. Returns the point at
/// which it could do no better; whether that is a root is for the caller to judge.
[[nodiscard]] State minimiseResiduals(Equations& equations, State start,
                                      std::span<const State> held = {});

/// Orthonormal directions in scaled unknowns, at right angles to `held`, along which the residuals
/// hardly change. The flattest comes first, and is given however steep it is.
[[nodiscard]] std::vector<State> flatDirections(Equations& equations, const State& state,
                                                std::span<const State> held = {});

}  // namespace meander

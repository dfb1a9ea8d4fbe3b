#pragma once

#include "analyses/continuation/arclength.h"
#include "analyses/continuation/state_space.h"
#include "analyses/equilibria/box.h"
#include "analyses/equilibria/conserved_totals.h"
#include "run/evaluate/evaluator.h"

namespace meander {

/// What holds at an equilibrium while some parameters are free. A point has the variables that no
/// conserved total fixes, each as its coordinate, and then each parameter's share.
/// With one parameter the solutions are curves; with more, a caller adds equations in the rows that
/// are left. It belongs to one thread, and `work` must outlive it.
class SteadyFamily final : public CurveEquations {
public:
    /// Throws InputError for a model that depends on time or is too large.
    SteadyFamily(const System& system, const Conditions& conditions,
                 std::vector<ParameterAxis> axes, const StateSpace& space, WorkCounter& work);

    /// Fills the first size() residuals and rows. Gives up once the work is cancelled.
    bool evaluate(std::span<const double> point, std::span<double> residuals,
                  Matrix& jacobian) override;

    /// A matrix with the eigenvalues (for a map, the multipliers) of motion that keeps the totals.
    [[nodiscard]] Matrix stateJacobianIn(const Matrix& jacobian) const;
    /// At an offset from a point, in the straight coordinates that touch the curved ones there.
    [[nodiscard]] std::optional<Matrix> stateJacobianNear(std::span<const double> point,
                                                          std::span<const double> offset = {});

    /// Every variable, in the model's units.
    [[nodiscard]] State stateAt(std::span<const double> point);
    [[nodiscard]] std::vector<double> pointOf(std::span<const double> state,
                                              std::span<const double> shares) const;
    [[nodiscard]] Conditions conditionsAt(std::span<const double> shares) const;
    /// How far a point is outside the bounds and the ranges, in coordinates; negative inside.
    [[nodiscard]] double excessAt(std::span<const double> point);
    /// The derivatives of the state and the parameters by the point.
    [[nodiscard]] Matrix motionAt(std::span<const double> point);

    /// The number of equations, and of the variables in a point.
    [[nodiscard]] std::size_t size() const { return free_.size(); }
    [[nodiscard]] const System& system() const { return system_; }
    [[nodiscard]] const std::vector<ParameterAxis>& axes() const { return axes_; }
    [[nodiscard]] const std::vector<VariableAxis>& variables() const { return variables_; }
    /// For each variable, the change that counts as the whole picture at this state.
    [[nodiscard]] State scalesAt(std::span<const double> state) const;
    [[nodiscard]] WorkCounter& work() const { return *work_; }
    /// With the parameters as further variables.
    [[nodiscard]] const System& freed() const { return freed_; }
    [[nodiscard]] const std::vector<std::size_t>& freeVariables() const { return free_; }
    /// Whether the parameters change the weights of a conserved total.
    [[nodiscard]] bool weightsVary() const { return weightsVary_; }

private:
    [[nodiscard]] std::vector<Conservation> totalsAt(std::span<const double> shares) const;

    System system_;
    Conditions conditions_;
    std::vector<ParameterAxis> axes_;
    std::vector<VariableAxis> variables_;
    WorkCounter* work_;
    System freed_;
    Evaluator rates_;
    Evaluator jacobian_;
    std::vector<Conservation> totals_;
    bool weightsVary_ = false;
    std::vector<std::size_t> free_;
};

}  // namespace meander

#pragma once

#include "analyses/equilibria/conserved_totals.h"
#include "analyses/equilibria/damped_newton.h"
#include "run/evaluate/compiled_system.h"
#include "run/evaluate/interval_evaluator.h"

namespace meander {

struct JacobianEntry {
    std::size_t row = 0;
    std::size_t column = 0;
    Enclosure slope;
};

/// What holds at an equilibrium: each rate is zero, or each next value equals the present one.
/// The equation of a variable that a conserved total fixes follows from the rest, so "the total has
/// its start value" takes its place. It belongs to one thread, and its arguments must outlive it.
class SteadyEquations final : public Equations {
public:
    SteadyEquations(const CompiledSystem& system, const Conditions& conditions,
                    std::vector<double> scales, WorkCounter& work);

    [[nodiscard]] std::vector<double> residuals(const State& state) override;
    [[nodiscard]] std::vector<double> roundings(const State& state) override;
    [[nodiscard]] Matrix jacobian(const State& state) override;
    [[nodiscard]] std::span<const double> scales() const override { return scales_; }
    void setScales(std::vector<double> scales) { scales_ = std::move(scales); }
    [[nodiscard]] WorkCounter& work() override { return *work_; }

    [[nodiscard]] std::vector<Enclosure> residualsOver(const Box& box);
    [[nodiscard]] std::vector<Enclosure> residualsAt(const State& state);
    /// Entries that are left out are zero.
    [[nodiscard]] std::vector<JacobianEntry> jacobianOver(const Box& box);
    /// Whether no factor of a row can be zero, which can be clear even across a pole.
    [[nodiscard]] bool factorsExclude(std::size_t row, const Box& box);

    // Of the model's own right-hand sides.
    [[nodiscard]] std::vector<double> rates(const State& state);
    [[nodiscard]] Matrix rateJacobian(const State& state);
    [[nodiscard]] std::vector<JacobianEntry> rateJacobianOver(const Box& box);

    [[nodiscard]] std::size_t size() const { return scales_.size(); }
    [[nodiscard]] const Model& model() const { return system_->model; }
    [[nodiscard]] bool linear() const;
    [[nodiscard]] const std::vector<Conservation>& conservations() const { return conservations_; }

private:
    void runOver(IntervalEvaluator& evaluator, const Box& box);

    const CompiledSystem* system_;
    const Conditions* conditions_;
    WorkCounter* work_;
    std::vector<double> scales_;
    Evaluator rates_;
    Evaluator rateJacobian_;
    IntervalEvaluator ratesOver_;
    IntervalEvaluator rateJacobianOver_;
    std::vector<std::optional<std::vector<IntervalEvaluator>>> factors_;
    std::vector<Conservation> conservations_;
    std::vector<bool> replaced_;
};

}  // namespace meander

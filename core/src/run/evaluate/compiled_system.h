#pragma once

#include <vector>

#include "meander/system.h"
#include "model/expression/derivative.h"
#include "numerics/lazy.h"
#include "run/evaluate/evaluator.h"
#include "run/evaluate/tape.h"

namespace meander {

/// The rates' derivatives by the variables. The tape has a result for each entry.
struct Jacobian {
    std::vector<PartialDerivative> entries;
    Tape tape;
};

/// One variable's rate, whole and as its vanishingFactors.
struct FactoredRate {
    Tape whole;
    std::vector<Tape> factors;
};

struct PiecewiseSystem;

struct CompiledSystem {
    explicit CompiledSystem(Model source);

    Model model;
    Tape rates;
    Tape quantities;
    Tape exactSolutions;                  ///< A result for each variable that has one.
    std::vector<bool> proportionalRates;  ///< See findProportionalRates.
    Lazy<std::shared_ptr<const PiecewiseSystem>> piecewise;  ///< Kept for piecewiseSystem().

    [[nodiscard]] const Jacobian& jacobian() const;
    [[nodiscard]] const FactoredRate& factoredRate(std::size_t variable) const;
    /// See transform.h. A small model has a tangent for each variable, a large one has one.
    [[nodiscard]] const System& withTangents() const;
    [[nodiscard]] const System& reversed() const;

    /// Throws InputError unless the conditions fit the model.
    [[nodiscard]] Evaluator evaluator(const Tape& tape, const Conditions& conditions) const;

    /// Throws InputError unless the lists have the model's sizes, the parameters are finite, and
    /// the inputs are supplied.
    void requireFit(const Conditions& conditions) const;
    void requireWholeState(std::span<const double> state, std::string_view what) const;

private:
    Lazy<Jacobian> jacobian_;
    Lazy<System> withTangents_;
    Lazy<System> reversed_;
    std::vector<Lazy<FactoredRate>> factoredRates_;
};

}  // namespace meander

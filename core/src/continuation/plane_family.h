#pragma once

#include <array>

#include "analysis/matrix.h"
#include "continuation/freed_parameters.h"
#include "equilibria/conserved_totals.h"
#include "evaluate/evaluator.h"

namespace meander {

/// The steady equations at one point, to second order.
struct Expansion {
    std::vector<double> residuals;
    Matrix slopes;              ///< [equation][unknown]
    std::vector<Matrix> bends;  ///< The derivative of the slopes by each unknown.
};

/// A model's steady equations over a plane of two parameters. The unknowns are the variables that
/// no conserved total fixes, and then the two parameters, each as a share of its range.
class PlaneFamily {
public:
    /// The conserved totals are those at `conditions`.
    PlaneFamily(const System& system, const Conditions& conditions,
                const std::array<ParameterAxis, 2>& axes, std::span<const Range> region,
                Effort& effort);
    PlaneFamily(const PlaneFamily&) = delete;
    PlaneFamily& operator=(const PlaneFamily&) = delete;

    /// The number of equations.
    [[nodiscard]] std::size_t size() const { return free_.size(); }
    [[nodiscard]] bool discrete() const { return discrete_; }
    [[nodiscard]] const std::array<ParameterAxis, 2>& axes() const { return axes_; }
    [[nodiscard]] const std::vector<Conservation>& conservations() const { return conservations_; }
    [[nodiscard]] Effort& effort() const { return *effort_; }

    [[nodiscard]] std::vector<double> unknownsAt(std::span<const double> state, Point shares) const;
    [[nodiscard]] std::vector<double> stateAt(std::span<const double> unknowns) const;
    /// Of every variable, and then of the two parameters.
    [[nodiscard]] std::vector<double> sharesAt(std::span<const double> unknowns) const;

    /// Nothing where a value is undefined.
    [[nodiscard]] std::optional<Expansion> expandAt(std::span<const double> unknowns);

private:
    /// Where a result of the tape belongs: it is an equation's derivative by `by` and `thenBy`.
    struct Place {
        std::size_t equation = 0;
        std::optional<std::size_t> by;
        std::optional<std::size_t> thenBy;
    };

    [[nodiscard]] Tape compile(const System& system);
    /// Of each variable and parameter by each unknown.
    [[nodiscard]] Matrix chainAt(std::span<const double> unknowns) const;

    std::array<ParameterAxis, 2> axes_;
    std::vector<Range> region_;
    Effort* effort_;
    bool discrete_;
    std::vector<Conservation> conservations_;
    std::vector<std::size_t> free_;
    std::vector<Place> places_;
    Tape tape_;
    Evaluator evaluator_;
};

/// The two parameters' shares, which are the last of the unknowns.
inline Point sharesInPlane(std::span<const double> unknowns) {
    return {unknowns[unknowns.size() - 2], unknowns.back()};
}

}  // namespace meander

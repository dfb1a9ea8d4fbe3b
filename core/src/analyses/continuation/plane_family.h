#pragma once

#include "analyses/continuation/steady_family.h"

namespace meander {

/// The steady equations at one point, to second order.
struct Expansion {
    std::vector<double> residuals;
    Matrix jacobian;                        ///< [equation][unknown]
    std::vector<Matrix> secondDerivatives;  ///< Of the Jacobian, by each unknown.
};

/// Adds second derivatives to a steady family of two parameters, which must outlive it.
class PlaneFamily {
public:
    explicit PlaneFamily(SteadyFamily& steady);
    PlaneFamily(const PlaneFamily&) = delete;
    PlaneFamily& operator=(const PlaneFamily&) = delete;

    [[nodiscard]] SteadyFamily& steady() const { return *steady_; }
    [[nodiscard]] bool discrete() const { return steady_->system().model().discrete; }
    [[nodiscard]] WorkCounter& work() const { return steady_->work(); }

    /// How far every variable is inside its bounds, and then each parameter.
    [[nodiscard]] std::vector<double> marginsAt(std::span<const double> unknowns) const;

    /// Nothing where a value is undefined.
    [[nodiscard]] std::optional<Expansion> expandAt(std::span<const double> unknowns);

private:
    /// A result of the tape is an equation's derivative by `by` and `thenBy`.
    struct Place {
        std::size_t equation = 0;
        std::size_t by = 0;
        std::size_t thenBy = 0;
    };

    [[nodiscard]] Tape compile();
    [[nodiscard]] std::optional<Expansion> firstOrderAt(std::span<const double> unknowns);
    [[nodiscard]] bool addSecondDerivatives(Expansion& made, std::span<const double> unknowns);
    [[nodiscard]] bool differenceBy(std::size_t parameter, Expansion& made,
                                    std::span<const double> unknowns);

    SteadyFamily* steady_;
    std::vector<Place> places_;
    Tape tape_;
    Evaluator evaluator_;
};

/// The two parameters' shares, which are the last of the unknowns.
inline Point sharesInPlane(std::span<const double> unknowns) {
    return {unknowns[unknowns.size() - 2], unknowns.back()};
}

}  // namespace meander

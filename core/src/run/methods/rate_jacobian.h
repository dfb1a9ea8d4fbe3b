#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/expression/derivative.h"
#include "run/evaluate/evaluator.h"
#include "run/methods/band_layout.h"

namespace meander {

/// The exact Jacobian of whatever rates a stepper is handed, taken from their own tape.
class RateJacobian {
public:
    /// Takes on the rates' parameters. It differentiates again only if their tape is another.
    void follow(const Evaluator& rates);

    /// An entry that is not finite counts as zero: Newton's method needs only a fair guess.
    void evaluate(double time, const double* state);

    [[nodiscard]] std::span<const PartialDerivative> entries() const { return entries_; }
    /// One for each entry, at the point last evaluated.
    [[nodiscard]] std::span<const double> values() const { return values_; }
    [[nodiscard]] const BandLayout& layout() const { return layout_; }

private:
    const Tape* source_ = nullptr;
    Tape tape_;
    std::optional<Evaluator> evaluator_;
    std::vector<PartialDerivative> entries_;
    std::vector<double> values_;
    BandLayout layout_;
};

}  // namespace meander

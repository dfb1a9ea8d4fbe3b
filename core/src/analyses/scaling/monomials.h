#pragma once

#include <span>
#include <string>

#include "analyses/scaling/exponents.h"
#include "meander/scaling.h"

namespace meander::scaling {

/// Writes and evaluates products of powers of the parameters. Its arguments must outlive it.
class Monomials {
public:
    Monomials(const Model& model, std::span<const double> values)
        : model_(&model), values_(values) {}

    /// A negative parameter enters by its size, so that a scale is positive, unless it is
    /// `withSign`.
    [[nodiscard]] Monomial product(std::string name, const Exponents& powers,
                                   std::optional<std::size_t> withSign = {}) const;
    /// The parameter, with its sign, over its scale.
    [[nodiscard]] Monomial group(std::size_t parameter, const Exponents& scale) const;

private:
    const Model* model_;
    std::span<const double> values_;
};

/// "a, b and c". A long list is cut short.
[[nodiscard]] std::string listText(std::span<const std::string> names,
                                   std::string_view conjunction = "and");

}  // namespace meander::scaling

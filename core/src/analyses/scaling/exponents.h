#pragma once

#include <boost/rational.hpp>
#include <cstddef>
#include <cstdint>
#include <map>
#include <optional>

namespace meander::scaling {

using Rational = boost::rational<std::int64_t>;

/// A sparse vector without zeros: the powers in a product, or the coefficients of a condition.
using Exponents = std::map<std::size_t, Rational>;

/// Throws InputError well before exact arithmetic could overflow.
[[nodiscard]] Rational bounded(Rational value);

/// sum += factor × term.
void addMultiple(Exponents& sum, const Exponents& term, Rational factor);

/// The fraction with a small denominator that rounds to this number, if there is one.
[[nodiscard]] std::optional<Rational> asFraction(double value);

/// Linear conditions, each of which is solved for its first unknown.
class Echelon {
public:
    /// What is left of a form once the conditions have been substituted into it.
    [[nodiscard]] Exponents reduced(Exponents form) const;
    void requireZero(Exponents form);

private:
    std::map<std::size_t, Exponents> rows_;
};

}  // namespace meander::scaling

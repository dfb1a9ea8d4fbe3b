#include "analyses/scaling/exponents.h"

#include <cmath>
#include <utility>

#include "meander/outcome.h"

namespace meander::scaling {

Rational bounded(Rational value) {
    constexpr std::int64_t limit = std::int64_t{1} << 30U;
    if (std::abs(value.numerator()) > limit || value.denominator() > limit) {
        throw InputError("The powers in this model are too large to work out its dimensions.");
    }
    return value;
}

void addMultiple(Exponents& sum, const Exponents& term, Rational factor) {
    for (const auto& [index, power] : term) {
        Rational& entry = sum[index];
        entry = bounded(entry + bounded(power * factor));
        if (entry.numerator() == 0) {
            sum.erase(index);
        }
    }
}

std::optional<Rational> asFraction(double value) {
    constexpr std::int64_t largest = 1000;
    for (std::int64_t below = 1; below <= largest && std::abs(value) <= largest; ++below) {
        const double above = std::round(value * static_cast<double>(below));
        if (std::abs(above / static_cast<double>(below) - value) <= 1e-15 * std::abs(value)) {
            return Rational(static_cast<std::int64_t>(above), below);
        }
    }
    return std::nullopt;
}

Exponents Echelon::reduced(Exponents form) const {
    for (auto entry = form.begin(); entry != form.end();) {
        const std::size_t unknown = entry->first;
        if (const auto row = rows_.find(unknown); row != rows_.end()) {
            addMultiple(form, row->second, -entry->second);
        }
        entry = form.upper_bound(unknown);
    }
    return form;
}

void Echelon::requireZero(Exponents form) {
    const Exponents rest = reduced(std::move(form));
    if (!rest.empty()) {
        const auto& [first, coefficient] = *rest.begin();
        addMultiple(rows_[first], rest, Rational(1) / coefficient);
    }
}

}  // namespace meander::scaling

#include "analyses/scaling/monomials.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "analyses/scaling/substitution.h"
#include "model/writing/formula_text.h"

namespace meander::scaling {
namespace {

using enum Formula::Kind;

Formula raised(Formula base, Rational power) {
    const Formula above{Number, std::to_string(power.numerator())};
    const Formula below{Number, std::to_string(power.denominator())};
    if (power == Rational(1)) {
        return base;
    }
    if (power == Rational(1, 2)) {
        return {Call, "sqrt", {std::move(base)}};
    }
    return {Power, "", {std::move(base), quotientOf({above}, {below})}};
}

}  // namespace

Monomial Monomials::group(std::size_t parameter, const Exponents& scale) const {
    Exponents powers{{parameter, 1}};
    addMultiple(powers, scale, -1);
    return product(model_->parameters[parameter].name, powers, parameter);
}

Monomial Monomials::product(std::string name, const Exponents& powers,
                            std::optional<std::size_t> withSign) const {
    struct Side {
        std::vector<Formula> factors;
        double value = 1;
    };
    Side above;
    Side below;
    for (const auto& [parameter, power] : powers) {
        Formula base{Name, model_->parameters[parameter].name};
        double value = values_[parameter];
        if (value < 0 && parameter != withSign) {
            base = {Call, "abs", {base}};
            value = -value;
        }
        Side& side = power.numerator() > 0 ? above : below;
        side.factors.push_back(raised(std::move(base), abs(power)));
        side.value *= std::pow(value, boost::rational_cast<double>(abs(power)));
    }
    const Formula formula = quotientOf(std::move(above.factors), std::move(below.factors));
    return {std::move(name), formula, formulaText(formula), above.value / below.value};
}

std::string listText(std::span<const std::string> names, std::string_view conjunction) {
    constexpr std::size_t mostNames = 12;
    std::string text;
    for (std::size_t i = 0; i < std::min(names.size(), mostNames); ++i) {
        if (i > 0) {
            text += i + 1 < names.size() ? ", " : fmt::format(" {} ", conjunction);
        }
        text += names[i];
    }
    return names.size() > mostNames
               ? fmt::format("{} {} {} more", text, conjunction, names.size() - mostNames)
               : text;
}

}  // namespace meander::scaling

#pragma once

#include <cstddef>
#include <string_view>

#include "meander/formula.h"

// The conventions that keep a printed formula meaning what was typed.
namespace meander::ui {

/// How tightly a formula holds together as printed, from loosest to tightest.
enum class Binding { Or, And, Not, Comparison, Sum, Negation, Product, Fraction, Power, Atom };

[[nodiscard]] Binding bindingOf(const Formula& formula);

/// Whether a factor needs brackets. Only the first may start with a minus sign.
[[nodiscard]] bool isBracketedFactor(const Formula& factor, bool first);

enum class Joint { Touching, ThinSpace, Dot };

/// What goes between two factors: nothing, unless that would mislead.
[[nodiscard]] Joint jointBetween(const Formula& left, const Formula& right);

[[nodiscard]] bool isCallOf(const Formula& formula, std::string_view function,
                            std::size_t arguments);

/// Whether the formula can be read at the size of an exponent.
[[nodiscard]] bool suitsExponent(const Formula& formula);

}  // namespace meander::ui

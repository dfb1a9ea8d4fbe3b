#pragma once

#include <string>

#include "meander/formula.h"
#include "typeset/line_breaking.h"
#include "typeset/math_font.h"

namespace meander::ui {

struct TypesetOptions {
    std::string timeName = "t";
    /// Writes exp(x) as a power of e. Wrong for a model in which e is something else.
    bool powersOfE = true;
};

/// Sets formulas as a textbook would. One that is too long to read ends in an ellipsis.
class Typesetter {
public:
    explicit Typesetter(TypesetOptions options = {}, const MathFont& font = MathFont());

    /// The first piece is the left-hand side.
    [[nodiscard]] Pieces equation(const Equation& equation);
    [[nodiscard]] Pieces event(const EventFormulas& event);
    [[nodiscard]] Box formula(const Formula& formula);
    [[nodiscard]] Box name(const std::string& name, const Box& exponent = {}) const;

private:
    /// Fractions get smaller inside fractions, and are written with a slash in exponents.
    enum class Level { Display, InFraction, Script };

    [[nodiscard]] Box box(const Formula& formula, Level level);
    [[nodiscard]] Pieces pieces(const Formula& formula, Level level);
    [[nodiscard]] Pieces bracketedIf(bool needed, const Formula& formula, Level level);
    [[nodiscard]] Pieces sum(const Formula& formula, Level level);
    [[nodiscard]] Pieces product(const Formula& formula, Level level);
    [[nodiscard]] Pieces relation(const Formula& formula, Level level);
    [[nodiscard]] Pieces call(const Formula& formula, Level level);
    [[nodiscard]] Pieces quotient(const Formula& formula, Level level);
    [[nodiscard]] Box power(const Formula& formula, Level level);
    [[nodiscard]] Box conditional(const Formula& formula);
    [[nodiscard]] Box derivative(const std::string& variable) const;
    [[nodiscard]] Box termIndex(const QString& index) const;
    [[nodiscard]] Box number(const std::string& digits) const;
    /// Adds an ellipsis and returns true once the formula has used up its share of symbols.
    bool cutShort(Pieces& row) const;

    TypesetOptions options_;
    MathFont font_;
    int symbolsLeft_ = 0;
};

}  // namespace meander::ui

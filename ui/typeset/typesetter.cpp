#include "typeset/typesetter.h"

#include <algorithm>
#include <utility>

#include "typeset/constructions.h"
#include "typeset/name_parts.h"
#include "typeset/notation.h"

namespace meander::ui {
namespace {

using Kind = Formula::Kind;

constexpr double thinSpace = 3.0 / 18;
constexpr double mediumSpace = 4.0 / 18;
constexpr double thickSpace = 5.0 / 18;

constexpr double widestNumerator = 15;

constexpr int mostSymbols = 160;
constexpr int penaltyAtSign = 0;
constexpr int penaltyAtComma = 1;
constexpr int penaltyForBrackets = 2;
constexpr int penaltyAtFactor = 7;

void extend(Pieces& row, Pieces more, double gap = 0, std::optional<int> penalty = {}) {
    if (!more.empty()) {
        more.front().gap = gap;
        more.front().penalty = penalty;
    }
    row.insert(row.end(), more.begin(), more.end());
}

Pieces inBrackets(Pieces content) {
    double ascent = 0;
    double descent = 0;
    for (LinePiece& piece : content) {
        ascent = std::max(ascent, piece.box.ascent);
        descent = std::max(descent, piece.box.descent);
        if (piece.penalty) {
            *piece.penalty += penaltyForBrackets;
        }
    }
    const auto [opening, closing] = fences(Fence::Round, ascent, descent);
    content.insert(content.begin(), {opening});
    content.push_back({closing});
    return content;
}

QString relationSign(const std::string& text) {
    return QString::fromStdString(text)
        .replace("<=", "≤")
        .replace(">=", "≥")
        .replace("!=", "≠")
        .replace("==", "=");
}

QString abridged(const QString& text) {
    constexpr qsizetype longest = 28;
    return text.size() > longest ? text.left(longest - 1) + u'…' : text;
}

}  // namespace

Typesetter::Typesetter(TypesetOptions options, const MathFont& font)
    : options_(std::move(options)), font_(font) {}

Pieces Typesetter::equation(const Equation& equation) {
    Pieces row{{formula(equation.left)}, {font_.upright("="), thickSpace}};
    symbolsLeft_ = mostSymbols;
    extend(row, pieces(equation.right, Level::Display), thickSpace, penaltyAtFactor - 1);
    return row;
}

Pieces Typesetter::event(const EventFormulas& event) {
    symbolsLeft_ = mostSymbols;
    Pieces row{{font_.upright("when")}};
    extend(row, pieces(event.condition, Level::Display), thickSpace);
    const char* separator = ":";
    const auto addAction = [&](const Box& start) {
        row.push_back({font_.upright(std::exchange(separator, ","))});
        row.push_back({start, 2 * thinSpace, penaltyAtSign});
    };
    for (const Equation& assignment : event.assignments) {
        if (cutShort(row)) {
            break;
        }
        addAction(name(assignment.left.text));
        row.push_back({font_.upright("="), thickSpace});
        extend(row, pieces(assignment.right, Level::Display), thickSpace);
    }
    if (event.stops) {
        addAction(font_.upright("stop"));
    }
    return row;
}

Box Typesetter::formula(const Formula& formula) {
    symbolsLeft_ = mostSymbols;
    return box(formula, Level::Display);
}

Box Typesetter::name(const std::string& name, const Box& exponent) const {
    const NameParts parts = splitName(QString::fromStdString(name));
    const auto letters = [&](const QString& text, bool word) {
        return word ? font_.upright(abridged(text)) : font_.italic(text);
    };
    // The font's prime is small and raised already, which is undone to make a superscript of it.
    Box above = font_.upright(QString(std::min(parts.primes, 9), u'′')).scaled(1.25, 1.45);
    above.ink.translate(0, above.ascent - 0.56);
    above.ascent = std::min(above.ascent, 0.56);
    Box below = letters(parts.subscript, parts.subscript.size() > 2);
    if (!parts.index.isEmpty()) {
        below.append(termIndex(parts.subscript.isEmpty() ? parts.index : u',' + parts.index));
    }
    return withScripts(letters(parts.stem, isWord(parts.stem)), below, above.append(exponent));
}

Box Typesetter::termIndex(const QString& index) const {
    Box row;
    const QString shown = abridged(index).replace(u'-', u'−');
    for (const QChar character : shown) {
        row.append(character.isLetter() ? font_.italic(character) : font_.upright(character));
    }
    return row;
}

Box Typesetter::box(const Formula& formula, Level level) {
    return joined(pieces(formula, level));
}

Pieces Typesetter::pieces(const Formula& formula, Level level) {
    if (Pieces ellipsis; cutShort(ellipsis)) {
        return ellipsis;
    }
    --symbolsLeft_;
    switch (formula.kind) {
    case Kind::Number:
        return {{number(formula.text)}};
    case Kind::Name:
        return {{name(formula.text)}};
    case Kind::Call:
        return call(formula, level);
    case Kind::Sum:
        return sum(formula, level);
    case Kind::Product:
        return product(formula, level);
    case Kind::Quotient:
        return quotient(formula, level);
    case Kind::Power:
        return {{power(formula, level)}};
    case Kind::Relation:
        return relation(formula, level);
    case Kind::Derivative:
        return {{derivative(formula.text)}};
    case Kind::Negation:
    case Kind::Not: {
        const bool minus = formula.kind == Kind::Negation;
        const Formula& operand = formula.operands.front();
        Pieces row{{font_.upright(minus ? "−" : "not ")}};
        extend(row, bracketedIf(isBracketedFactor(operand, false), operand, level));
        return row;
    }
    }
    return {};
}

Pieces Typesetter::bracketedIf(bool needed, const Formula& formula, Level level) {
    return needed ? inBrackets(pieces(formula, level)) : pieces(formula, level);
}

Pieces Typesetter::sum(const Formula& formula, Level level) {
    const double space = level == Level::Script ? 0 : mediumSpace;
    Pieces row;
    for (const Formula& term : formula.operands) {
        if (row.empty()) {
            row =
                bracketedIf(bindingOf(term) < Binding::Sum || isCallOf(term, "if", 3), term, level);
            continue;
        }
        const bool minus = term.kind == Kind::Negation;
        const Formula& shown = minus ? term.operands.front() : term;
        row.push_back({font_.upright(minus ? "−" : "+"), space, penaltyAtSign});
        if (cutShort(row)) {
            break;
        }
        extend(row, bracketedIf(isBracketedFactor(shown, false), shown, level), space);
    }
    return row;
}

Pieces Typesetter::product(const Formula& formula, Level level) {
    Pieces row;
    const Formula* previous = nullptr;
    for (const Formula& factor : formula.operands) {
        if (cutShort(row)) {
            break;
        }
        // a/b c would be ambiguous.
        const bool slashed = level == Level::Script && factor.kind == Kind::Quotient;
        const Pieces next =
            bracketedIf(slashed || isBracketedFactor(factor, row.empty()), factor, level);
        if (previous == nullptr) {
            row = next;
        } else if (const Joint joint = jointBetween(*previous, factor); joint == Joint::Dot) {
            row.push_back({font_.upright("⋅"), thinSpace, penaltyAtFactor});
            extend(row, next, thinSpace);
        } else {
            extend(row, next, joint == Joint::ThinSpace ? thinSpace : 0.02, penaltyAtFactor);
        }
        previous = &factor;
    }
    return row;
}

Pieces Typesetter::relation(const Formula& formula, Level level) {
    Pieces row;
    for (const Formula& operand : formula.operands) {
        if (!row.empty()) {
            row.push_back({font_.upright(relationSign(formula.text)), thickSpace, penaltyAtComma});
        }
        if (cutShort(row)) {
            break;
        }
        extend(row, bracketedIf(bindingOf(operand) <= bindingOf(formula), operand, level),
               thickSpace);
    }
    return row;
}

Pieces Typesetter::call(const Formula& formula, Level level) {
    if (isCallOf(formula, "if", 3)) {
        return {{conditional(formula)}};
    }
    if (isCallOf(formula, "sqrt", 1)) {
        return {{radical(box(formula.operands.front(), level))}};
    }
    if (isCallOf(formula, "exp", 1) && options_.powersOfE && level != Level::Script &&
        suitsExponent(formula.operands.front())) {
        return {{name("e", box(formula.operands.front(), Level::Script))}};
    }
    for (const auto& [function, fence] :
         {std::pair{"abs", Fence::Bar}, {"floor", Fence::Floor}, {"ceil", Fence::Ceiling}}) {
        if (isCallOf(formula, function, 1)) {
            return {{fenced(fence, box(formula.operands.front(), level))}};
        }
    }
    Pieces arguments;
    for (const Formula& argument : formula.operands) {
        const bool first = arguments.empty();
        if (!first) {
            arguments.push_back({font_.upright(",")});
        }
        if (cutShort(arguments)) {
            break;
        }
        extend(arguments, pieces(argument, level), first ? 0 : thinSpace,
               first ? std::nullopt : std::optional(penaltyAtComma));
    }
    const bool spelt = formula.text == "ln" || formula.text == "atan2";
    Pieces row{{spelt ? font_.upright(QString::fromStdString(formula.text)) : name(formula.text)}};
    extend(row, inBrackets(arguments));
    return row;
}

Pieces Typesetter::quotient(const Formula& formula, Level level) {
    const Formula& top = formula.operands.front();
    const Formula& bottom = formula.operands.back();
    if (level == Level::Script) {
        Box row = joined(bracketedIf(isBracketedFactor(top, true), top, level));
        row.append(font_.upright("/"));
        return {
            {row.append(joined(bracketedIf(bindingOf(bottom) < Binding::Power, bottom, level)))}};
    }
    const Pieces above = pieces(top, Level::InFraction);
    const Box numerator = joined(above);
    const Box denominator = box(bottom, Level::InFraction);
    if (level != Level::Display) {
        return {{fraction(numerator.scaled(0.82, 0.78), denominator.scaled(0.82, 0.78), true)}};
    }
    if (numerator.width <= std::max(widestNumerator, denominator.width)) {
        return {{fraction(numerator, denominator)}};
    }
    // A fraction cannot be broken over lines, and (1/b)(a) can.
    Pieces row{{fraction(font_.upright("1"), denominator)}};
    extend(row, inBrackets(above), thinSpace, penaltyAtFactor);
    return row;
}

Box Typesetter::power(const Formula& formula, Level level) {
    const Formula& base = formula.operands.front();
    if (base.kind == Kind::Name) {
        return name(base.text, box(formula.operands.back(), Level::Script));
    }
    const Box below = joined(bracketedIf(bindingOf(base) < Binding::Atom, base, level));
    return withScripts(below, {}, box(formula.operands.back(), Level::Script));
}

Box Typesetter::conditional(const Formula& formula) {
    std::vector<std::pair<Box, Box>> rows;
    const Formula* rest = &formula;
    for (; isCallOf(*rest, "if", 3) && symbolsLeft_ > 0; rest = &rest->operands.back()) {
        Box condition = font_.upright("if ").append(box(rest->operands[0], Level::InFraction));
        rows.emplace_back(box(rest->operands[1], Level::InFraction), std::move(condition));
    }
    rows.emplace_back(box(*rest, Level::InFraction), font_.upright("otherwise"));
    return cases(rows);
}

Box Typesetter::derivative(const std::string& variable) const {
    const std::string stem = variable.substr(0, variable.find('\''));
    const std::size_t order = variable.size() - stem.size() + 1;
    const Box exponent = order > 1 ? font_.upright(QString::number(order)) : Box();
    const auto differential = [&](const Box& d, const std::string& of, const Box& raised) {
        const bool word = isWord(splitName(QString::fromStdString(of)).stem);
        return Box(d).append(name(of, raised), word ? thinSpace : 0);
    };
    return fraction(differential(name("d", exponent), stem, {}),
                    differential(name("d"), options_.timeName, exponent));
}

Box Typesetter::number(const std::string& digits) const {
    const QStringList parts = QString::fromStdString(digits).toLower().split(u'e');
    if (parts.size() != 2) {
        return font_.upright(abridged(parts.front()));
    }
    const Box exponent = font_.upright(QString::number(parts[1].toLongLong()).replace(u'-', u'−'));
    Box row;
    if (parts[0] != u"1") {
        row = font_.upright(abridged(parts[0])).append(font_.upright("×"), 0.08);
        row.width += 0.08;
    }
    return row.append(withScripts(font_.upright("10"), {}, exponent));
}

bool Typesetter::cutShort(Pieces& row) const {
    if (symbolsLeft_ <= 0) {
        row.push_back({font_.upright("⋯"), thinSpace});
    }
    return symbolsLeft_ <= 0;
}

}  // namespace meander::ui

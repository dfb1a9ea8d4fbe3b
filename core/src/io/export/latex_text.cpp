#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/export/listing.h"
#include "model/language/greek.h"
#include "model/language/unicode.h"
#include "model/writing/formula_text.h"
#include "numerics/mapped.h"

namespace meander::exporting {
namespace {

using Kind = Formula::Kind;

std::string latexOf(const Formula& formula);

std::string latexWord(std::string word) {
    if (const std::string spelled = language::greekWord(word); !spelled.empty()) {
        word = spelled;
    }
    // LaTeX has no commands for the Greek letters that look Latin.
    constexpr std::string_view capitals =
        " Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega ";
    if (!language::greekLetter(word).empty() && word != "omicron" &&
        (word[0] >= 'a' || capitals.find(" " + word + " ") != std::string_view::npos)) {
        return "\\" + word;
    }
    std::ranges::replace(word, '_', ',');
    const bool plain = language::decodeUtf8(word).size() == 1 ||
                       word.find_first_not_of("0123456789") == std::string::npos;
    return plain ? word : "\\mathrm{" + word + "}";
}

std::string latexName(std::string name) {
    std::string below;
    if (const std::size_t open = name.find('['); open != std::string::npos) {
        below = name.substr(open + 1, name.size() - open - 2);
        name.resize(open);
    }
    const std::string primes = name.substr(std::min(name.find('\''), name.size()));
    name.resize(name.size() - primes.size());
    const std::size_t cut = std::min(name.find('_', 1), name.find_last_not_of("0123456789") + 1);
    if (const std::string label =
            name.substr(std::min(cut + (name[cut] == '_' ? 1 : 0), name.size()));
        !label.empty()) {
        below = latexWord(label) + (below.empty() ? "" : "," + below);
    }
    return latexWord(name.substr(0, cut)) + (below.empty() ? "" : "_{" + below + "}") + primes;
}

std::string latexNumber(const std::string& digits) {
    const std::size_t marker = digits.find_first_of("eE");
    if (marker == std::string::npos) {
        return digits;
    }
    const std::string mantissa = digits.substr(0, marker);
    return fmt::format("{}10^{{{}}}", mantissa == "1" ? "" : mantissa + " \\times ",
                       std::strtol(&digits[marker + 1], nullptr, 10));
}

std::string bracketed(const std::string& text) {
    return "\\left(" + text + "\\right)";
}

std::string enclosedIf(const Formula& formula, std::initializer_list<Kind> kinds) {
    return std::ranges::count(kinds, formula.kind) > 0 ? bracketed(latexOf(formula))
                                                       : latexOf(formula);
}

std::string latexFactor(const Formula& formula) {
    return enclosedIf(formula, {Kind::Sum, Kind::Negation, Kind::Relation, Kind::Not});
}

std::string latexProduct(const Formula& product) {
    std::string text;
    for (std::size_t i = 0; i < product.operands.size(); ++i) {
        const std::string factor = latexFactor(product.operands[i]);
        // Digits would run together, and d S would read as a differential.
        const bool dotted = i > 0 && ((factor[0] >= '.' && factor[0] <= '9') ||
                                      product.operands[i - 1].text == "d");
        text += (i == 0 ? "" : dotted ? " \\cdot " : " \\, ") + factor;
    }
    return text;
}

std::string latexCall(const Formula& call) {
    const std::vector<std::string> arguments = mapped(call.operands, latexOf);
    if (call.text == "if" && arguments.size() == 3) {
        return fmt::format(
            R"(\begin{{cases}} {} & \text{{if }} {} \\ {} & \text{{otherwise}} \end{{cases}})",
            arguments[1], arguments[0], arguments[2]);
    }
    const std::string inside = fmt::to_string(fmt::join(arguments, ", "));
    if (call.text == "sqrt") {
        return "\\sqrt{" + inside + "}";
    }
    if (call.text == "abs") {
        return "\\left|" + inside + "\\right|";
    }
    constexpr std::string_view commands =
        " exp ln log sin cos tan sinh cosh tanh min max sec csc cot arcsin arccos arctan ";
    return (commands.find(" " + call.text + " ") != std::string_view::npos ? "\\" + call.text
                                                                           : latexName(call.text)) +
           bracketed(inside);
}

std::string latexRelation(const Formula& relation) {
    static const std::map<std::string, std::string> signs{{"<=", "\\le"},    {">=", "\\ge"},
                                                          {"==", "="},       {"!=", "\\ne"},
                                                          {"and", "\\land"}, {"or", "\\lor"}};
    const auto sign = signs.find(relation.text);
    const auto parts = mapped(relation.operands, [](const Formula& part) {
        return part.text == "and" || part.text == "or" ? latexFactor(part) : latexOf(part);
    });
    return fmt::to_string(
        fmt::join(parts, " " + (sign == signs.end() ? relation.text : sign->second) + " "));
}

std::string latexOf(const Formula& formula) {
    const std::vector<Formula>& operands = formula.operands;
    switch (formula.kind) {
    case Kind::Number:
        return latexNumber(formula.text);
    case Kind::Name:
        return latexName(formula.text);
    case Kind::Derivative:
        return latexName(formula.text + "'");
    case Kind::Call:
        return latexCall(formula);
    case Kind::Sum: {
        std::string text;
        for (const Formula& term : operands) {
            text += (text.empty()                  ? ""
                     : term.kind == Kind::Negation ? " "
                                                   : " + ") +
                    enclosedIf(term, {Kind::Relation, Kind::Not});
        }
        return text;
    }
    case Kind::Negation:
        return "- " + latexFactor(operands[0]);
    case Kind::Product:
        return latexProduct(formula);
    case Kind::Quotient:
        return fmt::format("\\frac{{{}}}{{{}}}", latexOf(operands[0]), latexOf(operands[1]));
    case Kind::Power: {
        const std::string base = latexOf(operands[0]);
        const bool atom = operands[0].kind == Kind::Name ||
                          (operands[0].kind == Kind::Number && base.find('^') == std::string::npos);
        return fmt::format("{}^{{{}}}", atom && !base.ends_with('\'') ? base : bracketed(base),
                           latexOf(operands[1]));
    }
    case Kind::Relation:
        return latexRelation(formula);
    case Kind::Not:
        return "\\lnot " + latexFactor(operands[0]);
    }
    return {};
}

std::string latexLeft(const Formula& left, const std::string& time) {
    if (left.kind != Kind::Derivative) {
        return latexOf(left);
    }
    const std::string stem = left.text.substr(0, left.text.find('\''));
    const std::size_t order = left.text.size() - stem.size() + 1;
    return fmt::format("\\frac{{d{0} {1}}}{{d {2}{0}}}", order > 1 ? fmt::format("^{}", order) : "",
                       latexName(stem), latexName(time));
}

}  // namespace

std::string latexText(const Subject& subject) {
    const Model& model = subject.model();
    std::vector<std::string> rows = mapped(model.equations, [&](const Equation& equation) {
        return latexLeft(equation.left, model.timeName) + " &= " + latexOf(equation.right);
    });
    for (const EventFormulas& event : model.events) {
        std::vector<std::string> actions =
            mapped(event.assignments, [](const Equation& assignment) {
                return latexOf(assignment.left) + " \\leftarrow " + latexOf(assignment.right);
            });
        actions.resize(actions.size() + (event.stops ? 1 : 0), "\\text{stop}");
        rows.push_back(fmt::format(R"(&\text{{when }} {}\colon\ {})", latexOf(event.condition),
                                   fmt::join(actions, ",\\ ")));
    }
    std::vector<std::string> values;
    values.reserve(model.parameters.size());
    for (std::size_t i = 0; i < model.parameters.size(); ++i) {
        values.push_back(latexName(model.parameters[i].name) +
                         " &= " + latexOf(numberFormula(subject.conditions->parameters[i])));
    }
    const std::string when = "(" + latexOf(numberFormula(subject.conditions->timeOfStart())) + ")";
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        const Variable& variable = model.variables[i];
        // Read back, B_{1967} would be a name of its own.
        const std::size_t bracket = variable.startTerm.find('[');
        const std::string term = !model.discrete ? ""
                                 : variable.startTerm.size() - bracket <= 3
                                     ? latexName(variable.startTerm)
                                     : latexName(variable.startTerm.substr(0, bracket)) +
                                           variable.startTerm.substr(bracket);
        values.push_back((model.discrete ? term : latexName(variable.name) + when) +
                         " &= " + latexOf(numberFormula(subject.conditions->start[i])));
    }
    const auto aligned = [](const std::vector<std::string>& lines) {
        return fmt::format("\\begin{{align*}}\n  {}\n\\end{{align*}}\n",
                           fmt::join(lines, " \\\\\n  "));
    };
    return aligned(rows) + aligned(values);
}

}  // namespace meander::exporting

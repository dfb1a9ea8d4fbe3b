#include "io/xpp/formula_reader.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/format.h>

#include "io/xpp/built_ins.h"
#include "model/language/characters.h"
#include "model/language/limits.h"
#include "model/writing/formula_text.h"

// XPPAUT has three levels of operators, and each groups from the left:
//     + - |      then      * / & and the prefixes - not      then      ^ and the comparisons.
// So 2^3^2 is 64, and x > a + b is (x > a) + b. Spaces mean nothing, even within a name.
namespace meander::xpp {
namespace {

using enum Formula::Kind;

struct Tree {
    Formula formula;
    int height = 1;
};

class FormulaReader {
public:
    FormulaReader(std::string_view text, const Statement& statement, const Symbols& symbols,
                  Messages& messages)
        : written_(withoutSpaces(text)),
          text_(language::lowerCase(written_)),
          statement_(statement),
          symbols_(symbols),
          messages_(messages) {}

    Formula run() && {
        if (text_.find("int{") != std::string::npos || text_.find("int[") != std::string::npos) {
            refuse("integral equations (int) are not supported");
        }
        Tree whole = sum();
        if (at_ < text_.size()) {
            unexpected("an operator");
        }
        return std::move(whole.formula);
    }

private:
    [[noreturn]] void refuse(std::string_view reason) const {
        messages_.refuse(statement_.line, reason);
    }

    [[noreturn]] void unexpected(std::string_view wanted) const {
        refuse(fmt::format("expected {} {}", wanted,
                           at_ < text_.size() ? "before " + cited(written_.substr(at_))
                                              : "at the end of the formula"));
    }

    [[nodiscard]] std::string_view rest() const { return std::string_view(text_).substr(at_); }

    bool accept(std::string_view word) {
        const bool found = rest().starts_with(word);
        at_ += found ? word.size() : 0;
        return found;
    }

    void expect(std::string_view word) {
        if (!accept(word)) {
            unexpected(cited(word));
        }
    }

    void append(Tree& parent, Tree operand) const {
        parent.height = std::max(parent.height, operand.height + 1);
        if (parent.height > maximumNesting) {
            refuse(
                fmt::format("operations are nested deeper than the limit of {}", maximumNesting));
        }
        parent.formula.operands.push_back(std::move(operand.formula));
    }

    [[nodiscard]] Tree over(Formula::Kind kind, std::string_view text, Tree operand) const {
        Tree parent{{kind, std::string(text)}};
        append(parent, std::move(operand));
        return parent;
    }

    void join(Tree& left, Formula::Kind kind, std::string_view text, Tree right) const {
        const bool chains = kind == Sum || kind == Product || text == "and" || text == "or";
        if (!chains || left.formula.kind != kind || left.formula.text != text) {
            left = over(kind, text, std::move(left));
        }
        append(left, std::move(right));
    }

    Tree nested(Tree (FormulaReader::*read)()) {
        if (depth_++ > language::maximumDepth) {
            refuse("brackets are nested deeper than the limit of 200");
        }
        Tree inner = (this->*read)();
        --depth_;
        return inner;
    }

    Tree sum() {
        Tree left = product();
        for (;;) {
            if (accept("+")) {
                join(left, Sum, "", product());
            } else if (accept("-")) {
                join(left, Sum, "", over(Negation, "", product()));
            } else if (accept("|")) {
                join(left, Relation, "or", product());
            } else {
                return left;
            }
        }
    }

    Tree product() {
        // -a*b is (-a)*b, which reads better as -(a*b) and has the same value.
        bool negative = accept("-");
        Tree left = prefixed();
        const auto settle = [&] {
            if (std::exchange(negative, false)) {
                left = over(Negation, "", std::move(left));
            }
        };
        for (;;) {
            if (accept("*")) {
                join(left, Product, "", prefixed());
            } else if (accept("/")) {
                join(left, Quotient, "", prefixed());
            } else if (accept("&")) {
                settle();
                join(left, Relation, "and", prefixed());
            } else {
                settle();
                return left;
            }
        }
    }

    Tree prefixed() {
        if (accept("-")) {
            return over(Negation, "", nested(&FormulaReader::prefixed));
        }
        if (accept("+")) {
            return nested(&FormulaReader::prefixed);
        }
        if (rest().starts_with("not") && !isKnown(nextName())) {
            if (at_ > 0 && std::string_view("*/&").find(text_[at_ - 1]) != std::string::npos) {
                messages_.notice(statement_.line,
                                 "not has its usual meaning here; XPPAUT 6.11 loses the operand "
                                 "before it unless it stands in brackets");
            }
            expect("not");
            return over(Not, "", nested(&FormulaReader::prefixed));
        }
        return power();
    }

    Tree power() {
        Tree left = primary();
        for (;;) {
            if (accept("^") || accept("**")) {
                join(left, Power, "", signedPrimary());
            } else if (const std::string_view relation = comparison(); !relation.empty()) {
                join(left, Relation, relation, signedPrimary());
            } else {
                return left;
            }
        }
    }

    std::string_view comparison() {
        for (const std::string_view relation : {"<=", ">=", "==", "!=", "<", ">"}) {
            if (accept(relation)) {
                return relation;
            }
        }
        return {};
    }

    /// XPPAUT itself rejects x^-1 and v<-50, but they can mean only one thing.
    Tree signedPrimary() { return accept("-") ? over(Negation, "", primary()) : primary(); }

    Tree bracketed() {
        expect("(");
        Tree inner = nested(&FormulaReader::sum);
        expect(")");
        return inner;
    }

    Tree primary() {
        if (rest().starts_with('(')) {
            return bracketed();
        }
        return beginsNumber(rest()) ? number() : named();
    }

    Tree number() {
        const auto [value, length] = leadingNumber(rest());
        if (!std::isfinite(value)) {
            refuse(cited(rest().substr(0, length)) + " is too large a number");
        }
        at_ += length;
        return {numberFormula(value)};
    }

    [[nodiscard]] bool isArgument(std::string_view name) const {
        return std::ranges::any_of(statement_.arguments, [&](const std::string& argument) {
            return argument.size() == name.size() && language::lowerCase(argument) == name;
        });
    }

    [[nodiscard]] bool isKnown(std::string_view name) const {
        return isArgument(name) || symbols_.find(name) != nullptr;
    }

    /// The longest name that fits wins, and the file's own may hold any character: a.b, ca2+.
    [[nodiscard]] std::string_view nextName() const {
        const std::string_view ahead = rest();
        const auto plain =
            static_cast<std::size_t>(std::ranges::find_if_not(ahead, isNameByte) - ahead.begin());
        for (std::size_t length = std::min(longestName, ahead.size()); length > plain; --length) {
            if (symbols_.find(ahead.substr(0, length)) != nullptr) {
                return ahead.substr(0, length);
            }
        }
        return ahead.substr(0, ahead.starts_with(sumIndex) ? sumIndex.size() : plain);
    }

    Tree named() {
        const std::string name(nextName());
        if (name.empty()) {
            unexpected("a number, a name or '('");
        }
        at_ += name.size();
        if (isArgument(name)) {
            return {{Name, argumentKey(name)}};
        }
        if (const Symbol* symbol = symbols_.find(name)) {
            return symbol->is(Statement::Kind::Function)
                       ? call(symbol->key, symbol->definition->arguments.size())
                       : Tree{{Name, symbol->key}};
        }
        if (name == "t" || name == "pi" || name == sumIndex) {
            return {{Name, name}};
        }
        const BuiltIn* builtIn = findBuiltIn(name);
        if (builtIn == nullptr) {
            symbols_.refuseUnknown(written_.substr(at_ - name.size(), name.size()),
                                   statement_.line);
        }
        return builtInCall(*builtIn);
    }

    Tree builtInCall(const BuiltIn& builtIn) {
        if (!builtIn.refusal.empty()) {
            refuse(fmt::format("{} not supported ({})", builtIn.refusal, builtIn.name));
        }
        Tree called = call(builtIn.name, builtIn.arity);
        const auto clause = [&](std::string_view word) {
            expect(word);
            append(called, bracketed());
        };
        if (builtIn.name == "if") {
            clause("then");
            clause("else");
        } else if (builtIn.name == "sum") {
            clause("of");
        }
        return called;
    }

    Tree call(std::string_view name, std::size_t arity) {
        Tree called{{Call, std::string(name)}};
        expect("(");
        do {
            append(called, nested(&FormulaReader::sum));
        } while (accept(","));
        expect(")");
        if (called.formula.operands.size() != arity) {
            refuse(fmt::format("{} takes {} argument{}, not {}", cited(name), arity,
                               arity == 1 ? "" : "s", called.formula.operands.size()));
        }
        return called;
    }

    std::string written_;
    std::string text_;
    const Statement& statement_;
    const Symbols& symbols_;
    Messages& messages_;
    std::size_t at_ = 0;
    int depth_ = 1;
};

}  // namespace

Formula readFormula(std::string_view text, const Statement& statement, const Symbols& symbols,
                    Messages& messages) {
    return FormulaReader(text, statement, symbols, messages).run();
}

std::string argumentKey(std::string_view argument) {
    return fmt::format(" {}", language::lowerCase(argument));  // No symbol's key holds a space.
}

}  // namespace meander::xpp

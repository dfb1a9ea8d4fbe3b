#pragma once

#include <string>
#include <unordered_map>
#include <unordered_set>

#include "model/language/built_in_names.h"
#include "model/language/code.h"
#include "model/language/formula_tree.h"

namespace meander::language {

struct Expression {
    Formula formula;
    Code code;
    TextPlace place;
};

/// Reads the longest expression at the cursor. Reports every unknown name in it, and throws a
/// Mistake if anything is wrong. `arguments` are those of the function being defined.
[[nodiscard]] Expression parseExpression(Cursor& cursor, const Scope& scope, Report& report,
                                         std::span<const std::string> arguments = {});

/// Recursive descent. Each rule returns its Formula and appends its Code. The operators are in
/// expression_parser.cpp, numbers and brackets in primary_parser.cpp, names in name_parser.cpp
/// and calls in call_parser.cpp.
class ExpressionParser {
public:
    ExpressionParser(Cursor& cursor, const Scope& scope, Report& report,
                     std::span<const std::string> arguments);

    Expression run() &&;

private:
    Formula disjunction();
    Formula conjunction();
    Formula negation();
    Formula comparison();
    Formula sum();
    Formula product();
    Formula signedPower();
    Formula power();
    Formula primary();
    Formula number();
    Formula bracketed();
    Formula absoluteValue();
    Formula squareRoot();
    Formula nested(Formula (ExpressionParser::*rule)());

    void close(const Token& open);
    void refuseStrayNumber() const;
    [[nodiscard]] bool flatExponentFollows() const;
    void checkExponentEnd(std::size_t base, std::size_t exponent);
    [[noreturn]] void refuseAmbiguous(std::size_t first, std::size_t split, std::size_t inner);
    bool acceptOr();
    [[nodiscard]] bool isKeyword(std::string_view word) const;
    [[nodiscard]] bool factorFollows() const;

    Formula name();
    Formula unknown(const Token& token);
    Formula variable(const Token& token, const Symbol& symbol);
    std::optional<Formula> term(const Token& token, const Symbol& symbol);
    void pushStartValue(std::size_t variable, TextPlace place);
    Formula value(const Token& token, bool isFormula);
    Formula userCall(const Token& token, const Symbol& symbol);
    Formula builtInCall(const Token& token, const BuiltInFunction& function);
    Formula tableCall(const Token& token);
    Formula changeCall(const Token& token);
    std::vector<Formula> callArguments(const Token& function, std::size_t least, std::size_t most);
    Formula bareArgument(const Token& function);
    std::optional<Formula> leibnizDerivative();
    void pushSymbol(const Symbol& symbol, TextPlace place);
    [[nodiscard]] bool isWritersName(const std::string& text) const;
    [[nodiscard]] bool isFunction(const Token& token) const;
    [[nodiscard]] bool bracketHoldsOneToken() const;
    [[nodiscard]] bool bracketHoldsAnotherTime() const;
    [[noreturn]] void refuseAnotherTime(const Token& token);

    void push(double constant) { code_.push_back({.value = constant}); }
    void emit(Op op) { code_.push_back({Instruction::Kind::Apply, op}); }

    Cursor& cursor_;
    const Scope& scope_;
    Report& report_;
    std::span<const std::string> arguments_;
    std::unordered_map<std::string_view, std::size_t> argumentIndices_;
    std::unordered_set<std::string> unknownNames_;
    Code code_;
    int depth_ = 0;
    std::size_t chains_ = 0;   ///< How many chains such as a < x < b have been read.
    bool insideBars_ = false;  ///< The next | closes an absolute value.
};

}  // namespace meander::language

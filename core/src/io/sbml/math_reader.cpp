#include "io/sbml/math_reader.h"

#include <array>
#include <charconv>
#include <cmath>
#include <span>

#include <fmt/format.h>
#include <sbml/SyntaxChecker.h>
#include <sbml/math/ASTNode.h>

#include "io/sbml/formulas.h"
#include "model/language/limits.h"
#include "model/writing/formula_text.h"

namespace meander::sbml {
namespace {

using Kind = Formula::Kind;
using Spelling = std::pair<ASTNodeType_t, const char*>;

// clang-format off
constexpr auto oneOperandFunctions = std::to_array<Spelling>({
    {AST_FUNCTION_ABS, "abs"}, {AST_FUNCTION_CEILING, "ceil"}, {AST_FUNCTION_FLOOR, "floor"},
    {AST_FUNCTION_EXP, "exp"}, {AST_FUNCTION_LN, "ln"},
    {AST_FUNCTION_SIN, "sin"}, {AST_FUNCTION_COS, "cos"}, {AST_FUNCTION_TAN, "tan"},
    {AST_FUNCTION_CSC, "csc"}, {AST_FUNCTION_SEC, "sec"}, {AST_FUNCTION_COT, "cot"},
    {AST_FUNCTION_SINH, "sinh"}, {AST_FUNCTION_COSH, "cosh"}, {AST_FUNCTION_TANH, "tanh"},
    {AST_FUNCTION_CSCH, "csch"}, {AST_FUNCTION_SECH, "sech"}, {AST_FUNCTION_COTH, "coth"},
    {AST_FUNCTION_ARCSIN, "asin"}, {AST_FUNCTION_ARCCOS, "acos"}, {AST_FUNCTION_ARCTAN, "atan"},
    {AST_FUNCTION_ARCCSC, "acsc"}, {AST_FUNCTION_ARCSEC, "asec"}, {AST_FUNCTION_ARCCOT, "acot"},
    {AST_FUNCTION_ARCSINH, "asinh"}, {AST_FUNCTION_ARCCOSH, "acosh"},
    {AST_FUNCTION_ARCTANH, "atanh"}, {AST_FUNCTION_ARCCSCH, "acsch"},
    {AST_FUNCTION_ARCSECH, "asech"}, {AST_FUNCTION_ARCCOTH, "acoth"}});

constexpr auto relations = std::to_array<Spelling>({
    {AST_RELATIONAL_EQ, "=="}, {AST_RELATIONAL_NEQ, "!="}, {AST_RELATIONAL_LT, "<"},
    {AST_RELATIONAL_LEQ, "<="}, {AST_RELATIONAL_GT, ">"}, {AST_RELATIONAL_GEQ, ">="}});
// clang-format on

const char* spellingIn(std::span<const Spelling> table, const ASTNode& node) {
    const auto found = std::ranges::find(table, node.getType(), &Spelling::first);
    return found == table.end() ? nullptr : found->second;
}

std::string nameOf(const ASTNode& node) {
    const char* name = node.isOperator() ? node.getOperatorName() : node.getName();
    return name == nullptr ? "" : name;
}

/// libSBML multiplies by a power of ten, which rounds twice.
double scientificValue(const ASTNode& node) {
    const std::string text = fmt::format("{}e{}", node.getMantissa(), node.getExponent());
    double value = 0;
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
    return error == std::errc{} && end == text.data() + text.size() ? value : node.getReal();
}

Formula logical(const char* word, std::vector<Formula> operands, double ofNone) {
    if (operands.size() > 1) {
        return {Kind::Relation, word, std::move(operands)};
    }
    if (operands.empty()) {
        return numberFormula(ofNone);
    }
    return operands[0].kind == Kind::Relation ? std::move(operands[0])
                                              : truthOf(std::move(operands[0]));
}

std::size_t depthOfPieces(const Formula& formula) {
    std::size_t depth = 0;
    for (const Formula& operand : formula.operands) {
        depth = std::max(depth, depthOfPieces(operand));
    }
    return depth + (formula.text == "%if" ? 1 : 0);
}

Formula root(Formula degree, Formula operand) {
    return degree == numberFormula(2)
               ? builtInCall("sqrt", operandList(std::move(operand)))
               : raised(std::move(operand), over(numberFormula(1), std::move(degree)));
}

Formula logarithm(Formula base, Formula operand) {
    return base == numberFormula(10) ? builtInCall("log10", operandList(std::move(operand)))
                                     : over(builtInCall("ln", operandList(std::move(operand))),
                                            builtInCall("ln", operandList(std::move(base))));
}

}  // namespace

Formula MathReader::read(const ASTNode& math, const Origin& origin, LocalNames locals) {
    origin_ = origin;
    locals_ = std::move(locals);
    inFunction_ = false;
    return convert(math);
}

Equation MathReader::readLambda(const std::string& id, const ASTNode& lambda,
                                const Origin& origin) {
    if (!lambda.isLambda() || lambda.getNumChildren() != lambda.getNumBvars() + 1) {
        remarks_.refuse(origin, "its formula must be a lambda with one body");
    }
    origin_ = origin;
    locals_.clear();
    inFunction_ = true;
    Formula call{lambda.getNumBvars() == 0 ? Kind::Name : Kind::Call, id};
    for (unsigned i = 0; i < lambda.getNumBvars(); ++i) {
        const std::string argument = nameOf(*lambda.getChild(i));
        if (!SyntaxChecker::isValidSBMLSId(argument)) {
            remarks_.refuse(origin, fmt::format("its argument '{}' is not a valid id", argument));
        }
        // An argument may share its name with a function that the body calls.
        const bool clashes = functions_.contains(argument);
        locals_[argument] = clashes ? network_.freshId(argument) : argument;
        network_.reserve(argument);
        call.operands.push_back(named(locals_[argument]));
    }
    return {std::move(call), convert(*lambda.getChild(lambda.getNumBvars()))};
}

Formula MathReader::convert(const ASTNode& node) {
    switch (node.getType()) {
    case AST_INTEGER:
        return numberFormula(static_cast<double>(node.getInteger()));
    case AST_REAL:
    case AST_NAME_AVOGADRO:
        return anyNumber(node.getReal());
    case AST_REAL_E:
        return anyNumber(scientificValue(node));
    case AST_RATIONAL:
        return over(numberFormula(static_cast<double>(node.getNumerator())),
                    numberFormula(static_cast<double>(node.getDenominator())));
    case AST_CONSTANT_E:
        return named("%e");
    case AST_CONSTANT_PI:
        return named("%pi");
    case AST_CONSTANT_TRUE:
        return numberFormula(1);
    case AST_CONSTANT_FALSE:
        return numberFormula(0);
    case AST_NAME:
        return name(nameOf(node));
    case AST_NAME_TIME:
        if (inFunction_) {
            remarks_.refuse(origin_, "a function cannot use time, unless that is an argument");
        }
        return named(timeMark);
    case AST_PLUS:
        return chain(node, Kind::Sum);
    case AST_TIMES:
        return chain(node, Kind::Product);
    case AST_FUNCTION_DELAY:
        remarks_.refuse(origin_, "the delay function is not supported");
    default:
        return operation(node, operandsOf(node));
    }
}

std::vector<Formula> MathReader::operandsOf(const ASTNode& node) {
    std::vector<Formula> operands;
    operands.reserve(node.getNumChildren());
    for (unsigned i = 0; i < node.getNumChildren(); ++i) {
        operands.push_back(convert(*node.getChild(i)));
    }
    return operands;
}

Formula MathReader::name(const std::string& id) const {
    if (const auto local = locals_.find(id); local != locals_.end()) {
        return named(local->second);
    }
    if (inFunction_) {
        remarks_.refuse(origin_, fmt::format("'{}' is not one of its arguments", id));
    }
    if (!values_.contains(id)) {
        remarks_.refuse(origin_, fmt::format("'{}' is not the id of anything with a value", id));
    }
    return named(id);
}

/// libSBML nests a long sum or product to the left, as deep as it is long.
Formula MathReader::chain(const ASTNode& node, Kind kind) {
    std::vector<const ASTNode*> links{&node};
    while (links.back()->getNumChildren() > 1 &&
           links.back()->getChild(0)->getType() == node.getType()) {
        links.push_back(links.back()->getChild(0));
    }
    std::vector<Formula> operands = operandsOf(*links.back());
    for (links.pop_back(); !links.empty(); links.pop_back()) {
        for (unsigned i = 1; i < links.back()->getNumChildren(); ++i) {
            operands.push_back(convert(*links.back()->getChild(i)));
        }
    }
    return joinedFormula(kind, std::move(operands));
}

Formula MathReader::operation(const ASTNode& node, std::vector<Formula> operands) {
    const std::size_t count = operands.size();
    const auto exactly = [&](std::size_t wanted) {
        if (count != wanted) {
            remarks_.refuse(origin_, fmt::format("{} takes {} operand{}, not {}", nameOf(node),
                                                 wanted, wanted == 1 ? "" : "s", count));
        }
        return std::move(operands);
    };
    const auto binary = [&](Formula (*join)(Formula, Formula)) {
        std::vector<Formula> pair = exactly(2);
        return join(std::move(pair[0]), std::move(pair[1]));
    };
    if (const char* function = spellingIn(oneOperandFunctions, node)) {
        return builtInCall(function, exactly(1));
    }
    if (const char* sign = spellingIn(relations, node)) {
        const bool pairOnly = node.getType() == AST_RELATIONAL_NEQ;
        return count < 2 && !pairOnly
                   ? numberFormula(1)
                   : Formula{Kind::Relation, sign, exactly(pairOnly ? 2 : count)};
    }
    switch (node.getType()) {
    case AST_MINUS:
        return count == 1 ? negated(std::move(operands[0])) : binary(minus);
    case AST_DIVIDE:
        return binary(over);
    case AST_POWER:
    case AST_FUNCTION_POWER:
        return binary(raised);
    case AST_FUNCTION_ROOT:
        return count == 1 ? root(numberFormula(2), std::move(operands[0])) : binary(root);
    case AST_FUNCTION_LOG:
        return count == 1 ? builtInCall("log10", exactly(1)) : binary(logarithm);
    case AST_FUNCTION_MIN:
    case AST_FUNCTION_MAX:
        return count < 2 ? std::move(exactly(1)[0])
                         : builtInCall(node.getType() == AST_FUNCTION_MIN ? "min" : "max",
                                       std::move(operands));
    case AST_FUNCTION_FACTORIAL:
        return supplied_.call(Supplied::Factorial, exactly(1));
    case AST_FUNCTION_QUOTIENT:
        return supplied_.call(Supplied::Quotient, exactly(2));
    case AST_FUNCTION_REM:
        return supplied_.call(Supplied::Rem, exactly(2));
    case AST_FUNCTION_PIECEWISE:
        return piecewise(std::move(operands));
    case AST_LOGICAL_NOT:
        return {Kind::Not, "", exactly(1)};
    case AST_LOGICAL_AND:
        return logical("and", std::move(operands), 1);
    case AST_LOGICAL_OR:
        return logical("or", std::move(operands), 0);
    case AST_LOGICAL_XOR:
        return exclusiveOr(std::move(operands));
    case AST_LOGICAL_IMPLIES:
        return binary(
            [](Formula a, Formula b) { return related(denied(std::move(a)), "or", std::move(b)); });
    case AST_FUNCTION_RATE_OF:
        if (inFunction_ || count != 1 || node.getChild(0)->getType() != AST_NAME) {
            remarks_.refuse(origin_, "rateOf is supported only of one id, and outside functions");
        }
        return {Kind::Derivative, operands[0].text};
    case AST_FUNCTION:
        if (!functions_.contains(nameOf(node))) {
            remarks_.refuse(origin_, fmt::format("the function '{}' is not defined", nameOf(node)));
        }
        return {count == 0 ? Kind::Name : Kind::Call, nameOf(node), std::move(operands)};
    default:
        remarks_.refuse(origin_, fmt::format("the MathML '{}' is not supported", nameOf(node)));
    }
}

/// The operands are value, condition, value, condition… and then perhaps the value otherwise.
Formula MathReader::piecewise(std::vector<Formula> operands) const {
    // Each piece is one level deeper, and all that follows works by recursion.
    std::size_t depth = 0;
    for (std::size_t i = 0; i < operands.size(); ++i) {
        depth = std::max(depth, i / 2 + depthOfPieces(operands[i]));
    }
    if (depth >= language::maximumDepth) {
        remarks_.refuse(origin_,
                        fmt::format("a piecewise formula goes beyond the limit of {} pieces",
                                    language::maximumDepth));
    }
    Formula result = operands.size() % 2 == 1 ? std::move(operands.back()) : anyNumber(NAN);
    for (std::size_t piece = operands.size() / 2; piece-- > 0;) {
        result = builtInCall("if", operandList(std::move(operands[2 * piece + 1]),
                                               std::move(operands[2 * piece]), std::move(result)));
    }
    return result;
}

/// By halves, to keep the formula shallow.
Formula MathReader::exclusiveOr(std::vector<Formula> operands) {
    if (operands.size() < 2) {
        return logical("or", std::move(operands), 0);
    }
    while (operands.size() > 1) {
        std::vector<Formula> pairs;
        for (std::size_t i = 0; i < operands.size(); i += 2) {
            pairs.push_back(
                i + 1 == operands.size()
                    ? std::move(operands[i])
                    : supplied_.call(Supplied::Xor, operandList(std::move(operands[i]),
                                                                std::move(operands[i + 1]))));
        }
        operands = std::move(pairs);
    }
    return std::move(operands[0]);
}

}  // namespace meander::sbml

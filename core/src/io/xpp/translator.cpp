#include "io/xpp/translator.h"

#include <fmt/format.h>

#include "io/xpp/built_ins.h"
#include "io/xpp/formula_reader.h"
#include "model/language/formula_tree.h"
#include "model/writing/formula_text.h"

namespace meander::xpp {
namespace {

using enum Formula::Kind;

/// a*(b*c) keeps its brackets, since a chaotic map shows how each product was rounded.
void keepGrouping(Formula& product) {
    for (std::size_t i = 1; i < product.operands.size(); ++i) {
        Formula& factor = product.operands[i];
        if (factor.kind == Product || factor.kind == Quotient) {
            factor = makeFormula(Call, "", std::move(factor));
        }
    }
}

}  // namespace

Formula Translator::definition(const Symbol& symbol) {
    Replacements arguments;
    for (const std::string& argument : symbol.definition->arguments) {
        arguments[argumentKey(argument)] = {Name, argument};
    }
    const Replacements none;
    const Frame frame{symbol.definition->line, &none, &arguments};
    Formula body = translate(symbol.body, frame);
    if (symbol.values.empty()) {
        return body;
    }
    Formula table = makeFormula(Call, symbol.tableWord(), std::move(body));
    for (std::size_t i = 0; i < symbol.values.size(); ++i) {
        table.operands.push_back(makeFormula(Call, "",
                                             numberFormula(symbol.definition->points[i].x),
                                             translate(symbol.values[i], frame)));
    }
    return table;
}

Formula Translator::translated(const Formula& formula, int line, const Replacements& replacements) {
    return translate(formula, {line, &replacements});
}

Formula Translator::frozen(const Formula& formula, int line, const Replacements& replacements) {
    return translate(formula, {.line = line, .replacements = &replacements, .opensFixed = true});
}

Formula Translator::translate(const Formula& formula, const Frame& frame) {
    const OperationCounter::Step step(operations_, frame.line);
    if (formula.kind == Name) {
        return translateName(formula.text, frame);
    }
    if (formula.kind == Call && formula.text == "sum") {
        return translateSum(formula, frame);
    }
    if (formula.kind == Call && formula.text == "shift") {
        const Symbol& target = survey_.targetOf(formula, frame.index, frame.line);
        if (frame.arguments != nullptr && frame.arguments->contains(argumentKey(target.name))) {
            messages_.refuse(frame.line,
                             "shift reaches " + target.name + ", which an argument hides");
        }
        return translateName(target.key, frame);
    }
    Formula result{formula.kind, formula.text};
    for (const Formula& operand : formula.operands) {
        result.operands.push_back(translate(operand, frame));
    }
    if (formula.kind == Call) {
        const Symbol* function = symbols_.find(formula.text);
        return function != nullptr
                   ? translateUserCall(std::move(result), *function, frame)
                   : translateBuiltInCall(std::move(result), survey_.hasOddDivisor(formula),
                                          frame.line);
    }
    if (formula.kind == Product) {
        keepGrouping(result);
    } else if (survey_.hasOddDivisor(formula)) {
        messages_.notice(frame.line, fmt::format("a divisor is 0 at the start, so {} stands in for "
                                                 "0 there, as in XPPAUT",
                                                 nearlyZero));
        Formula& divisor = result.operands[1];
        Formula isZero = makeFormula(Relation, "==", copy(divisor, frame.line), numberFormula(0));
        divisor = makeFormula(Call, "if", std::move(isZero), numberFormula(nearlyZero),
                              std::move(divisor));
    }
    return result;
}

Formula Translator::translateName(const std::string& key, const Frame& frame) {
    if (frame.arguments != nullptr && frame.arguments->contains(key)) {
        return copy(frame.arguments->at(key), frame.line);
    }
    if (const auto found = frame.replacements->find(key); found != frame.replacements->end()) {
        ++replacementsMade_;
        return copy(found->second, frame.line);
    }
    if (key == sumIndex) {
        if (!frame.index) {
            messages_.refuse(frame.line, "i' is supported only within sum(…)of(…)");
        }
        return numberFormula(static_cast<double>(*frame.index));
    }
    const Symbol* symbol = symbols_.find(key);
    if (symbol == nullptr) {
        return {Name, key};
    }
    if (frame.opensFixed && symbol->is(Statement::Kind::Fixed)) {
        if (auto body = opened(*symbol, {frame.line, frame.replacements, nullptr, true})) {
            return std::move(*body);
        }
    }
    operations_.count(symbol->name.size() / longestName, frame.line);
    return {Name, symbol->name};
}

Formula Translator::translateSum(const Formula& sum, const Frame& frame) {
    const auto [first, last] = survey_.limitsOf(sum, frame.index, frame.line);
    std::vector<Formula> terms;
    Frame inner = frame;
    for (long long index = first; index <= last; ++index) {
        inner.index = index;
        terms.push_back(translate(sum.operands[2], inner));
    }
    return joinedFormula(Sum, std::move(terms));
}

Formula Translator::translateUserCall(Formula call, const Symbol& function, const Frame& frame) {
    if (!frame.replacements->empty() && function.values.empty()) {
        Replacements arguments;
        for (std::size_t i = 0; i < call.operands.size(); ++i) {
            arguments[argumentKey(function.definition->arguments[i])] =
                copy(call.operands[i], frame.line);
        }
        Frame inner = frame;
        inner.arguments = &arguments;
        if (auto body = opened(function, inner)) {
            return std::move(*body);
        }
    }
    operations_.count(function.name.size() / longestName, frame.line);
    call.text = function.name;
    return call;
}

Formula Translator::translateBuiltInCall(Formula call, bool oddDivisor, int line) {
    call.text = findBuiltIn(call.text)->counterpart;
    Formula& first = call.operands.front();
    if (call.text == "step" && symbols_.spells("step")) {
        return makeFormula(Relation, ">=", std::move(first), numberFormula(0));
    }
    if (!oddDivisor) {
        return call;
    }
    // XPPAUT's mod is the remainder with the dividend's sign, plus the divisor if that is negative.
    Formula& divisor = call.operands[1];
    Formula size = makeFormula(Call, "mod", makeFormula(Call, "abs", copy(first, line)),
                               makeFormula(Call, "abs", copy(divisor, line)));
    const Formula remainder =
        makeFormula(Product, "", makeFormula(Call, "sign", std::move(first)), std::move(size));
    return makeFormula(Call, "if",
                       makeFormula(Relation, "<", copy(remainder, line), numberFormula(0)),
                       makeFormula(Sum, "", copy(remainder, line), std::move(divisor)), remainder);
}

/// The symbol's formula written out, if a replacement reaches into it.
std::optional<Formula> Translator::opened(const Symbol& symbol, const Frame& frame) {
    const std::size_t before = replacementsMade_;
    Formula body = translate(symbol.body, frame);
    return replacementsMade_ > before ? std::optional(std::move(body)) : std::nullopt;
}

Formula Translator::copy(const Formula& formula, int line) {
    const OperationCounter::Step step(operations_, line);
    operations_.count(formula.text.size() / longestName, line);
    Formula same{formula.kind, formula.text};
    for (const Formula& operand : formula.operands) {
        same.operands.push_back(copy(operand, line));
    }
    return same;
}

}  // namespace meander::xpp

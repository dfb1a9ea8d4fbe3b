#include "io/sbml/formulas.h"
#include "io/sbml/kinetics.h"
#include "meander/language.h"
#include "meander/outcome.h"

namespace meander::sbml {
namespace {

bool isInfiniteOrUndefined(const Formula& value) {
    if (value.kind == Formula::Kind::Number || !isPlainNumber(value)) {
        return false;
    }
    std::string text = formulaText(value);
    std::erase(text, builtInMark);
    try {
        static_cast<void>(evaluateConstant(text));
        return false;
    } catch (const InputError&) {
        return true;
    }
}

}  // namespace

void admitInfiniteValues(Network& network, Remarks& remarks) {
    IdSet used;
    forEachPartOf(network, [&](const Formula& part) { used.insert(part.text); });
    for (Symbol& symbol : network.symbols) {
        Formula& value = symbol.rule ? *symbol.rule : *symbol.initial;
        if (symbol.rate || !isInfiniteOrUndefined(value)) {
            continue;
        }
        if (used.contains(symbol.id)) {
            value = plus(std::move(value), times(numberFormula(0), named(timeMark)));
        } else {
            symbol.leftOut = true;
            remarks.notice(symbol.origin,
                           "it is infinite or undefined, and nothing uses it, so it is left out");
        }
    }
}

}  // namespace meander::sbml

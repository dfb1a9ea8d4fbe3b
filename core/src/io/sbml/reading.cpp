#include "io/sbml/reading.h"

#include <sbml/SyntaxChecker.h>

#include "io/sbml/formulas.h"
#include "io/sbml/units.h"

namespace meander::sbml {

void Reading::claim(const std::string& id, const Origin& origin) {
    if (!SyntaxChecker::isValidSBMLSId(id)) {
        remarks.refuse(origin, "it has no valid id");
    }
    if (!network.reserve(id)) {
        remarks.refuse(origin, "something else has the same id");
    }
}

Symbol& Reading::declare(const SBase& element, Symbol::Kind kind, std::string_view what) {
    const Origin origin = originOf(element, what, element.getId());
    claim(element.getId(), origin);
    math.declareValue(element.getId());
    return network.add({kind, element.getId(), origin, labelOf(element)});
}

Symbol& Reading::lookUp(const std::string& id, Symbol::Kind kind, std::string_view what,
                        const Origin& origin) {
    Symbol* symbol = network.find(id);
    if (symbol == nullptr || symbol->kind != kind) {
        remarks.refuse(origin, fmt::format("there is no {} '{}'", what, id));
    }
    return *symbol;
}

void Reading::describe(const ::Parameter& parameter, Symbol& symbol) const {
    symbol.unit = unitText(model, parameter.getUnits());
    symbol.constant = parameter.getConstant();
    if (parameter.isSetValue()) {
        symbol.initial = anyNumber(parameter.getValue());
    }
}

Symbol& Reading::target(const std::string& id, const Origin& origin, bool inRun) {
    Symbol* symbol = network.find(id);
    if (symbol == nullptr || symbol->kind == Symbol::Kind::Reaction) {
        remarks.refuse(origin, fmt::format("'{}' is not the id of anything to set", id));
    }
    if (symbol->rule) {
        remarks.refuse(origin, fmt::format("'{}' is already set by an assignment rule", id));
    }
    if (inRun && symbol->constant) {
        remarks.refuse(origin, fmt::format("'{}' is declared constant", id));
    }
    return *symbol;
}

}  // namespace meander::sbml

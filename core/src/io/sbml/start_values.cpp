#include <map>

#include "io/sbml/formulas.h"
#include "io/sbml/kinetics.h"

namespace meander::sbml {
namespace {

using Kind = Formula::Kind;

class StartValues {
public:
    explicit StartValues(Network& network) : network_(network), changing_(changingIds(network)) {}

    /// Each new symbol joins the list and is reached in its turn, so that nothing recurses.
    void run() && {
        // NOLINTNEXTLINE(modernize-loop-convert)
        for (std::size_t i = 0; i < network_.symbols.size(); ++i) {
            Symbol& symbol = network_.symbols[i];
            if (symbol.rule) {
                continue;
            }
            forEachPart(*symbol.initial, [&](Formula& part) { moveToStart(part); });
            if (changing_.contains(symbol.id) && !isPlainNumber(*symbol.initial)) {
                makeVariable(symbol);
            }
        }
    }

private:
    /// Only a variable has a start value apart from its present one.
    static void makeVariable(Symbol& symbol) {
        if (!symbol.rate) {
            symbol.rate = numberFormula(0);
        }
    }

    void moveToStart(Formula& part) {
        if ((part.kind != Kind::Name && part.kind != Kind::Derivative) ||
            !changing_.contains(part.text)) {
            return;
        }
        Symbol* symbol = network_.find(part.text);
        if (symbol == nullptr) {
            part = numberFormula(0);  // Time.
        } else if (part.kind == Kind::Derivative) {
            part = copyAtStart(*symbol, symbol->id + "_rate", *symbol->rate);
        } else if (symbol->rule) {
            part = copyAtStart(*symbol, symbol->id, symbol->initial.value_or(*symbol->rule));
        } else {
            makeVariable(*symbol);
            part = {Kind::Call, symbol->id, {numberFormula(0)}};
        }
    }

    Formula copyAtStart(const Symbol& symbol, const std::string& stem, const Formula& formula) {
        const bool ofRate = stem != symbol.id;
        std::string& id = copies_[{symbol.id, ofRate}];
        if (id.empty()) {
            id = network_.freshId(stem + "_start");
            network_.add({.kind = Symbol::Kind::Start,
                          .id = id,
                          .origin = symbol.origin,
                          .label = (ofRate ? "Rate of " : "") +
                                   (symbol.label.empty() ? symbol.id : symbol.label) +
                                   " at the start",
                          .unit = ofRate ? "" : symbol.unit,
                          .initial = formula});
        }
        return named(id);
    }

    Network& network_;
    IdSet changing_;
    std::map<std::pair<std::string, bool>, std::string> copies_;
};

}  // namespace

void deriveStartValues(Network& network) {
    StartValues(network).run();
}

}  // namespace meander::sbml

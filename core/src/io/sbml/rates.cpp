#include <fmt/format.h>

#include "io/sbml/formulas.h"
#include "io/sbml/kinetics.h"

namespace meander::sbml {
namespace {

bool isFreeConcentration(const Symbol& symbol) {
    return !symbol.compartment.empty() && !symbol.rule && !symbol.rate;
}

void carryByAmount(Symbol& species, Network& network) {
    const Formula size = named(species.compartment);
    Symbol amount{Symbol::Kind::Species, network.freshId(species.id + "_amount"), species.origin,
                  "Amount of " + (species.label.empty() ? species.id : species.label)};
    const Formula given = *species.initial;
    if (given == numberFormula(0) ||
        (given.kind == Formula::Kind::Quotient && given.operands[1] == size)) {
        amount.initial = given.operands.empty() ? given : given.operands[0];
        species.initial.reset();
    } else {
        amount.initial = times(named(species.id), size);
    }
    amount.flows = std::exchange(species.flows, {});
    amount.conversionFactor = species.conversionFactor;
    species.amount = amount.id;
    species.rule = over(named(amount.id), size);
    network.add(std::move(amount));
}

Formula rateFromFlows(Symbol& species) {
    Formula rate = joinedFormula(Formula::Kind::Sum, std::exchange(species.flows, {}));
    // -R/C reads better than (-R)/C.
    const bool falls = rate.kind == Formula::Kind::Negation;
    if (falls) {
        rate = Formula(rate.operands[0]);
    }
    if (!species.conversionFactor.empty()) {
        rate = times(named(species.conversionFactor), std::move(rate));
    }
    if (!species.compartment.empty()) {
        rate = over(std::move(rate), named(species.compartment));
    }
    return falls ? negated(std::move(rate)) : rate;
}

Formula rateOf(const std::string& id, Network& network, const IdSet& changing, const Origin& origin,
               const Remarks& remarks) {
    const Symbol& symbol = *network.find(id);
    if (!symbol.amount.empty()) {
        const Formula growth = rateOf(symbol.compartment, network, changing, origin, remarks);
        const Formula gain = rateOf(symbol.amount, network, changing, origin, remarks);
        return over(minus(gain, times(named(id), growth)), named(symbol.compartment));
    }
    if (symbol.rule && changing.contains(id)) {
        remarks.refuse(origin, fmt::format("rateOf needs the rate of '{}', which is given by "
                                           "a formula, and that is not supported",
                                           id));
    }
    return symbol.rate ? Formula{Formula::Kind::Derivative, id} : numberFormula(0);
}

void resolveRateOf(Network& network, const Remarks& remarks) {
    const IdSet changing = changingIds(network);
    forEachFormulaOf(network, [&](Formula& formula, const Origin& origin) {
        forEachPart(formula, [&](Formula& part) {
            if (part.kind == Formula::Kind::Derivative) {
                part = rateOf(part.text, network, changing, origin, remarks);
            }
        });
    });
}

}  // namespace

IdSet changingIds(const Network& network) {
    std::vector<std::string> waiting{timeMark};
    std::unordered_map<std::string, std::vector<std::string>> followers;
    for (const Symbol& symbol : network.symbols) {
        if (symbol.rate || !symbol.flows.empty()) {
            waiting.push_back(symbol.id);
        } else if (symbol.rule) {
            forEachPart(*symbol.rule, [&](const Formula& part) {
                if (isWord(part)) {
                    followers[part.text].push_back(symbol.id);
                }
            });
        } else if (isFreeConcentration(symbol)) {
            followers[symbol.compartment].push_back(symbol.id);
        }
    }
    for (const Event& event : network.events) {
        for (const Equation& assignment : event.formulas.assignments) {
            waiting.push_back(assignment.left.text);
        }
    }
    IdSet changing;
    while (!waiting.empty()) {
        const auto [id, added] = changing.insert(std::move(waiting.back()));
        waiting.pop_back();
        if (added) {
            waiting.insert(waiting.end(), followers[*id].begin(), followers[*id].end());
        }
    }
    return changing;
}

bool changes(const Formula& formula, const IdSet& changing) {
    return anyPart(
        formula, [&](const Formula& part) { return isWord(part) && changing.contains(part.text); });
}

void deriveRates(Network& network, const Remarks& remarks) {
    const IdSet changing = changingIds(network);
    // By index, since the amounts join the list.
    for (std::size_t i = 0; i < network.symbols.size(); ++i) {  // NOLINT(modernize-loop-convert)
        Symbol& symbol = network.symbols[i];
        if (isFreeConcentration(symbol) && changing.contains(symbol.compartment)) {
            carryByAmount(symbol, network);
        } else if (!symbol.flows.empty()) {
            symbol.rate = rateFromFlows(symbol);
        }
    }
    resolveRateOf(network, remarks);
}

}  // namespace meander::sbml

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
    Formula rate = sumOf(std::exchange(species.flows, {}));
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

class RateResolver {
public:
    RateResolver(Network& network, const Remarks& remarks)
        : network_(network), remarks_(remarks), changing_(changingIds(network)) {}

    void resolve(Formula& formula, const Origin& origin) const {
        forEachPart(formula, [&](Formula& part) {
            if (part.kind == Formula::Kind::Derivative) {
                part = rateOf(*network_.find(part.text), origin);
            }
        });
    }

private:
    [[nodiscard]] Formula rateOf(const Symbol& symbol, const Origin& origin) const {
        if (!symbol.amount.empty()) {
            const Formula dilution =
                times(named(symbol.id), rateOf(*network_.find(symbol.compartment), origin));
            return over(minus(rateOf(*network_.find(symbol.amount), origin), dilution),
                        named(symbol.compartment));
        }
        if (symbol.rule && changing_.contains(symbol.id)) {
            remarks_.refuse(origin, fmt::format("rateOf needs the rate of '{}', which is given by "
                                                "a formula, and that is not supported",
                                                symbol.id));
        }
        return symbol.rate ? Formula{Formula::Kind::Derivative, symbol.id} : numberFormula(0);
    }

    Network& network_;
    const Remarks& remarks_;
    IdSet changing_;
};

void resolveRateOf(Network& network, const Remarks& remarks) {
    const RateResolver resolver(network, remarks);
    for (Symbol& symbol : network.symbols) {
        for (auto* formula : {&symbol.initial, &symbol.rule, &symbol.rate}) {
            if (*formula) {
                resolver.resolve(**formula, symbol.origin);
            }
        }
    }
    for (Event& event : network.events) {
        resolver.resolve(event.formulas.condition, event.origin);
        for (Equation& assignment : event.formulas.assignments) {
            resolver.resolve(assignment.right, event.origin);
        }
    }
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

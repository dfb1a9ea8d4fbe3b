#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <sbml/SyntaxChecker.h>

#include "io/sbml/formulas.h"
#include "io/sbml/reading.h"

namespace meander::sbml {
namespace {

std::vector<const ::Parameter*> localParametersOf(const Reaction& reaction) {
    const KineticLaw* law = reaction.getKineticLaw();
    if (law == nullptr) {
        return {};
    }
    return itemsOf<::Parameter>(law->getLevel() > 2 ? law->getListOfLocalParameters()
                                                    : law->getListOfParameters());
}

/// The reactants with -1, then the products with 1.
std::vector<std::pair<const SpeciesReference*, double>> participantsOf(const Reaction& reaction) {
    std::vector<std::pair<const SpeciesReference*, double>> participants;
    for (const double sign : {-1, 1}) {
        for (const auto* reference : itemsOf<SpeciesReference>(
                 sign < 0 ? reaction.getListOfReactants() : reaction.getListOfProducts())) {
            participants.emplace_back(reference, sign);
        }
    }
    return participants;
}

/// Such as "2 A + B → C".
std::string schemeOf(const Reaction& reaction) {
    std::map<double, std::vector<std::string>> sides;
    for (const auto& [reference, sign] : participantsOf(reaction)) {
        const double count = reference->getStoichiometry();
        const bool shown = std::isfinite(count) && count != 1;
        sides[sign].push_back((shown ? fmt::format("{} ", count) : "") + reference->getSpecies());
    }
    const auto side = [&](double sign) {
        return sides[sign].empty() ? "∅" : fmt::format("{}", fmt::join(sides[sign], " + "));
    };
    return sides.empty()
               ? ""
               : fmt::format("{} {} {}", side(-1), reaction.getReversible() ? "↔" : "→", side(1));
}

double stoichiometryOf(const SpeciesReference& reference) {
    return reference.getStoichiometry() / reference.getDenominator();
}

void declareReaction(const Reaction& reaction, Reading& reading) {
    Symbol& symbol = reading.declare(reaction, Symbol::Kind::Reaction, "reaction");
    if (reaction.isSetFast() && reaction.getFast()) {
        reading.remarks.refuse(symbol.origin, "fast reactions are not supported");
    }
    symbol.label = symbol.label.empty() ? schemeOf(reaction) : symbol.label;
    for (const auto& [reference, sign] : participantsOf(reaction)) {
        if (reference->isSetId()) {
            Symbol& count =
                reading.declare(*reference, Symbol::Kind::Stoichiometry, "species reference");
            count.constant = reading.model.getLevel() > 2 && reference->getConstant();
            if (!std::isnan(reference->getStoichiometry())) {
                count.initial = anyNumber(stoichiometryOf(*reference));
            }
        }
    }
}

void readKineticLaw(const Reaction& reaction, const std::map<std::string, int>& localUses,
                    Reading& reading) {
    Symbol& symbol = *reading.network.find(reaction.getId());
    LocalNames locals;
    for (const ::Parameter* local : localParametersOf(reaction)) {
        const std::string& id = local->getId();
        const Origin origin = originOf(*local, "local parameter", id);
        if (!SyntaxChecker::isValidSBMLSId(id) || locals.contains(id)) {
            reading.remarks.refuse(origin,
                                   "it needs a valid id that is its own within the reaction");
        }
        const bool unique = localUses.at(id) == 1 && reading.network.reserve(id);
        locals[id] = unique ? id : reading.network.freshId(symbol.id + "_" + id);
        reading.describe(*local, reading.network.add({Symbol::Kind::Parameter, locals[id], origin,
                                                      labelOf(*local)}));
    }
    if (const ASTNode* math = mathOf(reaction.getKineticLaw())) {
        symbol.rule = reading.math.read(*math, symbol.origin, std::move(locals));
    } else {
        reading.remarks.notice(symbol.origin, "it has no kinetic law, so its rate is set to 0");
        symbol.initial = numberFormula(0);
    }
}

/// Nothing if it is a plain number.
std::optional<Formula> stoichiometryFormula(const SpeciesReference& reference, const Origin& origin,
                                            Reading& reading) {
    std::optional<Formula> formula;
    if (const ASTNode* math = mathOf(reference.getStoichiometryMath())) {
        formula = reading.math.read(*math, origin);
    }
    if (!reference.isSetId()) {
        return formula;
    }
    if (formula) {
        reading.target(reference.getId(), origin, true).rule = std::move(formula);
    }
    return named(reference.getId());
}

void readFlows(const Reaction& reaction, Reading& reading) {
    const Symbol& symbol = *reading.network.find(reaction.getId());
    const auto addFlow = [&](const std::string& species, const Formula& count, double sign) {
        Formula flow =
            count == numberFormula(1) ? named(symbol.id) : times(count, named(symbol.id));
        reading.network.find(species)->flows.push_back(sign < 0 ? negated(std::move(flow)) : flow);
    };
    std::map<std::string, double> net;  // A catalyst's counts cancel.
    for (const auto& [reference, sign] : participantsOf(reaction)) {
        const Origin origin{reference->getLine(), symbol.origin.element};
        const Symbol& species =
            reading.lookUp(reference->getSpecies(), Symbol::Kind::Species, "species", origin);
        const auto formula = stoichiometryFormula(*reference, origin, reading);
        if (species.boundary) {
            continue;
        }
        if (species.constant || species.rule || species.rate) {
            reading.remarks.refuse(origin, fmt::format("'{}' is constant or has a rule, so it can "
                                                       "react only as a boundary species",
                                                       species.id));
        }
        if (formula) {
            addFlow(species.id, *formula, sign);
        } else if (std::isnan(reference->getStoichiometry())) {
            reading.remarks.notice(
                origin, fmt::format("'{}' has no stoichiometry, so 1 is taken", species.id));
            net[species.id] += sign;
        } else {
            net[species.id] += sign * stoichiometryOf(*reference);
        }
    }
    for (const auto& [species, count] : net) {
        if (count != 0) {
            addFlow(species, anyNumber(std::abs(count)), count);
        }
    }
}

}  // namespace

void declareReactions(Reading& reading) {
    for (const Reaction* reaction : itemsOf<Reaction>(reading.model.getListOfReactions())) {
        declareReaction(*reaction, reading);
    }
}

void readReactions(Reading& reading) {
    const auto reactions = itemsOf<Reaction>(reading.model.getListOfReactions());
    std::map<std::string, int> localUses;  // A local parameter keeps an id that no other has.
    for (const Reaction* reaction : reactions) {
        for (const ::Parameter* local : localParametersOf(*reaction)) {
            ++localUses[local->getId()];
        }
    }
    for (const Reaction* reaction : reactions) {
        readKineticLaw(*reaction, localUses, reading);
        readFlows(*reaction, reading);
    }
}

}  // namespace meander::sbml

#include "sbml/network_reader.h"

#include <map>
#include <set>

#include <fmt/format.h>
#include <sbml/Model.h>
#include <sbml/SBMLDocument.h>
#include <sbml/SyntaxChecker.h>

#include "sbml/document.h"
#include "sbml/formulas.h"
#include "sbml/math_reader.h"

namespace meander::sbml {
namespace {

using Kind = Symbol::Kind;

template <typename Element>
std::vector<const Element*> itemsOf(const ListOf* list) {
    std::vector<const Element*> items;
    items.reserve(list->size());
    for (unsigned i = 0; i < list->size(); ++i) {
        items.push_back(static_cast<const Element*>(list->get(i)));
    }
    return items;
}

Origin originOf(const SBase& element, std::string_view what, const std::string& id) {
    return {element.getLine(), id.empty() ? std::string(what) : fmt::format("{} '{}'", what, id)};
}

std::string labelOf(const SBase& element) {
    return element.getName() == element.getId() ? "" : element.getName();
}

/// Level 3 Version 2 lets any formula be left out, which is as if its element were.
template <typename Element>
const ASTNode* mathOf(const Element* element) {
    return element == nullptr ? nullptr : element->getMath();
}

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
    return sides.empty()
               ? ""
               : fmt::format("{} {} {}", fmt::join(sides[-1], " + "),
                             reaction.getReversible() ? "↔" : "→", fmt::join(sides[1], " + "));
}

class NetworkReader {
public:
    NetworkReader(const ::Model& model, Remarks& remarks) : model_(model), remarks_(remarks) {}

    Network run() && {
        network_.title = model_.isSetName() ? model_.getName() : model_.getId();
        network_.about = notesOf(model_);
        network_.timeUnit = timeUnitText(model_);
        each(model_.getListOfFunctionDefinitions(), &NetworkReader::declareFunction);
        each(model_.getListOfCompartments(), &NetworkReader::declareCompartment);
        each(model_.getListOfParameters(), &NetworkReader::declareParameter);
        each(model_.getListOfSpecies(), &NetworkReader::declareSpecies);
        each(model_.getListOfReactions(), &NetworkReader::declareReaction);
        each(model_.getListOfFunctionDefinitions(), &NetworkReader::readFunction);
        each(model_.getListOfRules(), &NetworkReader::readRule);
        each(model_.getListOfInitialAssignments(), &NetworkReader::readInitialAssignment);
        each(model_.getListOfReactions(), &NetworkReader::readKineticLaw);
        each(model_.getListOfReactions(), &NetworkReader::readFlows);
        each(model_.getListOfEvents(), &NetworkReader::readEvent);
        for (const auto* constraint : itemsOf<Constraint>(model_.getListOfConstraints())) {
            remarks_.notice(originOf(*constraint, "constraint", constraint->getId()),
                            "constraints are not checked, so a run goes on where this one fails");
        }
        for (Symbol& symbol : network_.symbols) {
            completeValue(symbol);
        }
        return std::move(network_);
    }

private:
    template <typename Element>
    void each(const ListOf* list, void (NetworkReader::*read)(const Element&)) {
        for (const Element* element : itemsOf<Element>(list)) {
            (this->*read)(*element);
        }
    }

    void claim(const std::string& id, const Origin& origin) {
        if (!SyntaxChecker::isValidSBMLSId(id)) {
            remarks_.refuse(origin, "it has no valid id");
        }
        if (!network_.reserve(id)) {
            remarks_.refuse(origin, "something else has the same id");
        }
    }

    Symbol& declare(const SBase& element, Kind kind, std::string_view what) {
        const Origin origin = originOf(element, what, element.getId());
        claim(element.getId(), origin);
        math_.declareValue(element.getId());
        return network_.add({kind, element.getId(), origin, labelOf(element)});
    }

    Symbol& lookUp(const std::string& id, Kind kind, std::string_view what, const Origin& origin) {
        Symbol* symbol = network_.find(id);
        if (symbol == nullptr || symbol->kind != kind) {
            remarks_.refuse(origin, fmt::format("there is no {} '{}'", what, id));
        }
        return *symbol;
    }

    void declareFunction(const FunctionDefinition& function) {
        claim(function.getId(), originOf(function, "function", function.getId()));
        if (function.isSetMath()) {
            math_.declareFunction(function.getId());
        }
    }

    void declareCompartment(const Compartment& compartment) {
        Symbol& symbol = declare(compartment, Kind::Compartment, "compartment");
        symbol.unit = sizeUnitText(model_, compartment);
        symbol.constant = compartment.getConstant();
        if (compartment.isSetSize() || compartment.getSpatialDimensionsAsDouble() == 0) {
            symbol.initial = anyNumber(compartment.isSetSize() ? compartment.getSize() : 1);
        }
    }

    void describe(const ::Parameter& parameter, Symbol& symbol) const {
        symbol.unit = unitText(model_, parameter.getUnits());
        symbol.constant = parameter.getConstant();
        if (parameter.isSetValue()) {
            symbol.initial = anyNumber(parameter.getValue());
        }
    }

    void declareParameter(const ::Parameter& parameter) {
        describe(parameter, declare(parameter, Kind::Parameter, "parameter"));
    }

    void declareSpecies(const Species& species) {
        Symbol& symbol = declare(species, Kind::Species, "species");
        const Symbol& home =
            lookUp(species.getCompartment(), Kind::Compartment, "compartment", symbol.origin);
        const bool isPoint = model_.getCompartment(home.id)->getSpatialDimensionsAsDouble() == 0;
        const bool isAmount = species.getHasOnlySubstanceUnits() || isPoint;
        symbol.constant = species.getConstant();
        symbol.unit = amountUnitText(model_, species);
        if (!isAmount) {
            symbol.compartment = home.id;
            const bool simple = !symbol.unit.empty() && !home.unit.empty() &&
                                home.unit.find_first_of(" /") == std::string::npos;
            symbol.unit = simple ? symbol.unit + "/" + home.unit : "";
        }
        if (species.isSetInitialAmount() && species.isSetInitialConcentration()) {
            remarks_.refuse(symbol.origin, "it has both an initial amount and a concentration");
        }
        if (species.isSetInitialAmount()) {
            const Formula amount = anyNumber(species.getInitialAmount());
            const bool plain = isAmount || species.getInitialAmount() == 0;
            symbol.initial = plain ? amount : over(amount, named(home.id));
        } else if (species.isSetInitialConcentration()) {
            const Formula given = anyNumber(species.getInitialConcentration());
            symbol.initial = isAmount ? times(given, named(home.id)) : given;
        }
        symbol.conversionFactor = species.isSetConversionFactor() ? species.getConversionFactor()
                                                                  : model_.getConversionFactor();
        if (!symbol.conversionFactor.empty()) {
            lookUp(symbol.conversionFactor, Kind::Parameter, "parameter", symbol.origin);
        }
        if (species.getBoundaryCondition()) {
            boundary_.insert(symbol.id);
        }
    }

    void declareReaction(const Reaction& reaction) {
        Symbol& symbol = declare(reaction, Kind::Reaction, "reaction");
        if (reaction.isSetFast() && reaction.getFast()) {
            remarks_.refuse(symbol.origin, "fast reactions are not supported");
        }
        symbol.label = symbol.label.empty() ? schemeOf(reaction) : symbol.label;
        for (const auto& [reference, sign] : participantsOf(reaction)) {
            if (reference->isSetId()) {
                Symbol& count = declare(*reference, Kind::Stoichiometry, "species reference");
                count.constant = model_.getLevel() > 2 && reference->getConstant();
                if (!std::isnan(reference->getStoichiometry())) {
                    count.initial = anyNumber(stoichiometryOf(*reference));
                }
            }
        }
        for (const ::Parameter* local : localParametersOf(reaction)) {
            ++localUses_[local->getId()];
        }
    }

    static double stoichiometryOf(const SpeciesReference& reference) {
        return reference.getStoichiometry() / reference.getDenominator();
    }

    void readFunction(const FunctionDefinition& function) {
        if (const ASTNode* lambda = function.getMath()) {
            const Origin origin = originOf(function, "function", function.getId());
            Equation definition = math_.readLambda(function.getId(), *lambda, origin);
            network_.functions.push_back({std::move(definition), origin, labelOf(function)});
        }
    }

    Symbol& target(const std::string& id, const Origin& origin, bool inRun) {
        Symbol* symbol = network_.find(id);
        if (symbol == nullptr || symbol->kind == Kind::Reaction) {
            remarks_.refuse(origin, fmt::format("'{}' is not the id of anything to set", id));
        }
        if (symbol->rule) {
            remarks_.refuse(origin, fmt::format("'{}' is already set by an assignment rule", id));
        }
        if (inRun && symbol->constant) {
            remarks_.refuse(origin, fmt::format("'{}' is declared constant", id));
        }
        return *symbol;
    }

    void readRule(const Rule& rule) {
        if (!rule.isSetMath()) {
            return;
        }
        if (rule.isAlgebraic()) {
            remarks_.refuse(originOf(rule, "algebraic rule", rule.getIdAttribute()),
                            "algebraic rules are not supported");
        }
        const Origin origin = originOf(
            rule, rule.isRate() ? "rate rule for" : "assignment rule for", rule.getVariable());
        Symbol& symbol = target(rule.getVariable(), origin, true);
        if (symbol.rate) {
            remarks_.refuse(origin, fmt::format("'{}' already has a rate rule", symbol.id));
        }
        (rule.isRate() ? symbol.rate : symbol.rule) = math_.read(*rule.getMath(), origin);
        symbol.origin = origin;
    }

    void readInitialAssignment(const InitialAssignment& assignment) {
        if (const ASTNode* math = assignment.getMath()) {
            const Origin origin =
                originOf(assignment, "initial assignment to", assignment.getSymbol());
            if (!assigned_.insert(assignment.getSymbol()).second) {
                remarks_.refuse(origin, "there is already one");
            }
            target(assignment.getSymbol(), origin, false).initial = math_.read(*math, origin);
        }
    }

    void readKineticLaw(const Reaction& reaction) {
        Symbol& symbol = *network_.find(reaction.getId());
        LocalNames locals;
        for (const ::Parameter* local : localParametersOf(reaction)) {
            const std::string& id = local->getId();
            const Origin origin = originOf(*local, "local parameter", id);
            if (!SyntaxChecker::isValidSBMLSId(id) || locals.contains(id)) {
                remarks_.refuse(origin, "it needs a valid id that is its own within the reaction");
            }
            const bool unique = localUses_[id] == 1 && network_.reserve(id);
            locals[id] = unique ? id : network_.freshId(symbol.id + "_" + id);
            describe(*local, network_.add({Kind::Parameter, locals[id], origin, labelOf(*local)}));
        }
        if (const ASTNode* math = mathOf(reaction.getKineticLaw())) {
            symbol.rule = math_.read(*math, symbol.origin, std::move(locals));
        } else {
            remarks_.notice(symbol.origin, "it has no kinetic law, so its rate is set to 0");
            symbol.initial = numberFormula(0);
        }
    }

    /// Nothing if it is a plain number.
    std::optional<Formula> stoichiometryFormula(const SpeciesReference& reference,
                                                const Origin& origin) {
        std::optional<Formula> formula;
        if (const ASTNode* math = mathOf(reference.getStoichiometryMath())) {
            formula = math_.read(*math, origin);
        }
        if (!reference.isSetId()) {
            return formula;
        }
        if (formula) {
            target(reference.getId(), origin, true).rule = std::move(formula);
        }
        return named(reference.getId());
    }

    void readFlows(const Reaction& reaction) {
        const Symbol& symbol = *network_.find(reaction.getId());
        const auto addFlow = [&](const std::string& species, const Formula& count, double sign) {
            Formula flow =
                count == numberFormula(1) ? named(symbol.id) : times(count, named(symbol.id));
            network_.find(species)->flows.push_back(sign < 0 ? negated(std::move(flow)) : flow);
        };
        std::map<std::string, double> net;  // A catalyst's counts cancel.
        for (const auto& [reference, sign] : participantsOf(reaction)) {
            const Origin origin{reference->getLine(), symbol.origin.element};
            const Symbol& species =
                lookUp(reference->getSpecies(), Kind::Species, "species", origin);
            const auto formula = stoichiometryFormula(*reference, origin);
            if (boundary_.contains(species.id)) {
                continue;
            }
            if (species.constant || species.rule || species.rate) {
                remarks_.refuse(origin, fmt::format("'{}' is constant or has a rule, so it can "
                                                    "react only as a boundary species",
                                                    species.id));
            }
            if (formula) {
                addFlow(species.id, *formula, sign);
            } else if (std::isnan(reference->getStoichiometry())) {
                remarks_.notice(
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

    void readEvent(const ::Event& event) {
        const Origin origin = originOf(event, "event", event.getId());
        if (mathOf(event.getDelay()) != nullptr) {
            remarks_.refuse(origin, "events with a delay are not supported");
        }
        if (mathOf(event.getPriority()) != nullptr) {
            remarks_.refuse(origin, "events with a priority are not supported");
        }
        const Trigger* trigger = event.getTrigger();
        if (mathOf(trigger) == nullptr) {
            remarks_.notice(origin, "it has no trigger, so it is left out");
            return;
        }
        Event read{.formulas = {math_.read(*trigger->getMath(), origin)},
                   .origin = origin,
                   .label = event.isSetName() ? event.getName() : event.getId()};
        const bool level3 = model_.getLevel() > 2;
        const bool alone = model_.getNumEvents() == 1;
        read.manner = {.atStart = level3 && !trigger->getInitialValue(),
                       .inTurn = !alone && !event.getUseValuesFromTriggerTime(),
                       .ifStillTrue = !alone && level3 && !trigger->getPersistent()};
        for (const auto* assignment : itemsOf<EventAssignment>(event.getListOfEventAssignments())) {
            if (const ASTNode* math = assignment->getMath()) {
                const Symbol& symbol = target(assignment->getVariable(), origin, true);
                read.formulas.assignments.push_back({named(symbol.id), math_.read(*math, origin)});
            }
        }
        if (read.formulas.assignments.empty()) {
            remarks_.notice(origin, "it sets nothing, so it is left out");
        } else {
            network_.events.push_back(std::move(read));
        }
    }

    void completeValue(Symbol& symbol) {
        if (symbol.rule) {
            symbol.initial.reset();
        } else if (!symbol.initial) {
            const bool factor =
                symbol.kind == Kind::Compartment || symbol.kind == Kind::Stoichiometry;
            symbol.initial = numberFormula(factor ? 1 : 0);
            remarks_.notice(symbol.origin, fmt::format("the file gives {} no value, so {} is taken",
                                                       symbol.id, symbol.initial->text));
        }
    }

    const ::Model& model_;
    Remarks& remarks_;
    Network network_;
    MathReader math_{network_, remarks_};
    std::set<std::string> boundary_;
    std::set<std::string> assigned_;        ///< By initial assignments.
    std::map<std::string, int> localUses_;  ///< How many reactions have a parameter of each id.
};

}  // namespace

Network readNetwork(const std::string& xml, Remarks& remarks) {
    const auto document = parseDocument(xml, remarks);
    return NetworkReader(*document->getModel(), remarks).run();
}

}  // namespace meander::sbml

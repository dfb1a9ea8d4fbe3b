#include "io/sbml/network_reader.h"

#include <set>

#include <fmt/format.h>
#include <sbml/SBMLDocument.h>

#include "io/sbml/document.h"
#include "io/sbml/formulas.h"
#include "io/sbml/reading.h"
#include "io/sbml/units.h"
#include "io/sbml/xml_text.h"

namespace meander::sbml {
namespace {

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
        declareReactions(reading_);
        each(model_.getListOfFunctionDefinitions(), &NetworkReader::readFunction);
        each(model_.getListOfRules(), &NetworkReader::readRule);
        each(model_.getListOfInitialAssignments(), &NetworkReader::readInitialAssignment);
        readReactions(reading_);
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

    void declareFunction(const FunctionDefinition& function) {
        reading_.claim(function.getId(), originOf(function, "function", function.getId()));
        if (function.isSetMath()) {
            math_.declareFunction(function.getId());
        }
    }

    void declareCompartment(const Compartment& compartment) {
        Symbol& symbol = reading_.declare(compartment, Symbol::Kind::Compartment, "compartment");
        symbol.unit = sizeUnitText(model_, compartment);
        symbol.constant = compartment.getConstant();
        if (compartment.isSetSize() || compartment.getSpatialDimensionsAsDouble() == 0) {
            symbol.initial = anyNumber(compartment.isSetSize() ? compartment.getSize() : 1);
        }
    }

    void declareParameter(const ::Parameter& parameter) {
        reading_.describe(parameter,
                          reading_.declare(parameter, Symbol::Kind::Parameter, "parameter"));
    }

    void declareSpecies(const Species& species) {
        Symbol& symbol = reading_.declare(species, Symbol::Kind::Species, "species");
        const Symbol& home = reading_.lookUp(species.getCompartment(), Symbol::Kind::Compartment,
                                             "compartment", symbol.origin);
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
            reading_.lookUp(symbol.conversionFactor, Symbol::Kind::Parameter, "parameter",
                            symbol.origin);
        }
        symbol.boundary = species.getBoundaryCondition();
    }

    void readFunction(const FunctionDefinition& function) {
        if (const ASTNode* lambda = function.getMath()) {
            const Origin origin = originOf(function, "function", function.getId());
            if (function.getAnnotationString().find(drawNamespace) != std::string::npos) {
                remarks_.notice(
                    origin,
                    "its annotation makes it a random draw, which is not supported; the "
                    "fixed formula that the file gives in its place is used");
            }
            Equation definition = math_.readLambda(function.getId(), *lambda, origin);
            network_.functions.push_back({std::move(definition), origin, labelOf(function)});
        }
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
        Symbol& symbol = reading_.target(rule.getVariable(), origin, true);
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
            reading_.target(assignment.getSymbol(), origin, false).initial =
                math_.read(*math, origin);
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
                const Symbol& symbol = reading_.target(assignment->getVariable(), origin, true);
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
            const bool factor = symbol.kind == Symbol::Kind::Compartment ||
                                symbol.kind == Symbol::Kind::Stoichiometry;
            symbol.initial = numberFormula(factor ? 1 : 0);
            remarks_.notice(symbol.origin, fmt::format("the file gives {} no value, so {} is taken",
                                                       symbol.id, symbol.initial->text));
        }
    }

    const ::Model& model_;
    Remarks& remarks_;
    Reading reading_{model_, remarks_};
    Network& network_ = reading_.network;
    MathReader& math_ = reading_.math;
    std::set<std::string> assigned_;  ///< By initial assignments.
};

}  // namespace

Network readNetwork(const std::string& xml, Remarks& remarks) {
    const auto document = parseDocument(xml, remarks);
    return NetworkReader(*document->getModel(), remarks).run();
}

}  // namespace meander::sbml

#include <fmt/format.h>

#include "io/sbml/formulas.h"
#include "io/sbml/kinetics.h"

namespace meander::sbml {
namespace {

using Kind = Formula::Kind;

/// Looks a few steps into the rules and functions.
bool isCondition(const Formula& formula, Network& network, int steps = 10) {
    if (!isWord(formula) || steps == 0) {
        return formula.kind == Kind::Relation || formula.kind == Kind::Not;
    }
    if (const Symbol* symbol = network.find(formula.text)) {
        return formula.kind == Kind::Name && symbol->rule &&
               isCondition(*symbol->rule, network, steps - 1);
    }
    for (const Function& function : network.functions) {
        if (function.definition.left.text == formula.text) {
            const Formula& body = function.definition.right;
            return body.kind != Kind::Name && isCondition(body, network, steps - 1);
        }
    }
    return formula.text == "%if";
}

/// Model text takes only what looks like a condition, and can change.
Formula conditionOf(Formula trigger, Network& network, const IdSet& changing) {
    if (!changes(trigger, changing)) {
        return related(std::move(trigger), "and", related(named(timeMark), ">=", numberFormula(0)));
    }
    if (isCondition(trigger, network)) {
        return trigger;
    }
    return truthOf(std::move(trigger));
}

/// Writes a value just after an event in terms of the values just before it.
class AfterEvent {
public:
    AfterEvent(Network& network, const Event& event, const IdSet& changing, const Remarks& remarks)
        : network_(network), event_(event), changing_(changing), remarks_(remarks) {}

    /// Nothing if the event leaves it as it is.
    std::optional<Formula> of(const std::string& id) {
        const auto& assignments = event_.formulas.assignments;
        const auto assignment = std::ranges::find(assignments, named(id), &Equation::left);
        if (assignment != assignments.end()) {
            return assignment->right;
        }
        const Symbol* symbol = network_.find(id);
        if (symbol == nullptr || !symbol->rule || !changing_.contains(id)) {
            return std::nullopt;
        }
        Formula after = *symbol->rule;
        spend(after, id);
        bool touched = false;
        forEachPart(after, [&](Formula& part) {
            if (auto value = part.kind == Kind::Name ? of(part.text) : std::nullopt) {
                part = std::move(*value);
                touched = true;
            }
        });
        return touched ? std::optional(std::move(after)) : std::nullopt;
    }

private:
    /// Bounds the recursion too, should the rules go in a circle.
    void spend(const Formula& rule, const std::string& id) {
        constexpr std::size_t mostParts = 1'000;
        forEachPart(rule, [&](const Formula& /*part*/) { ++parts_; });
        if (parts_ > mostParts) {
            remarks_.refuse(event_.origin,
                            fmt::format("its effect on a compartment, by way of the rule for "
                                        "'{}', is circular or too long to write out",
                                        id));
        }
    }

    Network& network_;
    const Event& event_;
    const IdSet& changing_;
    const Remarks& remarks_;
    std::size_t parts_ = 0;
};

/// A concentration is assigned in the compartment as it was before the event.
void assignAmounts(Event& event, Network& network) {
    for (auto& [left, right] : event.formulas.assignments) {
        if (const Symbol& symbol = *network.find(left.text); !symbol.amount.empty()) {
            left = named(symbol.amount);
            right = times(std::move(right), named(symbol.compartment));
        }
    }
}

/// A concentration with a rate rule is a variable itself, and must jump as its compartment does.
void dilute(const Symbol& species, Formula newSize, Event& event) {
    auto& assignments = event.formulas.assignments;
    auto own = std::ranges::find(assignments, named(species.id), &Equation::left);
    if (own == assignments.end()) {
        own = assignments.insert(own, {named(species.id), named(species.id)});
    }
    own->right = over(times(std::move(own->right), named(species.compartment)), std::move(newSize));
}

}  // namespace

void adaptEvents(Network& network, const Remarks& remarks) {
    for (Event& event : network.events) {
        assignAmounts(event, network);
    }
    const IdSet changing = changingIds(network);
    for (Event& event : network.events) {
        event.formulas.condition =
            conditionOf(std::move(event.formulas.condition), network, changing);
        // Model text fires `t == 0` at the start, where SBML takes it to have been true before.
        if (!event.manner.atStart && anyPart(event.formulas.condition, [](const Formula& part) {
                return part.text == "==" && std::ranges::count(part.operands, named(timeMark)) > 0;
            })) {
            event.formulas.condition = related(std::move(event.formulas.condition), "and",
                                               related(named(timeMark), ">", numberFormula(0)));
        }
        const Event written = event;
        for (const Symbol& symbol : network.symbols) {
            if (!symbol.rate || !changing.contains(symbol.compartment)) {
                continue;
            }
            if (auto size =
                    AfterEvent(network, written, changing, remarks).of(symbol.compartment)) {
                dilute(symbol, std::move(*size), event);
                // The dilution must not undo another event of the same instant.
                event.manner.inTurn |=
                    network.events.size() > 1 &&
                    std::ranges::none_of(written.formulas.assignments, [&](const Equation& one) {
                        return changes(one.right, changing);
                    });
            }
        }
    }
}

}  // namespace meander::sbml

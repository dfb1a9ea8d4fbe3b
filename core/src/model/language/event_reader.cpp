#include "model/language/event_reader.h"

#include <algorithm>

#include <fmt/format.h>

#include "model/language/term_notation.h"

namespace meander::language {
namespace {

bool isCondition(Op op) {
    return op == Op::Not || op == Op::Step || op == Op::Select || (op >= Op::Less && op <= Op::Or);
}

EventManner readManner(Cursor& cursor) {
    EventManner manner;
    while (cursor.accept(",")) {
        const TextPlace place = cursor.peek().place;
        std::string words;
        while (cursor.peek().isName()) {
            words += (words.empty() ? "" : " ") + cursor.take().text;
        }
        const auto found = std::ranges::find(eventQualifiers, words, &EventQualifier::words);
        if (found == eventQualifiers.end()) {
            fail(place,
                 "expected ':' after the condition, or a comma and then 'also at the start', "
                 "'in turn' or 'if still true'");
        }
        manner.*found->flag = true;
    }
    return manner;
}

/// The variable or parameter on the left of an assignment.
EventRule::Assignment readTarget(Cursor& cursor, const Scope& scope) {
    const Token& name = cursor.expectName("stop, or an assignment such as x = 0");
    const bool toParameter = scope.defines(name.text, Symbol::Kind::Parameter);
    if (!toParameter && !scope.defines(name.text, Symbol::Kind::Variable)) {
        scope.refuse(name.text, name.place, "a variable or a parameter, so an event cannot set it");
    }
    if (const auto subscript = readSubscript(cursor);
        subscript && (subscript->index != scope.timeName() || subscript->offset != 0)) {
        fail(name.place, fmt::format("an event sets the present value: write {} = …", name.text));
    }
    if (std::ranges::any_of(scope.variables(), [](const auto& term) { return term.offset > 0; })) {
        fail(name.place,
             "the next terms are already worked out when this event is checked; number the start "
             "terms so that the span begins at the last of them, as in x[-1] and x[0]");
    }
    cursor.expect("=");
    return {toParameter, scope.find(name.text)->index};
}

/// A quantity of the parameters alone changes in a run after all if an event sets one of them.
void markChangingQuantities(std::size_t parameter, Model& model, Dynamics& dynamics) {
    const NodeId leaf = dynamics.graph.parameter(parameter);
    for (std::size_t i = 0; i < model.quantities.size(); ++i) {
        bool& constant = model.quantities[i].constant;
        constant =
            constant && !std::ranges::binary_search(
                            dynamics.graph.reachableFrom({&dynamics.quantities[i], 1}), leaf);
    }
}

}  // namespace

void readEvent(const Statement& statement, const Scope& scope, Lowering& lowering, Report& report,
               Model& model, Dynamics& dynamics) {
    const auto lower = [&](const Expression& expression) {
        const NodeId node = lowering.lower(expression.code);
        return scope.discrete() && !report.hasErrors()
                   ? lowering.recurrences().resolved(node, expression.place)
                   : node;
    };
    Cursor cursor = statement.body();
    Expression condition = parseExpression(cursor, scope, report);
    if (cursor.peek().is("=")) {
        fail(cursor.peek().place, "a condition compares with ==, <= or >=, not with '='", "==");
    }
    const EventManner manner = readManner(cursor);
    if (!cursor.accept(":")) {
        cursor.unexpected("':' and then stop or an assignment");
    }
    EventRule rule{.condition = lower(condition), .line = statement.place.line, .manner = manner};
    if (!isCondition(dynamics.graph[rule.condition].op)) {
        fail(condition.place, "an event needs a condition that can turn true, such as x > 2");
    }
    EventFormulas formulas{std::move(condition.formula)};
    do {
        if (!cursor.peek(1).is("=") && cursor.accept("stop")) {
            rule.stops = formulas.stops = true;
            continue;
        }
        const Token& name = cursor.peek();
        EventRule::Assignment assignment = readTarget(cursor, scope);
        if (std::ranges::any_of(formulas.assignments, [&](const Equation& done) {
                return done.left.text == name.text;
            })) {
            fail(name.place, fmt::format("this event already sets {}", name.text));
        }
        Expression value = parseExpression(cursor, scope, report);
        assignment.value = lower(value);
        if (assignment.toParameter) {
            markChangingQuantities(assignment.index, model, dynamics);
        }
        rule.assignments.push_back(assignment);
        formulas.assignments.push_back(
            {{Formula::Kind::Name, name.text}, std::move(value.formula)});
    } while ((cursor.accept(",") || cursor.accept(";")) && !cursor.atEnd());
    cursor.expectEnd();
    model.hasEvents = true;
    model.events.push_back(std::move(formulas));
    dynamics.events.push_back(std::move(rule));
}

}  // namespace meander::language

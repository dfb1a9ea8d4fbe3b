#include "model/language/notices.h"

#include <unordered_set>

#include <fmt/format.h>

#include "model/expression/derivative.h"
#include "model/transforms/transform.h"
#include "numerics/mapped.h"

namespace meander::language {
namespace {

std::unordered_set<std::string_view> mentionedNames(const Scope& scope) {
    std::unordered_set<std::string_view> names;
    for (const Statement& statement : scope.statements()) {
        for (const Token& token : std::span(statement.tokens).subspan(statement.bodyStart)) {
            if (token.isName() && statement.kind != Statement::Kind::Preset) {
                names.insert(token.text);
            }
        }
    }
    return names;
}

std::string adviceOnUnused(const std::string& name, const Scope& scope) {
    if (const auto stem = scope.variableStartedBy(name)) {
        return fmt::format("; to start {0} from it, write {0}(0) = {1}", *stem, name);
    }
    if (name == "dt") {
        return "; to set the step, write dt: with a colon";
    }
    if (name == "until" || name == "tmax" || name == "tend" || name == "t0") {
        return fmt::format("; to set the span, write {} in [0, 10]", scope.timeName());
    }
    return {};
}

std::string textAt(const Scope& scope, TextPlace place) {
    std::string text;
    for (const Statement& statement : scope.statements()) {
        for (const Token& token : statement.tokens) {
            if (token.place.line == place.line && token.place.column >= place.column &&
                token.place.column < place.column + place.length) {
                text += (token.spaced && !text.empty() ? " " : "") + token.text;
            }
        }
    }
    return text;
}

}  // namespace

void noticeOmissions(const Scope& scope, double startTime, Report& report) {
    const auto mentioned = mentionedNames(scope);
    for (const Statement& statement : scope.statements()) {
        if (statement.kind == Statement::Kind::Value && !mentioned.contains(statement.name) &&
            scope.defines(statement.name, Symbol::Kind::Parameter)) {
            report.notice(statement.place, fmt::format("{} is not used{}", statement.name,
                                                       adviceOnUnused(statement.name, scope)));
        }
    }
    for (const DeclaredVariable& variable : scope.variables()) {
        if (!variable.start) {
            report.notice(scope.statements()[variable.rate].place,
                          fmt::format("{0} has no start value, so it starts at 0; write {0}{1} = 1 "
                                      "to give it one",
                                      variable.name,
                                      scope.discrete() ? fmt::format("[{}]", scope.firstIndex())
                                                       : fmt::format("({})", startTime)));
        }
    }
}

void noticeInstantsInRates(const Scope& scope, const std::map<NodeId, TextPlace>& equalities,
                           const Dynamics& dynamics, Report& report) {
    constexpr int mostNoticed = 10;
    std::vector<NodeId> gaps;
    std::vector<TextPlace> places;
    Graph graph = equalities.empty() ? Graph() : dynamics.graph;
    for (const NodeId id : dynamics.graph.reachableFrom(dynamics.rates)) {
        if (const auto found = equalities.find(id);
            found != equalities.end() && !graph[id].dependence.variables) {
            gaps.push_back(graph.make(Op::Subtract, graph[id].operands[0], graph[id].operands[1]));
            places.push_back(found->second);
        }
    }
    // floor(t) == 5 has no slope, and holds for a while.
    const auto slopes = differentiate(graph, gaps, graph.time());
    for (std::size_t i = 0, count = 0; i < gaps.size(); ++i) {
        if (slopes[i] && count++ < mostNoticed) {
            report.notice(
                places[i],
                fmt::format("{0} holds only for an instant, so in a rate it adds nothing; "
                            "for a sudden change use an event, as in when {0}: {1} = {1} + 1",
                            textAt(scope, places[i]), scope.variables().front().name));
        }
    }
}

void noticeEventsThatHold(const Scope& scope, const Model& model, Report& report) {
    const std::vector<EventRule>& rules = model.dynamics->events;
    if (rules.empty()) {
        return;
    }
    Graph graph = model.dynamics->graph;
    const std::vector<NodeId> conditions =
        substituted(graph, mapped(rules, &EventRule::condition), [&](NodeId id) {
            return namesAnInstant(graph, id) ? std::optional(graph.constant(0)) : std::nullopt;
        });
    const Conditions at = model.conditions();
    const std::vector<double> truths =
        graph.evaluate(conditions, {at.timeOfStart(), at.start, at.parameters, at.start});
    for (std::size_t i = 0; i < rules.size(); ++i) {
        if (std::abs(truths[i]) > 0 && !rules[i].manner.atStart) {
            report.notice({rules[i].line, 1, 4},
                          fmt::format("this holds at the start, and an event fires only as its "
                                      "condition turns true; to fire it at {} = {} too, write "
                                      "', also at the start' after the condition",
                                      scope.timeName(), at.timeOfStart()));
        }
    }
}

}  // namespace meander::language

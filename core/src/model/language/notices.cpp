#include "model/language/notices.h"

#include <unordered_set>

#include <fmt/format.h>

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

}  // namespace

void noticeOmissions(const Scope& scope, Report& report) {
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
            report.notice(
                scope.statements()[variable.rate].place,
                fmt::format("{0} has no start value, so it starts at 0; write {0}{1} = 1 "
                            "to give it one",
                            variable.name,
                            scope.discrete() ? fmt::format("[{}]", scope.firstIndex()) : "(0)"));
        }
    }
}

}  // namespace meander::language

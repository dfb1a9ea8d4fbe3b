#include "model/language/start_time.h"

#include <fmt/format.h>

namespace meander::language {
namespace {

/// In a formula, x(0) is the start value, which misleads if that is given at another time.
void checkStartValuesInFormulas(const Scope& scope, const Bodies& bodies, Report& report,
                                const Model& model) {
    if (model.startTime == 0 || !model.span.contains(0)) {
        return;
    }
    for (const std::optional<Expression>& body : bodies) {
        for (const Instruction& step : body ? body->code : Code()) {
            if (step.op != Op::StartValue || step.value != 0) {
                continue;
            }
            const std::string message = fmt::format(
                "a formula can use only the start value, which is at {0} = {1}; write {2}({1})",
                scope.timeName(), model.startTime, scope.variables()[step.index].name);
            report.add({model.startTime == model.span.low ? Diagnostic::Severity::Notice
                                                          : Diagnostic::Severity::Error,
                        step.place, message});
        }
    }
}

}  // namespace

void settleStartTime(const Scope& scope, const Bodies& bodies, Report& report, Model& model) {
    std::vector<const Statement*> starts;
    for (const DeclaredVariable& variable : scope.variables()) {
        if (variable.start) {
            starts.push_back(&scope.statements()[*variable.start]);
        }
    }
    const Range span = model.span;
    const double from = model.backwards ? span.high : span.low;
    const bool namesFrom = std::ranges::count(starts, from, &Statement::startTime) > 0;
    // x(0) stands for the span's start where 0 is outside it, or another value is given there.
    const auto timeOf = [&](const Statement* start) {
        return start->startTime == 0 && (namesFrom || !span.contains(0)) ? from : start->startTime;
    };
    const Statement* first =
        starts.empty() ? nullptr : std::ranges::min(starts, {}, [&](auto* start) {
            return std::abs(timeOf(start) - from);
        });
    const double time = first != nullptr ? timeOf(first) : span.contains(0) ? 0 : from;
    model.startTime = time == span.low && !namesFrom ? 0 : time;
    for (const Statement* start : starts) {
        report.attempt([&] {
            if (timeOf(start) != time) {
                fail(start->place,
                     fmt::format("all start values hold at one time, and {}'s is {}. {}",
                                 first->name, time, scope.adviceOnLaterValue(*start)));
            }
            if (!span.contains(time)) {
                fail(start->place,
                     fmt::format("{1} lies outside the span, [{2}, {3}]: write a span that holds "
                                 "it, as in {4} in [{1}, …], or write {0}(0) = …",
                                 start->name, time, span.low, span.high, scope.timeName()));
            }
        });
        if (start->startTime == 0 && time != 0 && timeOf(start) == time && span.contains(0)) {
            report.notice(start->place,
                          fmt::format("this is taken as {}({}), where the other start values hold",
                                      start->name, time));
        }
    }
    checkStartValuesInFormulas(scope, bodies, report, model);
}

}  // namespace meander::language

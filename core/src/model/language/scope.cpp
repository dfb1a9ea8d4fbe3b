#include "model/language/scope.h"

#include <algorithm>
#include <iterator>

#include <fmt/format.h>

#include "model/language/built_in_names.h"
#include "model/language/characters.h"
#include "model/language/limits.h"
#include "model/language/suggestion.h"

namespace meander::language {

Scope::Scope(const Script& script, Report& report) : script_(script) {
    using enum Statement::Kind;
    nameTime(report);
    declare(timeName_, {Symbol::Kind::Time});
    // The variables go first, so that a clash is blamed on the other definition.
    for (StatementId id = 0; id < statements().size(); ++id) {
        if (statements()[id].kind == Rate) {
            report.attempt([&] { discrete() ? declareSequence(id) : declareVariables(id); });
        }
    }
    for (StatementId id = 0; id < statements().size(); ++id) {
        const Statement& statement = statements()[id];
        if (statement.kind == Value || statement.kind == Input || statement.kind == Function) {
            const auto kind =
                statement.kind == Function ? Symbol::Kind::Function : Symbol::Kind::Parameter;
            report.attempt([&] { declare(statement.name, {kind, 0, id}); });
        }
    }
    for (StatementId id = 0; id < statements().size(); ++id) {
        if ((statements()[id].kind == Start && !discrete()) || statements()[id].kind == Exact) {
            report.attempt([&] { attachToVariable(id); });
        }
    }
    if (discrete()) {
        declareStartTerms(report);
    }
    separateQuantities();
}

void Scope::nameTime(Report& report) {
    if (discrete()) {
        timeName_ = script_.indexName;
        return;
    }
    const Statement* first = nullptr;
    for (const Statement& statement : statements()) {
        const std::string& name = statement.derivative.timeName;
        if (!name.empty() && first == nullptr) {
            first = &statement;
            timeName_ = name;
        } else if (!name.empty() && name != timeName_) {
            report.add({.place = statement.place,
                        .message = fmt::format("this derivative is by {}, but the one on line {} "
                                               "is by {}; a model has one independent variable",
                                               name, first->place.line, timeName_)});
        }
    }
}

void Scope::declare(const std::string& name, Symbol symbol) {
    const auto [entry, added] = symbols_.try_emplace(name, symbol);
    if (added) {
        names_.emplace_back(entry->first);
        return;
    }
    const Statement& statement = statements()[symbol.definition];
    if (entry->second.kind == Symbol::Kind::Time) {
        fail(statement.place,
             fmt::format("{0} is the independent variable and cannot be defined; choose another "
                         "name, or set its span with {0} in [0, 10]",
                         name));
    }
    const int line = statements()[entry->second.definition].place.line;
    if (entry->second.kind != Symbol::Kind::Variable || symbol.kind == Symbol::Kind::Variable) {
        fail(statement.place, fmt::format("{} is already defined on line {}", name, line));
    }
    if (discrete()) {
        fail(statement.place, fmt::format("{0} is a variable, with its equation on line {1}; for "
                                          "its start value write {0}[0]",
                                          name, line));
    }
    const std::string clash = fmt::format("{} is a variable, with its rate on line {}", name, line);
    if (symbol.kind == Symbol::Kind::Function) {
        fail(statement.place,
             fmt::format("{0}; write {1}(0) = … for its start value, or exact {1} = … for a "
                         "closed-form solution",
                         clash, name));
    }
    fail(statement.place, fmt::format("{}; for its start value write {}(0)", clash, name),
         name + "(0)");
}

void Scope::declareVariables(StatementId id) {
    const Statement& statement = statements()[id];
    const Derivative& derivative = statement.derivative;
    if (variables_.size() > maximumVariables) {
        return;
    }
    for (std::size_t order = 0; order < derivative.order; ++order) {
        declare(derivative.primed(order), {Symbol::Kind::Variable, variables_.size(), id});
        variables_.push_back({derivative.primed(order), id});
        if (variables_.size() > maximumVariables) {
            fail(statement.place, "the model has more than the limit of 2,000 variables");
        }
    }
    declare(statement.name, {Symbol::Kind::Rate, 0, id});
}

void Scope::attachToVariable(StatementId id) {
    const Statement& statement = statements()[id];
    const bool isStart = statement.kind == Statement::Kind::Start;
    const std::string_view what = isStart ? "start value" : "exact solution";
    if (!defines(statement.name, Symbol::Kind::Variable)) {
        refuse(statement.name, statement.place, fmt::format("a variable, so it has no {}", what));
    }
    DeclaredVariable& variable = variables_[find(statement.name)->index];
    auto& slot = isStart ? variable.start : variable.exact;
    if (slot && statements()[*slot].startTime != statement.startTime) {
        const Statement& other = statements()[*slot];
        fail(statement.place,
             fmt::format(
                 "{} can have only one start value, and line {} gives it. {}", statement.name,
                 other.place.line,
                 adviceOnLaterValue(other.startTime > statement.startTime ? other : statement)));
    }
    if (slot) {
        fail(statement.place, fmt::format("the {} of {} is already given on line {}", what,
                                          statement.name, statements()[*slot].place.line));
    }
    slot = id;
}

std::string Scope::adviceOnLaterValue(const Statement& start) const {
    Cursor value = start.body();
    value.moveTo(start.tokens.size());
    return fmt::format("To set {0} in mid-run, use an event: when {1} == {2}: {0} = {3}",
                       start.name, timeName_, start.startTime, value.textFrom(start.bodyStart));
}

/// A value whose formula mentions none of the writer's names is a parameter.
void Scope::separateQuantities() {
    std::size_t parameters = 0;
    std::size_t quantities = 0;
    for (const std::string_view name : names_) {
        Symbol& symbol = symbols_.at(std::string(name));
        if (symbol.kind != Symbol::Kind::Parameter) {
            continue;
        }
        if (statements()[symbol.definition].kind == Statement::Kind::Input) {
            symbol.kind = Symbol::Kind::Quantity;
        }
        Cursor cursor = statements()[symbol.definition].body();
        while (!cursor.atEnd() && !beginsRange(cursor)) {
            const Token& token = cursor.take();
            const bool ours = isBuiltInName(token.text) || isOperatorWord(token.text);
            if (token.isName() && (!ours || find(token.text) != nullptr)) {
                symbol.kind = Symbol::Kind::Quantity;
            }
        }
        symbol.index = symbol.kind == Symbol::Kind::Parameter ? parameters++ : quantities++;
    }
}

bool Scope::beginsRange(const Cursor& cursor) const {
    return cursor.peek().is("in") && (find("in") == nullptr || cursor.peek(1).is("["));
}

/// Few enough that a huge model with many mistakes is still read quickly.
std::span<const std::string_view> Scope::namesToSuggest() const {
    return std::span(names_).first(std::min(names_.size(), 2 * maximumVariables));
}

const Symbol* Scope::find(const std::string& name) const {
    const auto entry = symbols_.find(name);
    return entry == symbols_.end() ? nullptr : &entry->second;
}

bool Scope::defines(const std::string& name, Symbol::Kind kind) const {
    const Symbol* symbol = find(name);
    return symbol != nullptr && symbol->kind == kind;
}

std::optional<std::string> Scope::variableStartedBy(const std::string& name) const {
    const std::string stem = name.substr(0, name.size() - (name.ends_with("_0") ? 2 : 1));
    const bool fits = name.ends_with('0') && defines(stem, Symbol::Kind::Variable);
    return fits ? std::optional(stem) : std::nullopt;
}

bool Scope::isDoubtful(const std::string& name) const {
    return variables_.size() > maximumVariables ||
           (script_.sequences.contains(name) && find(name) == nullptr) ||
           script_.doubtfulNames.contains(splitPrimes(name).variable);
}

std::string Scope::likeliestReading(const std::string& name,
                                    std::span<const std::string> arguments) const {
    if (name == "time") {
        return timeName_;
    }
    std::vector<std::string_view> candidates(arguments.begin(), arguments.end());
    std::ranges::copy(namesToSuggest(), std::back_inserter(candidates));
    candidates.insert(candidates.end(), {"pi", "π"});
    // bta is beta rather than b*t*a, but betaS is beta*S rather than beta.
    if (std::string nearest = nearestName(name, candidates);
        nearest.size() >= std::max<std::size_t>(name.size(), 4)) {
        return nearest;
    }
    if (std::string product = asProduct(name, candidates); !product.empty()) {
        return product;
    }
    for (const BuiltInFunction& function : builtInFunctions()) {
        if (name.starts_with(function.name) && find(name.substr(function.name.size())) != nullptr) {
            return fmt::format("{}({})", function.name, name.substr(function.name.size()));
        }
        if (!isDigit(name.back())) {  // log2 is no slip for log.
            candidates.push_back(function.name);
        }
    }
    return nearestName(name, candidates);
}

Diagnostic Scope::unknownName(const Token& name, std::span<const std::string> arguments) const {
    Diagnostic error{.place = name.place};
    if (isDoubtful(name.text)) {
        return error;
    }
    if (name.text.ends_with('\'')) {
        error.message = fmt::format("{0} is not defined: no equation gives {0} = …", name.text);
        return error;
    }
    error.replacement = likeliestReading(name.text, arguments);
    error.unknownName = name.text;
    error.message = fmt::format("unknown name '{}'; ", name.text);
    if (const auto stem = variableStartedBy(name.text)) {
        error.message += fmt::format("define it, as in {} = 1, or write {}(0) for the start value",
                                     name.text, *stem);
        error.replacement.clear();
    } else if (error.replacement.empty()) {
        error.message += fmt::format("define it, as in {} = 1", name.text);
    } else {
        error.message += fmt::format("did you mean {}?", error.replacement);
    }
    return error;
}

void Scope::refuse(const std::string& name, TextPlace place, std::string_view wanted) const {
    if (isDoubtful(name)) {
        throw Mistake{};
    }
    const std::string nearest = find(name) == nullptr ? nearestName(name, namesToSuggest()) : "";
    std::string message = fmt::format("{} is not {}", name, wanted);
    if (!nearest.empty()) {
        message += fmt::format("; did you mean {}?", nearest);
    } else if (find(name) == nullptr) {
        message += fmt::format("; a variable needs an equation such as {}{} = …", name,
                               discrete() ? "[" + timeName_ + "+1]" : "'");
    }
    fail(place, message, nearest);
}

}  // namespace meander::language

#include "io/xpp/symbols.h"

#include <algorithm>

#include <fmt/format.h>

#include "io/xpp/built_ins.h"
#include "io/xpp/formula_reader.h"
#include "model/language/characters.h"
#include "model/language/limits.h"
#include "model/language/suggestion.h"
#include "model/language/unicode.h"

namespace meander::xpp {
namespace {

using Kind = Statement::Kind;
using language::lowerCase;

/// P.E. becomes P_E.
std::string legalName(std::string_view written) {
    std::u32string name;
    for (const char32_t character : language::decodeUtf8(written)) {
        const bool legal = language::isLetter(character) || language::isDigit(character);
        if (legal || !name.ends_with(U'_')) {
            name += legal ? character : U'_';
        }
    }
    if (name.size() > 1 && name.ends_with(U'_') && !written.ends_with('_')) {
        name.pop_back();
    }
    return fmt::format("{}{}", name.empty() || language::isDigit(name.front()) ? "_" : "",
                       language::encodeUtf8(name));
}

/// True for the words that the converted text needs for itself.
bool isNeeded(std::string_view name) {
    const BuiltIn* builtIn = findBuiltIn(name);
    return name == "and" || name == "or" || name == "not" || name == "floor" || name == "t" ||
           (builtIn != nullptr && builtIn->counterpart == name && name != "ceil");
}

}  // namespace

Symbols::Symbols(const std::vector<Statement>& statements, Messages& messages)
    : messages_(messages) {
    for (const Statement& statement : statements) {
        if (statement.kind >= Kind::Parameter && statement.kind <= Kind::Rate) {
            define(statement);
        }
    }
    assignAddresses();
    for (std::size_t i = 0; i < symbols_.size(); ++i) {
        if (!symbols_[i].is(Kind::Auxiliary)) {
            byKey_.emplace(symbols_[i].key.substr(0, longestName), i);
        }
    }
    for (Symbol& symbol : symbols_) {
        const Statement& definition = *symbol.definition;
        symbol.body = readFormula(definition.body, definition, *this, messages_);
        for (const TablePoint& point : definition.points) {
            symbol.values.push_back(readFormula(point.value, definition, *this, messages_));
        }
        spell(symbol);
    }
    for (const Statement& statement : statements) {
        for (const Item& item : statement.items) {
            const auto target = byKey_.find(lowerCase(item.name));
            if (statement.kind == Kind::Event && target != byKey_.end()) {
                symbols_[target->second].setByEvent = true;
            }
        }
    }
    // XPPAUT starts arrays after all else.
    for (const bool arrays : {false, true}) {
        for (const Statement& statement : statements) {
            if (statement.kind == Kind::Start && statement.startsArray == arrays) {
                readStart(statement);
            }
        }
    }
}

void Symbols::define(const Statement& statement) {
    const std::string key = lowerCase(statement.name);
    const bool auxiliary = statement.kind == Kind::Auxiliary;
    if (!auxiliary && (key.empty() || beginsNumber(key))) {
        messages_.refuse(statement.line, cited(statement.name) + " is not a name");
    }
    if (!auxiliary && isReserved(key)) {
        messages_.refuse(statement.line,
                         cited(statement.name) + " is one of XPPAUT's own names; choose another");
    }
    const auto [entry, added] = (auxiliary ? auxiliaries_ : byKey_).emplace(key, symbols_.size());
    if (!added && !auxiliary) {
        messages_.refuse(
            statement.line,
            fmt::format("{} is already defined on line {}; names are the same in any "
                        "letter case",
                        cited(statement.name), symbols_[entry->second].definition->line));
    }
    if (statement.kind == Kind::Function) {
        checkArguments(statement);
    }
    symbols_.push_back({&statement, key});
    spellings_.insert(statement.name);
    if (!statement.points.empty()) {
        tableWords_.insert(symbols_.back().tableWord());
    }
}

void Symbols::checkArguments(const Statement& function) {
    constexpr std::size_t mostArguments = 20;
    if (function.arguments.empty() || function.arguments.size() > mostArguments) {
        messages_.refuse(function.line, "a function takes from 1 to 20 arguments");
    }
    std::set<std::string> seen;
    for (const std::string& argument : function.arguments) {
        const std::string key = lowerCase(argument);
        if (legalName(argument) != argument || (key != "t" && isNeeded(argument)) ||
            !seen.insert(key).second) {
            messages_.refuse(function.line,
                             fmt::format("{} cannot be the name of an argument; a difference "
                                         "equation is written x(t+1)=…, and a start value x(0)=…",
                                         cited(argument)));
        }
        spellings_.insert(argument);
    }
}

void Symbols::assignAddresses() {
    for (const bool variables : {true, false}) {
        for (Symbol& symbol : symbols_) {
            const bool constant = symbol.is(Kind::Parameter) || symbol.is(Kind::Derived);
            if (variables ? symbol.is(Kind::Rate) : constant || symbol.is(Kind::Fixed)) {
                auto& neighbours = constant ? constant_ : changing_;
                symbol.address = neighbours.size();
                neighbours.push_back(&symbol);
            }
        }
        if (variables && changing_.size() > language::maximumVariables) {
            messages_.refuse(changing_[language::maximumVariables]->definition->line,
                             "the model passes the limit of 2,000 variables");
        }
    }
}

void Symbols::spell(Symbol& symbol) {
    const Statement& definition = *symbol.definition;
    const bool auxiliary = symbol.is(Kind::Auxiliary);
    const Symbol* namesake = auxiliary ? find(symbol.key) : nullptr;
    if (namesake != nullptr && symbol.body == Formula{Formula::Kind::Name, namesake->key}) {
        return;
    }
    const bool taken = auxiliary && (namesake != nullptr || symbol.key == "pi" ||
                                     &symbols_[auxiliaries_.at(symbol.key)] != &symbol);
    symbol.name = legalName(definition.name);
    // As a variable, `in` would begin the statement of its own range.
    const bool needed = isNeeded(symbol.name) || tableWords_.contains(symbol.name) ||
                        (symbol.name == "in" && symbol.is(Kind::Rate));
    if (symbol.name == definition.name && !taken && !needed) {
        return;
    }
    const std::string stem = symbol.name + (taken ? "_aux" : "");
    symbol.name = stem;
    while (isNeeded(symbol.name) || symbol.name == "pi" || !spellings_.insert(symbol.name).second) {
        symbol.name = fmt::format("{}_{}", stem, ++renamings_[stem] + 1);
    }
    messages_.notice(definition.line,
                     fmt::format("{} is named {}, since {}", cited(definition.name), symbol.name,
                                 taken ? "something else has its name"
                                       : "the model text cannot use its own name"));
}

void Symbols::readStart(const Statement& statement) {
    const auto found = byKey_.find(lowerCase(statement.name));
    if (found == byKey_.end() || !symbols_[found->second].is(Kind::Rate)) {
        messages_.refuse(statement.line,
                         cited(statement.name) + " has a start value, but no equation");
    }
    Symbol& variable = symbols_[found->second];
    variable.startStatement = &statement;
    variable.start = readFormula(statement.body, statement, *this, messages_);
}

const Symbol* Symbols::find(std::string_view name) const {
    const auto found = byKey_.find(lowerCase(name));
    return found == byKey_.end() ? nullptr : &symbols_[found->second];
}

const Symbol* Symbols::findColumn(std::string_view name) const {
    const Symbol* symbol = find(name);
    const auto auxiliary = auxiliaries_.find(lowerCase(name));
    if (symbol != nullptr && symbol->is(Kind::Rate)) {
        return symbol;
    }
    if (auxiliary == auxiliaries_.end()) {
        return nullptr;
    }
    return symbols_[auxiliary->second].name.empty() ? symbol : &symbols_[auxiliary->second];
}

const Symbol& Symbols::definedBy(const Statement& statement) const {
    return *std::ranges::lower_bound(symbols_, &statement, {}, &Symbol::definition);
}

const Symbol* Symbols::shifted(const Symbol& origin, long long offset) const {
    const auto& neighbours =
        origin.is(Kind::Rate) || origin.is(Kind::Fixed) ? changing_ : constant_;
    const long long address = static_cast<long long>(origin.address) + offset;
    return address < 0 || address >= std::ssize(neighbours)
               ? nullptr
               : neighbours[static_cast<std::size_t>(address)];
}

void Symbols::refuseUnknown(std::string_view name, int line) const {
    if (auxiliaries_.contains(lowerCase(name))) {
        messages_.refuse(line, cited(name) +
                                   " is an aux, which formulas cannot use; define it "
                                   "without aux");
    }
    std::vector<std::string_view> names;
    for (const Symbol& symbol : symbols_) {
        if (!symbol.is(Kind::Auxiliary)) {
            names.emplace_back(symbol.definition->name);
        }
    }
    const std::string nearest = language::nearestName(name, names);
    messages_.refuse(line, fmt::format("unknown name {}{}", cited(name),
                                       nearest.empty() ? "" : "; did you mean " + nearest + "?"));
}

}  // namespace meander::xpp

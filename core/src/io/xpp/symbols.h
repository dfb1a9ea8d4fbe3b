#pragma once

#include <functional>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "io/xpp/statements.h"
#include "meander/formula.h"

namespace meander::xpp {

struct Symbol {
    const Statement* definition = nullptr;
    std::string key;   ///< Its name in lower case, by which formulas refer to it.
    std::string name;  ///< In the model text. Empty for an `aux` that only shows its namesake.
    Formula body;
    std::vector<Formula> values;  ///< Of its definition's points.
    /// Of a variable: the statement that gives its start value, if any does, and that value.
    const Statement* startStatement = nullptr;
    Formula start{Formula::Kind::Number, "0"};
    std::size_t address = 0;  ///< Its place among those that `shift` can reach from it.
    bool setByEvent = false;

    /// The model text's function for its points.
    [[nodiscard]] std::string tableWord() const { return definition->stepped ? "steps" : "table"; }
    [[nodiscard]] bool is(Statement::Kind kind) const { return definition->kind == kind; }
};

/// What the file defines, with its formulas read. Names are the same in any letter case.
class Symbols {
public:
    /// The statements must outlive this. Throws InputError.
    Symbols(const std::vector<Statement>& statements, Messages& messages);
    Symbols(const Symbols&) = delete;
    Symbols& operator=(const Symbols&) = delete;

    /// In the order of the file.
    [[nodiscard]] const std::vector<Symbol>& all() const { return symbols_; }

    /// What a formula means by a name, which is never an `aux`.
    [[nodiscard]] const Symbol* find(std::string_view name) const;

    /// What a plot means by a name: a variable or an `aux`, or the namesake that it shows.
    [[nodiscard]] const Symbol* findColumn(std::string_view name) const;

    [[nodiscard]] const Symbol& definedBy(const Statement& statement) const;

    /// What `shift(origin, offset)` is, or null if that is nothing of the file's.
    [[nodiscard]] const Symbol* shifted(const Symbol& origin, long long offset) const;

    /// True if the model text uses this name, so that it hides any of the language's own.
    [[nodiscard]] bool spells(std::string_view name) const { return spellings_.contains(name); }

    /// Throws InputError, with the name that is most likely meant.
    [[noreturn]] void refuseUnknown(std::string_view name, int line) const;

private:
    void define(const Statement& statement);
    void checkArguments(const Statement& function);
    void assignAddresses();
    void spell(Symbol& symbol);
    void readStart(const Statement& statement);

    Messages& messages_;
    std::set<std::string> tableWords_;  ///< `table` and `steps`, if the model text needs them.
    std::vector<Symbol> symbols_;
    std::map<std::string, std::size_t, std::less<>> byKey_;
    std::map<std::string, std::size_t, std::less<>> auxiliaries_;
    std::set<std::string, std::less<>> spellings_;
    std::map<std::string, int> renamings_;  ///< How many names were made from each stem.
    std::vector<const Symbol*> changing_;   ///< The variables, then the fixed quantities.
    std::vector<const Symbol*> constant_;   ///< The parameters, derived ones included.
};

/// Longer names are cut to this by XPPAUT.
constexpr std::size_t longestName = 10;

}  // namespace meander::xpp

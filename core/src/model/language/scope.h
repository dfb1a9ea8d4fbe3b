#pragma once

#include <map>
#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "model/language/statement.h"

namespace meander::language {

/// A statement's position in its Script.
using StatementId = std::size_t;

struct Symbol {
    enum class Kind { Time, Variable, Rate, Parameter, Quantity, Function };

    Kind kind = Kind::Time;
    std::size_t index = 0;  ///< In the model's list of variables, parameters or quantities.
    StatementId definition = 0;
};

struct DeclaredVariable {
    std::string name;
    StatementId rate = 0;  ///< The equation that introduces it.
    std::optional<StatementId> start;
    std::optional<StatementId> exact;
    /// In a difference equation it is a term of a sequence: x[n + offset] of the variable x.
    std::size_t sequence = 0;
    int offset = 0;
};

/// The names that a script defines. The script must outlive it.
class Scope {
public:
    Scope(const Script& script, Report& report);

    [[nodiscard]] const Symbol* find(const std::string& name) const;
    [[nodiscard]] bool defines(const std::string& name, Symbol::Kind kind) const;

    /// True at the `in` of a range, as opposed to a name `in` of the writer's.
    [[nodiscard]] bool beginsRange(const Cursor& cursor) const;

    /// The variable x, if the name is x0 or x_0.
    [[nodiscard]] std::optional<std::string> variableStartedBy(const std::string& name) const;

    /// The error for a name that is not defined, with the likeliest fix. It has no message if an
    /// earlier mistake is to blame.
    [[nodiscard]] Diagnostic unknownName(const Token& name,
                                         std::span<const std::string> arguments = {}) const;

    /// For x(50) = … where the run starts at another time.
    [[nodiscard]] std::string adviceOnLaterValue(const Statement& start) const;

    /// Throws the Mistake for a name that should be `wanted`, such as "a variable", and is not.
    [[noreturn]] void refuse(const std::string& name, TextPlace place,
                             std::string_view wanted) const;

    [[nodiscard]] const std::vector<Statement>& statements() const { return script_.statements; }
    [[nodiscard]] const std::string& timeName() const { return timeName_; }
    [[nodiscard]] const std::vector<DeclaredVariable>& variables() const { return variables_; }

    // Difference equations, in sequence_scope.cpp.
    [[nodiscard]] bool discrete() const { return !script_.sequences.empty(); }
    [[nodiscard]] int firstIndex() const { return firstIndex_; }
    [[nodiscard]] std::optional<std::size_t> termOf(std::size_t sequence, int offset) const;
    /// The variable that starts as `name`[`index`]. Throws a Mistake if there is none.
    [[nodiscard]] std::size_t startTerm(const Token& name, int index) const;

private:
    void declareSequence(StatementId id);
    void declareStartTerms(Report& report);
    void attachStartTerms(std::size_t sequence, const std::map<int, StatementId>& terms);
    void addTerm(DeclaredVariable term, TextPlace place);
    void nameTime(Report& report);
    void declare(const std::string& name, Symbol symbol);
    void declareVariables(StatementId id);
    void attachToVariable(StatementId id);
    void separateQuantities();
    [[nodiscard]] std::string likeliestReading(const std::string& name,
                                               std::span<const std::string> arguments) const;
    [[nodiscard]] std::span<const std::string_view> namesToSuggest() const;
    [[nodiscard]] bool isDoubtful(const std::string& name) const;

    const Script& script_;
    std::string timeName_ = "t";
    std::unordered_map<std::string, Symbol> symbols_;
    std::vector<std::string_view> names_;  ///< In order of declaration.
    std::vector<DeclaredVariable> variables_;
    std::map<std::pair<std::size_t, int>, std::size_t> terms_;
    int firstIndex_ = 0;
    bool startTermsAreFaulty_ = false;
};

}  // namespace meander::language

#pragma once

#include <array>
#include <optional>
#include <string>
#include <unordered_set>
#include <vector>

#include "model/language/derivative.h"
#include "model/language/report.h"

namespace meander::language {

constexpr auto settingNames =
    std::to_array<std::string_view>({"title", "group", "about", "time unit", "time scale", "method",
                                     "compare", "dt", "plot", "axes"});

/// A statement whose left side has been read. The rest waits until all names are known, since
/// only they tell a call from a product.
struct Statement {
    enum class Kind {
        Rate,      ///< x' = …
        Start,     ///< x(0) = …
        Value,     ///< k = …, a parameter or a named quantity
        Function,  ///< F(x, y) = …
        Exact,     ///< exact x = …
        Range,     ///< x in […]
        Event,     ///< when …: …
        Setting,   ///< method: …, or nonnegative …
        Preset,    ///< preset "name": …
        Input,     ///< input rain
        Observe,   ///< observe cases ~ …
    };

    Kind kind = Kind::Value;
    std::string name;
    TextPlace place;                     ///< Of the name, or the derivative.
    Derivative derivative;               ///< Of a rate.
    std::vector<std::string> arguments;  ///< Of a function.
    double startTime = 0;                ///< The 0 of x(0).
    std::optional<int> term;             ///< The 1 of x[n+1] or x[1].
    std::string comment;
    std::vector<Token> tokens;
    std::size_t bodyStart = 0;
    bool implicit = false;  ///< A rate such as m x'' + k x = 0, whose body is the whole equation.

    /// A cursor on what follows the left side.
    [[nodiscard]] Cursor body() const {
        Cursor cursor(tokens);
        cursor.moveTo(bodyStart);
        return cursor;
    }
};

struct Script {
    std::vector<Statement> statements;
    /// Names that an unreadable statement may have meant to define. Using one is no new mistake.
    std::unordered_set<std::string> doubtfulNames;
    /// The names that have a difference equation, and the n of their x[n+1].
    std::unordered_set<std::string> sequences;
    std::string indexName;
};

[[nodiscard]] Script readScript(std::vector<Line> lines, Report& report);

/// How many tokens at the start of a line are keywords.
[[nodiscard]] std::size_t leadingKeywords(const Cursor& line);

}  // namespace meander::language

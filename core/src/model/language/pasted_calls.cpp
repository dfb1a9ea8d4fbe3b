#include "model/language/pasted_calls.h"

#include <algorithm>

namespace meander::language {

std::vector<Tokens> itemsOf(Tokens tokens) {
    bool isList = false;
    while (!tokens.empty()) {
        const std::size_t open =
            tokens[0].is("c") || tokens[0].is("list") || tokens[0].is("dict") ? 1 : 0;
        if (open + 1 >= tokens.size() || !tokens[open].opens() ||
            Cursor(tokens).afterBracket(open) != tokens.size()) {
            break;
        }
        const Tokens inside = tokens.subspan(open + 1, tokens.size() - open - 2);
        isList = isList || open == 1 || tokens[0].is("[");
        // deSolve's list holds the rates first, and then further outputs.
        tokens = tokens[0].is("list") && !inside.empty() && inside[0].is("c")
                     ? splitOutside(inside, ",")[0]
                     : inside;
    }
    std::vector<Tokens> items =
        splitOutside(tokens, splitOutside(tokens, ";").size() > 1 ? ";" : ",");
    std::erase_if(items, [](Tokens item) { return item.empty(); });
    return isList || items.size() > 1 ? items : std::vector<Tokens>();
}

std::optional<SolverCall> readSolverCall(Tokens statement) {
    const auto solver =
        std::ranges::adjacent_find(statement, [](const Token& name, const Token& next) {
            return (name.is("solve_ivp") || name.is("odeint")) && next.is("(");
        });
    if (solver == statement.end()) {
        return std::nullopt;
    }
    const Tokens rest(solver + 1, statement.end());
    const std::vector<Tokens> given =
        itemsOf(rest.first(std::min(rest.size(), Cursor(rest).afterBracket(0))));
    const auto argument = [&](std::string_view keyword, std::size_t place) {
        for (std::size_t i = 0; i < given.size(); ++i) {
            const std::vector<Tokens> sides = splitOutside(given[i], "=");
            if (sides.size() == 1 ? i == place : given[i][0].is(keyword)) {
                return sides.back();
            }
        }
        return Tokens();
    };
    if (std::ranges::any_of(rest, [](const Token& token) { return token.is("lambda"); })) {
        return std::nullopt;
    }
    if (solver->is("solve_ivp")) {
        return SolverCall{argument("fun", 0), argument("t_span", 1), argument("y0", 2),
                          argument("args", 8), 1};
    }
    const Tokens timeFirst = argument("tfirst", given.size());
    return SolverCall{argument("func", 0), argument("t", 2), argument("y0", 1), argument("args", 3),
                      !timeFirst.empty() && timeFirst[0].is("True") ? 1U : 0U};
}

}  // namespace meander::language

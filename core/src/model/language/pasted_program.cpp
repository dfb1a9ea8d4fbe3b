#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/language/characters.h"
#include "model/language/derivative.h"
#include "model/language/pasted.h"

namespace meander::language {
namespace {

const NameSet& programWords() {
    static const NameSet words{"import", "library",   "require", "ode",    "lsoda",
                               "odeint", "solve_ivp", "ode45",   "ode15s", "plt",
                               "plot",   "matplot",   "print"};
    return words;
}

/// Whether tokens i and i + 1 are R's arrow, after the name that begins a statement.
bool isArrow(const Line& line, std::size_t i) {
    return i > 0 && i + 1 < line.size() && line[i].is("<") && line[i + 1].is("-") &&
           !line[i + 1].spaced && line[i - 1].isName() &&
           (i == 1 || line[i - 2].is(";") || line[i - 2].is("{"));
}

/// Gives names with points, and those of libraries' functions, their spelling in model text.
Line respelled(const Line& line) {
    static const NameSet modules{"np", "numpy", "math", "scipy", "integrate"};
    static const std::map<std::string, std::string, std::less<>> renamed{
        {"ifelse", "if"},     {"where", "if"},     {"maximum", "max"}, {"minimum", "min"},
        {"pmax", "max"},      {"pmin", "min"},     {"power", "pow"},   {"fabs", "abs"},
        {"arctan2", "atan2"}, {"ceiling", "ceil"}, {"array", "c"}};
    Line out;
    for (std::size_t i = 0; i < line.size(); ++i) {
        const Token& token = line[i];
        const bool afterName = !out.empty() && out.back().isName() && !token.spaced;
        const bool point = token.isForeign(".") && i + 1 < line.size();
        if (point && afterName && line[i + 1].isName()) {
            std::string& name = out.back().text;
            ++i;
            if (modules.contains(name)) {
                name = line[i].text;
            } else if (!programWords().contains(name)) {
                name += "_" + line[i].text;
            }
        } else if (afterName && token.isNumber() && token.text.starts_with('.')) {
            out.back().text += "_" + token.text.substr(1);
        } else if (!point || line[i + 1].kind != Token::Kind::Symbol) {
            out.push_back(token);
        }
        if (const auto known = out.size() > 1 && token.is("(")
                                   ? renamed.find(out[out.size() - 2].text)
                                   : renamed.end();
            known != renamed.end()) {
            out[out.size() - 2].text = known->second;
        }
    }
    for (std::size_t i = 0; i < out.size(); ++i) {
        if (isArrow(out, i)) {
            out[i].text = "=";
            out.erase(out.begin() + static_cast<std::ptrdiff_t>(i) + 1);
        }
    }
    return out;
}

/// The items of [a, b], (a, b), c(a, b), list(c(a, b)) or a, b. Nothing for a plain formula.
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

/// The S of dSdt, dS_dt, Sdot or S_dot. Empty for any other name.
std::string variableOfLongName(std::string_view name) {
    for (const std::string_view ending : {"_dt", "dt", "_dot", "dot"}) {
        const std::size_t lead = ending.ends_with("dt") ? 1 : 0;
        if (name.size() > lead + ending.size() && name.ends_with(ending) &&
            (lead == 0 || name[0] == 'd')) {
            return std::string(name.substr(lead, name.size() - lead - ending.size()));
        }
    }
    return {};
}

/// Each assigned name that stands for a rate, with its variable.
std::map<std::string, std::string> findRateNames(const std::vector<Line>& lines) {
    NameSet used;
    std::vector<const Line*> assignments;
    for (const Line& line : lines) {
        Cursor cursor(line);
        if (readLeibnizDerivative(cursor) || cursor.peek().text.ends_with('\'')) {
            return {};
        }
        for (const Token& token : line) {
            used.insert(token.text);
        }
        if (line.size() > 2 && line[0].isName() && line[1].is("=") &&
            itemsOf(Tokens(line).subspan(2)).empty()) {
            assignments.push_back(&line);
        }
    }
    std::map<std::string, std::string> longNames;
    std::map<std::string, std::string> shortNames;
    bool sure = false;
    for (const Line* line : assignments) {
        const std::string& name = line->front().text;
        const std::string rest = name.substr(1);
        if (const std::string variable = variableOfLongName(name); !variable.empty()) {
            longNames[name] = variable;
        } else if (name[0] == 'd' && rest != "t" && !rest.empty() && !isDigit(rest[0]) &&
                   std::ranges::any_of(Tokens(*line).subspan(2), &Token::isName) &&
                   (used.contains(rest) || rest.size() == 1 || rest != lowerCase(rest))) {
            shortNames[name] = rest;
            sure = sure || used.contains(rest);
        }
    }
    return longNames.empty() && sure ? shortNames : longNames;
}

/// Keeps the mathematics of a script in R or Python, and passes over what only runs and plots it.
class ProgramReader {
public:
    explicit ProgramReader(Report& report) : report_(&report) {}

    /// Takes out the lines that open and close a function, whose brackets span its body.
    void unwrap(std::vector<Line>& lines) {
        bool inFunction = false;
        bool inProse = false;
        for (Line& line : lines) {
            const Line comment = takeComment(line);
            const bool quotes =
                !line.empty() && line[0].kind == Token::Kind::Quoted && line[0].text.empty();
            const bool wasProse =
                std::exchange(inProse, inProse != (quotes && !line.back().written.empty()));
            const auto word = std::ranges::find_if(
                line, [](const Token& token) { return token.is("def") || token.is("function"); });
            if (word != line.end()) {
                inFunction = true;
                noteArguments(line, word);
            }
            const bool closes = inFunction && !line.empty() && line[0].is("}") &&
                                std::ranges::all_of(line, &Token::closes);
            if (quotes || wasProse || closes || word != line.end() ||
                (!line.empty() && line[0].is("with"))) {
                passOver(line);
                line.clear();
            }
            line.insert(line.end(), comment.begin(), comment.end());
        }
    }

    void read(Tokens statement, const Line& comment) {
        const std::vector<Tokens> sides = splitOutside(statement, "=");
        const Token& first = statement.front();
        if (first.is("if") || first.is("else") || first.is("elif") || first.is("for") ||
            first.is("while")) {
            report_->add(
                {.place = first.place,
                 .message = first.is("for") || first.is("while")
                                ? "a loop cannot be read; write out each equation, or a difference "
                                  "equation as x[n+1] = …"
                                : "write a choice as one formula, as in k = if(t < 5, 1, 2)"});
        } else if (first.is("return") || (first.is("list") && sides.size() == 1)) {
            const Tokens returned = statement.subspan(first.is("return") ? 1 : 0);
            const std::vector<Tokens> items = itemsOf(returned);
            returned_ = items.empty() ? std::vector{returned} : items;
        } else if ((sides.size() == 1 && (first.is("end") || first.is("global"))) ||
                   std::ranges::any_of(statement,
                                       [&](const Token& token) { return isProgramName(token); })) {
            passOver(statement);
            for (const Token& token :
                 sides.size() > 1 && sides[0].size() == 1 ? sides[0] : Tokens()) {
                results_.insert(token.text);
            }
        } else if (sides.size() != 2 || sides[0].empty() || sides[1].empty() ||
                   !assign(sides[0], sides[1])) {
            lines_.push_back(composed(first, "? ?", {statement, comment}));
        }
    }

    std::vector<Line> finish() {
        const auto rateNames = findRateNames(lines_);
        const std::vector<Token> order = matchReturnedRates(rateNames);
        for (const auto& [name, items] : lists_) {
            const std::string small = lowerCase(name.text);
            if (small.starts_with('t') && items.size() == 2 &&
                small.find("span") != std::string::npos) {
                setSpan(name, items[0], items[1]);
            } else if (items.size() == order.size() &&
                       (small.ends_with('0') || small.find("ini") != std::string::npos ||
                        small.find("sta") != std::string::npos)) {
                for (std::size_t i = 0; i < items.size(); ++i) {
                    lines_.push_back(composed(items[i][0], order[i].text + "(0) = ?", {items[i]}));
                }
            } else if (!usedLists_.contains(name.text)) {
                passOver({&name, 1});
            }
        }
        const NameSet defined = definedNames(lines_);
        for (Line& line : lines_) {
            for (Token& token : line) {
                if (const auto rate = rateNames.find(token.text);
                    token.isName() && rate != rateNames.end()) {
                    if (&token == line.data() && variableOfLongName(token.text).empty()) {
                        report_->notice(token.place,
                                        fmt::format("{0} is taken as the rate {0}/dt", token.text));
                    }
                    token.text = rate->second + "'";
                } else if ((token.is("time") || token.is("Time")) &&
                           !defined.contains(token.text) && !line[0].is(token.text)) {
                    token.text = "t";
                }
            }
        }
        if (!passed_.empty()) {
            report_->notice({*passed_.begin(), 1, 1},
                            fmt::format("program code is passed over, on line{} {}",
                                        passed_.size() > 1 ? "s" : "", fmt::join(passed_, ", ")));
        }
        return std::move(lines_);
    }

private:
    void passOver(Tokens tokens) {
        if (!std::ranges::all_of(tokens, &Token::closes)) {
            passed_.insert(tokens[0].place.line);
        }
    }

    [[nodiscard]] bool isProgramName(const Token& token) const {
        const std::string head = token.text.substr(0, token.text.find('_'));
        return token.isName() && (programWords().contains(token.text) ||
                                  results_.contains(token.text) || results_.contains(head));
    }

    void noteArguments(const Line& line, Line::const_iterator word) {
        for (auto token = std::ranges::find_if(word, line.end(), &Token::opens);
             token != line.end(); ++token) {
            arguments_.insert(token->isName() ? token->text : "");
        }
    }

    void setSpan(const Token& at, Tokens from, Tokens until) {
        const auto value = [](Tokens item) { return splitOutside(item, "=").back(); };
        lines_.push_back(composed(at, "t in [?, ?]", {value(from), value(until)}));
    }

    /// False for a plain `name = formula`.
    bool assign(Tokens left, Tokens right) {
        const std::vector<Tokens> names = left.size() == 1 ? std::vector{left} : itemsOf(left);
        if (names.empty() ||
            std::ranges::any_of(names, [](Tokens name) { return name.size() != 1; })) {
            return false;
        }
        const bool indexed = right.size() > 3 && (right[1].is("[") || right[1].is("(")) &&
                             Cursor(right).afterBracket(1) == right.size() && !right[2].isName();
        const bool unpacks = arguments_.contains(right[0].text) &&
                             (indexed || (right.size() == 1 && names.size() > 1));
        const std::vector<Tokens> items = itemsOf(right);
        if (unpacks) {
            for (std::size_t i = 0; i < names.size(); ++i) {
                unpacked_[right[0].text][indexed && right[2].isWhole() ? std::stoul(right[2].text)
                                                                       : i] = names[i][0];
            }
        } else if ((right[0].is("linspace") || right[0].is("arange") || right[0].is("seq")) &&
                   itemsOf(right.subspan(1)).size() > 1) {
            setSpan(left[0], itemsOf(right.subspan(1))[0], itemsOf(right.subspan(1))[1]);
        } else if (const auto ends = splitOutside(right, ":"); ends.size() > 1) {
            setSpan(left[0], ends.front(), ends.back());
        } else if (names.size() > 1 && names.size() == items.size()) {
            for (std::size_t i = 0; i < names.size(); ++i) {
                lines_.push_back(composed(names[i][0], "? = ?", {names[i], items[i]}));
            }
        } else if (!items.empty() && splitOutside(items[0], "=").size() == 2) {
            for (const Tokens item : items) {
                lines_.emplace_back(item.begin(), item.end());
            }
        } else if (!items.empty() && names.size() == 1) {
            lists_.emplace_back(left[0], items);
        } else {
            return false;
        }
        return true;
    }

    /// The variables in the order of the state. Returned formulas become their rates.
    std::vector<Token> matchReturnedRates(const std::map<std::string, std::string>& rateNames) {
        for (const auto& [name, items] : lists_) {
            if ((returned_.size() == 1 && returned_[0].size() == 1 &&
                 returned_[0][0].is(name.text)) ||
                (returned_.empty() && name.text.starts_with('d'))) {
                usedLists_.insert(name.text);
                returned_ = items;
            }
        }
        std::vector<Token> order;
        for (const Tokens item : returned_) {
            if (const auto rate = item.size() == 1 ? rateNames.find(item[0].text) : rateNames.end();
                rate != rateNames.end()) {
                order.push_back(composed(item[0], rate->second).front());
            }
        }
        if (order.size() == returned_.size()) {
            return order;
        }
        order.clear();
        for (const auto& [argument, names] : unpacked_) {
            const bool isState =
                std::ranges::none_of(names, [defined = definedNames(lines_)](const auto& entry) {
                    return defined.contains(entry.second.text);
                });
            if (names.size() != returned_.size() || !isState || !order.empty()) {
                continue;
            }
            for (const auto& [index, name] : names) {
                lines_.push_back(composed(name, name.text + "' = ?", {returned_[order.size()]}));
                order.push_back(name);
            }
        }
        if (order.empty() && !returned_[0].empty()) {
            report_->add({.place = returned_[0][0].place,
                          .message = "these rates cannot be matched to variables; write each as an "
                                     "equation, such as x' = -x"});
        }
        return order;
    }

    Report* report_;
    std::vector<Line> lines_;
    NameSet arguments_;
    NameSet results_;  ///< Of a solver or a plot.
    NameSet usedLists_;
    std::map<std::string, std::map<std::size_t, Token>> unpacked_;
    std::vector<std::pair<Token, std::vector<Tokens>>> lists_;
    std::vector<Tokens> returned_;
    std::set<int> passed_;
};

bool showsProgram(const Line& line) {
    for (std::size_t i = 0; i + 1 < line.size(); ++i) {
        if (isArrow(line, i) ||
            ((line[i].is("np") || line[i].is("math")) && line[i + 1].isForeign("."))) {
            return true;
        }
    }
    return line.size() > 2 && (line[0].is("def") || line[0].is("function")) && !line[1].is("=");
}

}  // namespace

bool translateProgram(std::vector<Line>& lines, Report& report) {
    std::vector<Line> program;
    std::ranges::transform(lines, std::back_inserter(program), respelled);
    if (std::ranges::none_of(lines, showsProgram) && findRateNames(program).empty()) {
        return false;
    }
    ProgramReader reader(report);
    reader.unwrap(program);
    joinContinuedLines(program);
    for (Line& line : program) {
        const Line comment = takeComment(line);
        for (const Tokens statement : splitOutside(line, ";")) {
            if (!statement.empty()) {
                reader.read(statement, comment);
            }
        }
    }
    lines = reader.finish();
    return true;
}

}  // namespace meander::language

#include <algorithm>
#include <map>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "model/language/characters.h"
#include "model/language/derivative.h"
#include "model/language/pasted_calls.h"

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

    /// Gives y[0] in a formula the name that it was unpacked to, or else y_0.
    void nameEntries(Line& line) {
        for (std::size_t i = 0; i + 3 < line.size(); ++i) {
            const bool unpacks = i == 2 && line[1].is("=") && (line.size() == 6 || line[6].is(";"));
            if (!unpacks && arguments_.contains(line[i].text) && line[i + 1].is("[") &&
                line[i + 2].isWhole() && line[i + 3].is("]")) {
                auto& entries = unpacked_[line[i].text];
                line[i].text += "_" + line[i + 2].text;
                line[i].text =
                    entries.try_emplace(std::stoul(line[i + 2].text), line[i]).first->second.text;
                const auto bracket = line.begin() + static_cast<std::ptrdiff_t>(i) + 1;
                line.erase(bracket, bracket + 3);
            }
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
            // Of several runs the first is taken, and the others are passed over.
            if (const auto call = call_ ? std::nullopt : readSolverCall(statement)) {
                call_ = call;
            } else {
                passOver(statement);
            }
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
        bindArguments();
        const std::vector<Token> order = matchReturnedRates(rateNames);
        const auto setStarts = [&](const std::vector<Tokens>& items) {
            for (std::size_t i = 0; i < items.size(); ++i) {
                lines_.push_back(composed(items[i][0], order[i].text + " = ?", {items[i]}));
            }
        };
        const std::vector<Tokens> starts = call_ ? valuesOf(call_->start) : std::vector<Tokens>();
        const bool started = !starts.empty() && starts.size() == order.size();
        if (started) {
            setStarts(starts);
        }
        for (const auto& [name, items] : lists_) {
            const std::string small = lowerCase(name.text);
            if (small.starts_with('t') && items.size() == 2 &&
                small.find("span") != std::string::npos) {
                setSpan(name, items[0], items[1]);
            } else if (!started && items.size() == order.size() &&
                       (small.ends_with('0') || small.find("ini") != std::string::npos ||
                        small.find("sta") != std::string::npos)) {
                setStarts(items);
            } else if (!usedLists_.contains(name.text)) {
                passOver({&name, 1});
            }
        }
        if (call_ && !call_->span.empty() && !readRange(call_->span)) {
            const std::vector<Tokens> ends = valuesOf(call_->span);
            // An end such as t[-1] is that of a range which has been read.
            if (ends.size() > 1 && !ends.back().back().is("]")) {
                setSpan(call_->span[0], ends.front(), ends.back());
            }
        }
        if (!span_.empty()) {
            lines_.push_back(span_);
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
        const auto open = std::ranges::find_if(word, line.end(), &Token::opens);
        for (auto token = open; token != line.end(); ++token) {
            arguments_.insert(token->isName() ? token->text : "");
        }
        if (word->is("def") && open != line.end() && line.back().is(":")) {
            signatures_[std::prev(open)->text] = Line(open, std::prev(line.end()));
        }
    }

    void setSpan(const Token& at, Tokens from, Tokens until) {
        const auto value = [](Tokens item) { return splitOutside(item, "=").back(); };
        span_ = composed(at, "t in [?, ?]", {value(from), value(until)});
    }

    /// Takes the span from a range of times such as seq(0, 9) or 0:9, if this is one.
    bool readRange(Tokens range) {
        const std::vector<Tokens> items = itemsOf(range.subspan(1));
        if ((range[0].is("linspace") || range[0].is("arange") || range[0].is("seq")) &&
            items.size() > 1) {
            setSpan(range[0], items[0], items[1]);
            return true;
        }
        const std::vector<Tokens> ends = splitOutside(range, ":");
        if (ends.size() > 1) {
            setSpan(range[0], ends.front(), ends.back());
        }
        return ends.size() > 1;
    }

    /// The items of a list that is written out or named, or else the one value.
    std::vector<Tokens> valuesOf(Tokens given) {
        for (const auto& [name, items] : lists_) {
            if (given.size() == 1 && given[0].is(name.text)) {
                usedLists_.insert(name.text);
                return items;
            }
        }
        const bool single = given.size() == 4 && given[0].is("(") && given[2].is(",");
        const std::vector<Tokens> items = itemsOf(given);
        return !items.empty() || given.empty() ? items
                                               : std::vector{single ? given.subspan(1, 1) : given};
    }

    /// The arguments of the function that is solved, each with its default if it has one.
    [[nodiscard]] std::vector<Tokens> signature() const {
        const auto found = call_ && call_->function.size() == 1
                               ? signatures_.find(call_->function[0].text)
                           : signatures_.size() == 1 ? signatures_.begin()
                                                     : signatures_.end();
        return found == signatures_.end() ? std::vector<Tokens>() : itemsOf(found->second);
    }

    /// Defines the function's further arguments, from the solver's `args` or else their defaults.
    void bindArguments() {
        const auto define = [&](const Token& name, Tokens value) {
            if (!value.empty() && (value.size() > 1 || !value[0].is(name.text))) {
                lines_.push_back(composed(value[0], name.text + " = ?", {value}));
            }
        };
        const std::vector<Tokens> arguments = signature();
        const std::vector<Tokens> extras = call_ ? valuesOf(call_->extras) : std::vector<Tokens>();
        for (std::size_t i = 2; i < arguments.size(); ++i) {
            const std::vector<Tokens> sides = splitOutside(arguments[i], "=");
            const Tokens value = i - 2 < extras.size() ? extras[i - 2]
                                 : sides.size() == 2   ? sides[1]
                                                       : Tokens();
            const auto entries = unpacked_.find(arguments[i][0].text);
            if (entries == unpacked_.end()) {
                define(arguments[i][0], value);
                continue;
            }
            const std::vector<Tokens> values = valuesOf(value);
            for (const auto& [index, name] : entries->second) {
                define(name, index < values.size() ? values[index] : Tokens());
            }
            unpacked_.erase(entries);
        }
        if (call_ && arguments.size() > 1 && returned_.size() == 1 && unpacked_.empty()) {
            const Token& state = arguments[call_->placeOfState][0];
            unpacked_[state.text][0] = state;
        }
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
        } else if (readRange(right)) {
            return true;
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
    Line span_;
    std::optional<SolverCall> call_;
    std::map<std::string, Line> signatures_;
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
        reader.nameEntries(line);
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

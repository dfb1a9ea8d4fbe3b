#include <algorithm>
#include <array>

#include "model/language/built_in_names.h"
#include "model/language/characters.h"
#include "model/language/derivative.h"
#include "model/language/greek.h"
#include "model/language/pasted.h"
#include "model/language/unicode.h"

namespace meander::language {
namespace {

constexpr int deepestGroup = 100;

bool isAmong(std::string_view word, std::string_view spacedWords) {
    return !word.empty() &&
           spacedWords.find(" " + std::string(word) + " ") != std::string_view::npos;
}

/// "frac" for \frac, and otherwise empty.
std::string_view commandOf(const Token& token) {
    return token.written.starts_with('\\') ? std::string_view(token.written).substr(1) : "";
}

bool isLatex(const Token& token) {
    return !commandOf(token).empty() || token.isForeign("$");
}

/// Turns the tokens of LaTeX into those of model text, with a Comment wherever a row ends.
class LatexReader {
public:
    LatexReader(Line tokens, const NameSet& defined)
        : tokens_(std::move(tokens)), defined_(&defined) {}

    Line readAll() {
        Line out;
        while (next_ < tokens_.size()) {
            readItem(out);
        }
        return out;
    }

private:
    [[nodiscard]] bool comes(std::string_view symbol, std::size_t ahead = 0) const {
        return next_ + ahead < tokens_.size() && tokens_[next_ + ahead].is(symbol);
    }

    static void append(Line& out, const Line& more) {
        out.insert(out.end(), more.begin(), more.end());
    }

    void readUntil(std::string_view closer, Line& out) {
        ++depth_;
        while (next_ < tokens_.size() && !comes(closer) && depth_ < deepestGroup) {
            readItem(out);
        }
        --depth_;
        next_ += comes(closer) ? 1 : 0;
    }

    /// A group, a command or one character. The ends of rows mean nothing within it.
    Line argument() {
        Line out;
        while (next_ < tokens_.size() && tokens_[next_].kind == Token::Kind::Comment) {
            ++next_;
        }
        if (next_ == tokens_.size() || depth_ >= deepestGroup) {
            return out;
        }
        if (Token& token = tokens_[next_];
            (token.isName() || token.isWhole()) && token.text.size() > 1 && token.text[0] > 0) {
            out = composed(token, token.text.substr(0, 1));
            const Line rest = composed(token, token.text.substr(1));
            tokens_.insert(tokens_.erase(tokens_.begin() + static_cast<std::ptrdiff_t>(next_)),
                           rest.begin(), rest.end());
            return out;
        }
        ++depth_;
        readItem(out);
        --depth_;
        std::erase_if(out, [](const Token& token) { return token.kind == Token::Kind::Comment; });
        return out;
    }

    static std::string spelled(const Line& tokens) {
        std::string text;
        for (const Token& token : tokens) {
            text += token.is(",") ? "" : token.text;
        }
        return text;
    }

    /// An argument whose letters make words, and are no factors.
    Line words() {
        const bool before = std::exchange(inWords_, true);
        Line out = argument();
        inWords_ = before;
        return out;
    }

    void readItem(Line& out) {
        Token token = tokens_[next_++];
        if (!commandOf(token).empty()) {
            readCommand(token, out);
        } else if (token.is("{")) {
            readUntil("}", out);
        } else if (token.is("^")) {
            const Line exponent = argument();
            exponent.size() == 1 && exponent[0].isForeign("'") && !out.empty()
                ? void(out.back().text += '\'')
                : append(out, composed(token, "^(?)", {exponent}));
        } else if (token.isName()) {
            readName(token, out);
        } else if (token.isForeign("'") && !out.empty() && out.back().isName()) {
            out.back().text += '\'';
        } else if (!token.isForeign("$") && !token.isForeign("~") &&
                   !(token.isForeign("&") && !inCases_) && !token.isForeign(".")) {
            out.push_back(std::move(token));
        }
    }

    /// The length of the first factor in a run of letters: a known name, or one letter.
    [[nodiscard]] std::size_t firstFactor(std::string_view name) const {
        for (std::size_t size = std::min<std::size_t>(name.size(), 40); size > 1; --size) {
            const std::string_view start = name.substr(0, size);
            if (defined_->contains(start) ||
                (size == name.size() && (isBuiltInName(start) || isOperatorWord(start)))) {
                return size;
            }
        }
        return encodeUtf8(decodeUtf8(name.substr(0, 4)).substr(0, 1)).size();
    }

    void readName(Token token, Line& out) {
        const std::string whole = token.text;
        // The dS and dt of a derivative that is written with a slash.
        const bool differential =
            whole.starts_with('d') &&
            ((comes("/") && next_ + 1 < tokens_.size() && tokens_[next_ + 1].is("dt")) ||
             whole == "dt");
        for (std::string_view rest = whole; !rest.empty();) {
            std::size_t size = inWords_ || differential ? rest.size() : firstFactor(rest);
            const bool attaches = (rest[0] == '_' || rest[0] == '\'' || isDigit(rest[0])) &&
                                  !out.empty() && out.back().isName();
            if (rest[0] == '_' && rest.size() > 1 && !inWords_) {
                size = 1 + encodeUtf8(decodeUtf8(rest.substr(1, 4)).substr(0, 1)).size();
            }
            token.text = rest.substr(0, size);
            rest.remove_prefix(size);
            if (!attaches) {
                token.spaced = true;
                append(out, isDigit(token.text[0]) ? composed(token, token.text) : Line{token});
            } else {
                attach(out.back(), token.text);
            }
        }
        if (whole.ends_with('_') && !out.empty()) {
            readSubscript(out);
        }
    }

    static void attach(Token& name, const std::string& ending) {
        name.text.insert(
            ending == "'" ? name.text.size() : std::min(name.text.find('\''), name.text.size()),
            ending);
    }

    /// A label becomes part of the name, and the t+1 of a term keeps its braces.
    void readSubscript(Line& out) {
        const Line subscript = words();
        if (std::ranges::any_of(
                subscript, [](const Token& token) { return token.is("+") || token.is("-"); })) {
            append(out, composed(Token(out.back()), "{?}", {subscript}));
        } else {
            attach(out.back(), spelled(subscript));
        }
    }

    void readFraction(const Token& at, Line& out) {
        const Line above = argument();
        const Line below = argument();
        const auto isDifferential = [](const Line& part) {
            return !part.empty() && part[0].text.starts_with('d') && part[0].isName();
        };
        const Line slashed = composed(at, "?/? x", {above, below});
        Cursor cursor(slashed);
        const bool leads = out.empty() || out.back().kind == Token::Kind::Comment;
        if (isDifferential(above) && isDifferential(below) && readLeibnizDerivative(cursor) &&
            cursor.position() + 1 >= slashed.size() &&
            (leads || spelled(below).starts_with("dt"))) {
            append(out, composed(at, "?/?", {above, below}));
        } else {
            append(out, composed(at, "((?)/(?))", {above, below}));
        }
    }

    /// Rows of a value and its condition.
    void readCases(const Token& at, Line& out) {
        Line body;
        const bool before = std::exchange(inCases_, true);
        ++depth_;
        while (next_ < tokens_.size() && commandOf(tokens_[next_]) != "end" &&
               depth_ < deepestGroup) {
            readItem(body);
        }
        --depth_;
        inCases_ = before;
        std::erase_if(body, [](const Token& token) {
            return token.isName() && isAmong(token.text, " if for when otherwise else ");
        });
        Line row;
        std::vector<Line> rows;
        body.push_back({.kind = Token::Kind::Comment});
        for (const Token& token : body) {
            if (token.kind == Token::Kind::Comment && !row.empty()) {
                rows.push_back(std::exchange(row, {}));
            } else if (token.kind != Token::Kind::Comment && !token.is(",")) {
                row.push_back(token);
            }
        }
        Line value;
        for (std::size_t i = rows.size(); i-- > 0;) {
            const std::vector<Tokens> cells = splitOutside(rows[i], "&");
            // The last row's condition is taken to cover all that is left.
            value = value.empty()
                        ? composed(at, "(?)", {cells.front()})
                        : composed(at, "if(?, ?, ?)", {cells.back(), cells.front(), value});
        }
        append(out, value);
    }

    void readEnvironment(const Token& at, Line& out) {
        const std::string kind = spelled(words());
        if (commandOf(at) == "begin" && (kind == "array" || kind.starts_with("alignat"))) {
            words();
        } else if (commandOf(at) == "begin" && kind == "cases" && !out.empty() &&
                   out.back().kind != Token::Kind::Comment) {
            readCases(at, out);
        }
    }

    void readCommand(const Token& at, Line& out) {
        using Pair = std::pair<std::string_view, std::string_view>;
        // clang-format off
        constexpr auto symbols = std::to_array<Pair>({
            {"cdot", "*"}, {"times", "*"}, {"ast", "*"}, {"div", "/"}, {"le", "<="}, {"leq", "<="},
            {"ge", ">="}, {"geq", ">="}, {"ne", "!="}, {"neq", "!="}, {"lt", "<"}, {"gt", ">"},
            {"{", "("}, {"}", ")"}, {"lvert", "|"}, {"rvert", "|"}, {"in", "in"}, {"land", "and"},
            {"lor", "or"}, {"prime", "'"}, {"lfloor", "floor("}, {"rfloor", ")"}, {"lceil", "ceil("}, {"rceil", ")"},
            {"qquad", "#"}, {"quad", "#"}});
        // clang-format on
        const std::string_view name = commandOf(at);
        if (const auto* symbol = std::ranges::find(symbols, name, &Pair::first);
            symbol != symbols.end()) {
            append(out, inCases_ && symbol->second == "#" ? Line() : composed(at, symbol->second));
        } else if (name == "\\") {
            Line spacing;
            if (comes("[") && !tokens_[next_].spaced) {
                readUntil("]", spacing);
            }
            append(out, composed(at, "#"));
        } else if (isAmong(name, " left right big Big bigl bigr Bigl Bigr bigg biggl biggr ")) {
            // The brace before a system of equations has no partner.
            next_ += next_ + 1 < tokens_.size() && commandOf(tokens_[next_]) == "{" &&
                             commandOf(tokens_[next_ + 1]) == "begin"
                         ? 1
                         : 0;
        } else if (isAmong(name, " frac dfrac tfrac cfrac ")) {
            readFraction(at, out);
        } else if (name == "begin" || name == "end") {
            readEnvironment(at, out);
        } else if (name != " " &&
                   !isAmong(name, " , ; : ! [ ] ( ) displaystyle textstyle nonumber notag rm ")) {
            readWordCommand(at, out);
        }
    }

    void readWordCommand(Token at, Line& out) {
        std::string name(commandOf(at));
        name.erase(0, name.starts_with("var") ? 3 : 0);
        if (name == "dot" || name == "ddot") {
            append(out, composed(at, spelled(words()) + (name == "dot" ? "'" : "''")));
        } else if (name == "sqrt") {
            Line degree;
            if (comes("[")) {
                ++next_;
                readUntil("]", degree);
            }
            const Line radicand = argument();
            append(out, degree.empty() ? composed(at, " sqrt(?)", {radicand})
                                       : composed(at, "((?)^(1/(?)))", {radicand, degree}));
        } else if (isAmong(name, " mathrm mathit mathbf text textrm textit mbox operatorname ")) {
            append(out, words());
        } else if (name == "label" || name == "tag") {
            words();
        } else if (const std::string letter = greekLetter(name);
                   !letter.empty() || isBuiltInName(name)) {
            append(out, composed(at, " " + (defined_->contains(letter) ? letter : name)));
        } else {
            out.push_back(std::move(at));
        }
    }

    Line tokens_;
    const NameSet* defined_;
    std::size_t next_ = 0;
    int depth_ = 0;
    bool inWords_ = false;
    bool inCases_ = false;
};

/// Text copied from an encyclopaedia gives each formula twice: letter by letter, and then as LaTeX.
void dropSpelledOutFormulas(std::vector<Line>& lines) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
        const auto style = std::ranges::find(lines[i], "displaystyle", commandOf);
        if (style == lines[i].end() || style == lines[i].begin() || !std::prev(style)->is("{")) {
            continue;
        }
        lines[i].erase(lines[i].begin(), std::prev(style));
        for (std::size_t k = i;
             k > 0 && lines[k - 1].size() <= 2 && std::ranges::none_of(lines[k - 1], isLatex);
             --k) {
            lines[k - 1].clear();
        }
    }
}

/// A paper's k_1 is the k1 that the user defines.
void matchUnderscores(std::vector<Line>& lines, const NameSet& defined) {
    for (Line& line : lines) {
        for (Token& token : line) {
            const Derivative parts = splitPrimes(token.text);
            std::string plain = parts.variable;
            if (token.isName() && std::erase(plain, '_') > 0 && !defined.contains(parts.variable) &&
                defined.contains(plain)) {
                std::erase(token.text, '_');
            }
        }
    }
}

}  // namespace

bool translateLatex(std::vector<Line>& lines) {
    if (std::ranges::none_of(lines,
                             [](const Line& line) { return std::ranges::any_of(line, isLatex); })) {
        return false;
    }
    dropSpelledOutFormulas(lines);
    const NameSet defined = definedNames(lines);
    std::vector<Line> rows;
    Line pending;
    int open = 0;  // Braces and environments.
    bool inDollars = false;
    for (Line& line : lines) {
        if (pending.empty() && std::ranges::none_of(line, isLatex)) {
            rows.push_back(std::move(line));
            continue;
        }
        takeComment(line);
        line.erase(std::ranges::find(line, "%", &Token::written), line.end());
        for (const Token& token : line) {
            open += static_cast<int>(token.is("{") || isAmong(commandOf(token), " begin [ ")) -
                    static_cast<int>(token.is("}") || isAmong(commandOf(token), " end ] "));
        }
        inDollars ^= std::ranges::count(line, "$", &Token::written) == 2 && line.size() == 2;
        pending.insert(pending.end(), line.begin(), line.end());
        pending.push_back({.kind = Token::Kind::Comment});
        if ((open > 0 || inDollars) && &line != &lines.back()) {
            continue;
        }
        rows.emplace_back();
        for (Token& token : LatexReader(std::exchange(pending, {}), defined).readAll()) {
            token.kind == Token::Kind::Comment ? void(rows.emplace_back())
                                               : rows.back().push_back(std::move(token));
        }
    }
    joinContinuedLines(rows);
    matchUnderscores(rows, defined);
    lines = std::move(rows);
    return true;
}

}  // namespace meander::language

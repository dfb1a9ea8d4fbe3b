#include "io/xpp/statements.h"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>

#include "meander/csv.h"
#include "model/language/characters.h"

namespace meander::xpp {
namespace {

using Kind = Statement::Kind;

struct Unsupported {
    std::string_view prefix;
    std::string_view what;
};

// XPPAUT knows a keyword by its first letter or two.
constexpr auto unsupportedKeywords = std::to_array<Unsupported>({
    {"w", "noise (wiener) is"},
    {"ma", "Markov chains (markov) are"},
    {"v", "integral equations (volterra) are"},
    {"so", "algebraic equations (solve) are"},
    {"sp", "networks (special) are"},
    {"ex", "calls to compiled libraries (export) are"},
    {"gr", "groups (group) are"},
});

class StatementReader {
public:
    explicit StatementReader(Messages& messages) : messages_(messages) {}

    std::vector<Statement> run(const std::vector<Line>& lines) && {
        for (const Line& line : lines) {
            line_ = &line;
            readLine(line.code);
        }
        return std::move(statements_);
    }

private:
    [[noreturn]] void refuse(std::string_view reason) const {
        messages_.refuse(line_->number, reason);
    }

    Statement& add(Kind kind, std::string_view name = {}, std::string_view body = {}) {
        statements_.push_back(
            {kind, line_->number, std::string(name), std::string(body), line_->comment});
        return statements_.back();
    }

    void passOver(std::string notice) {
        messages_.notice(line_->number, std::move(notice));
        add(Kind::Comment).comment = line_->code + " " + line_->comment;
    }

    void readLine(std::string_view code) {
        const std::string keyword = keywordOf(code);
        if (code.empty() || code.starts_with('%')) {
            add(Kind::Comment);
        } else if (code.starts_with('"')) {
            readNote(code.substr(1));
        } else if (code.starts_with('@')) {
            readOptions(code.substr(1));
        } else if (line_->number == 1 && wholeNumber(keyword)) {
            refuse(
                "the old style of file, which begins with the number of equations, is not "
                "supported; xppaut -convert rewrites it");
        } else if (keyword.empty()) {
            readEquation(code);
        } else {
            readCommand(keyword, stripped(code.substr(keyword.size())));
        }
    }

    void readNote(std::string_view text) {
        const std::size_t open = text.find('{');
        const std::size_t close = text.find('}', open);
        if (close == std::string::npos || text.find('=', open) > close) {
            add(Kind::Note, {}, stripped(text));
            return;
        }
        const std::string_view action = text.substr(open + 1, close - open - 1);
        const std::string_view prose = stripped(text.substr(close + 1));
        add(Kind::Set, prose.empty() ? action : prose).items = itemsOf(action);
    }

    void readOptions(std::string_view list) {
        for (const Item& item : itemsOf(list)) {
            if (item.value) {
                add(Kind::Option, language::lowerCase(item.name), *item.value);
            } else {
                messages_.notice(line_->number, fmt::format("{} has no value, and is passed over",
                                                            cited(item.name)));
            }
        }
    }

    void readCommand(const std::string& keyword, std::string_view rest) {
        for (const auto& [prefix, what] : unsupportedKeywords) {
            if (keyword.starts_with(prefix)) {
                refuse(fmt::format("{} not supported{}", what,
                                   keyword.size() > 2 && what.find(keyword) != std::string::npos
                                       ? ""
                                       : ", and XPPAUT reads " + cited(keyword) + " as that"));
            }
        }
        if (keyword.starts_with('p') || keyword.starts_with('n')) {
            readValues(Kind::Parameter, rest);
        } else if (keyword.starts_with('i')) {
            readValues(Kind::Start, rest);
        } else if (keyword.starts_with("au")) {
            readAuxiliary(itemOf(rest));
        } else if (keyword.starts_with('g')) {
            readEvent(rest);
        } else if (keyword.starts_with("se")) {
            readSet(rest);
        } else if (keyword.starts_with("ta")) {
            const std::string_view name = rest.substr(0, rest.find(' '));
            add(Kind::Table, name, stripped(rest.substr(name.size())));
        } else if (keyword.starts_with('b')) {
            passOver("boundary conditions are passed over: the model runs from its start values");
        } else if (keyword.starts_with('o') && !keyword.starts_with("on")) {
            passOver(fmt::format("the options file {} is not opened, so its settings do not apply",
                                 cited(rest)));
        } else if (!keyword.starts_with("on")) {
            passOver(fmt::format("{} is no statement, and is passed over as in XPPAUT",
                                 cited(line_->code)));
        }
    }

    void readValues(Kind kind, std::string_view list) {
        std::vector<Item> items = itemsOf(list);
        const bool labels = items.size() == 1;
        if (!labels && !line_->comment.empty()) {
            add(Kind::Comment);
        }
        for (Item& item : items) {
            if (item.name.empty() || (!item.value && leadingNumber(item.name).length > 0)) {
                refuse(fmt::format("{} has no name; write name=value, with a point for decimals",
                                   cited(item.value.value_or(item.name))));
            }
            if (!item.value && !std::ranges::all_of(item.name, isNameByte)) {
                messages_.notice(line_->number, cited(item.name) + " is passed over");
                continue;
            }
            if (kind == Kind::Start && item.name.ends_with("(0)")) {
                item.name.resize(item.name.size() - 3);
            }
            add(kind, item.name, exactText(valueOf(item, line_->number, messages_))).comment =
                labels ? line_->comment : "";
        }
    }

    void readAuxiliary(const Item& item) {
        if (item.name.empty() || !item.value) {
            refuse("aux needs a name and a formula, as in aux total=x+y");
        }
        add(Kind::Auxiliary, withoutSpaces(item.name), *item.value);
    }

    void readEvent(std::string_view text) {
        const std::size_t afterSign = text.find_first_of(" {");
        const auto sign = wholeNumber(text.substr(0, afterSign));
        const std::size_t open = text.rfind('{');
        if (!sign || std::abs(*sign) > 1 || open == std::string::npos || !text.ends_with('}')) {
            refuse(
                "global needs a sign of 1, -1 or 0, a condition and assignments in braces, as "
                "in global 1 v-1 {v=0; w=w+d}");
        }
        Statement& event = add(Kind::Event, {}, text.substr(afterSign, open - afterSign));
        std::erase_if(event.body, [](char letter) { return letter == '{' || letter == '}'; });
        event.sign = static_cast<int>(*sign);
        for (const auto piece : split(text.substr(open + 1, text.size() - open - 2), ";")) {
            if (!event.items.emplace_back(itemOf(piece)).value) {
                refuse(cited(piece) + " is no assignment; write name=formula");
            }
        }
    }

    void readSet(std::string_view text) {
        const std::size_t open = text.find_first_of(" {");
        if (open == 0 || open == std::string::npos) {
            refuse("set needs a name and values, as in set fast {k=2,x=1}");
        }
        std::string list(text.substr(open));
        std::ranges::replace_if(
            list, [](char letter) { return letter == '{' || letter == '}'; }, ' ');
        add(Kind::Set, text.substr(0, open)).items = itemsOf(list);
    }

    void readEquation(std::string_view code) {
        const auto [head, body] = itemOf(code);
        const std::string left = withoutSpaces(head);
        const std::size_t mark = left.find_first_of("/'(");
        const std::string name = left.substr(0, mark);
        const std::string tail = language::lowerCase(left.substr(name.size()));
        if (!body && !name.empty() && !isNameByte(name.front())) {
            passOver(cited(code) + " is no statement, and is passed over");
        } else if (!body || name.empty()) {
            refuse(
                fmt::format("{} is no statement: write an equation such as x'=-x, or # for a "
                            "comment",
                            cited(code)));
        } else if (left == "0") {
            refuse("algebraic equations (0=…) are not supported");
        } else if (tail.empty()) {
            const bool derived = name.starts_with('!');
            add(derived ? Kind::Derived : Kind::Fixed, name.substr(derived ? 1 : 0), *body);
        } else if (tail == "'" || tail == "'(t)" || tail == "(t+1)") {
            add(Kind::Rate, name, *body).nextTerm = tail == "(t+1)";
        } else if (tail.starts_with('/') && (name.front() == 'd' || name.front() == 'D')) {
            add(Kind::Rate, name.substr(1), *body);
        } else if (tail == "(0)") {
            readStart({name, withoutSpaces(*body)});
        } else if (tail.starts_with('(') && tail.ends_with(')')) {
            const std::string list = left.substr(mark + 1, tail.size() - 2);
            const auto arguments = split(list, ",");
            add(Kind::Function, name, *body).arguments.assign(arguments.begin(), arguments.end());
        } else {
            refuse(
                fmt::format("the left of '=' must be a name, x', dx/dt, x(t+1), x(0) or f(x), "
                            "not {}",
                            cited(head)));
        }
    }

    void readStart(const Item& item) {
        const std::string body =
            line_->startsArray ? *item.value : exactText(valueOf(item, line_->number, messages_));
        add(Kind::Start, item.name, body).startsArray = line_->startsArray;
    }

    Messages& messages_;
    const Line* line_ = nullptr;
    std::vector<Statement> statements_;
};

}  // namespace

double valueOf(const Item& item, int line, Messages& messages) {
    const std::string text = item.value.value_or("");
    const auto [value, length] = leadingNumber(text);
    if (!std::isfinite(value)) {
        messages.refuse(line, cited(text) + " is too large a number");
    }
    if (text.empty()) {
        messages.notice(line, fmt::format("{} has no value, so it is 0", cited(item.name)));
    } else if (length < text.size()) {
        messages.notice(line,
                        fmt::format("XPPAUT reads a plain number here, so {} is {} and not {}",
                                    cited(item.name), exactText(value), cited(text)));
    }
    return value;
}

std::vector<Statement> readStatements(const std::vector<Line>& lines, Messages& messages) {
    return StatementReader(messages).run(lines);
}

}  // namespace meander::xpp

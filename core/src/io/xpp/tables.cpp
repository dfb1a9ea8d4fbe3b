#include "io/xpp/tables.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "meander/csv.h"
#include "meander/outcome.h"
#include "model/language/characters.h"
#include "model/language/limits.h"
#include "model/language/text_file.h"
#include "model/language/unicode.h"

namespace meander::xpp {
namespace {

using Kind = Statement::Kind;

/// More could not be written within the limit of model text.
constexpr std::size_t mostTablePoints = language::maximumTextBytes / 8;

/// Values at even intervals.
struct Grid {
    enum class Between { Lines, Steps, Cubics };

    Between between = Between::Lines;
    std::size_t count = 0;
    double low = 0;
    double high = 0;
    std::vector<double> numbers;  ///< From a file.
    std::string function;         ///< Otherwise, what gives the values.

    [[nodiscard]] double interval() const { return (high - low) / static_cast<double>(count - 1); }
    [[nodiscard]] double at(std::size_t i) const {
        return interval() * static_cast<double>(i) + low;
    }
    [[nodiscard]] std::string value(std::size_t i) const {
        return numbers.empty() ? fmt::format("{}({})", function, at(i)) : exactText(numbers[i]);
    }
};

std::string lessNumber(const std::string& formula, double number) {
    return number == 0 ? formula : fmt::format("({}{:+})", formula, -number);
}

class TableExpander {
public:
    TableExpander(const TableFolder& folder, Messages& messages)
        : folder_(folder), messages_(messages) {}

    std::vector<Statement> run(std::vector<Statement> statements) && {
        for (const Statement& statement : statements) {
            taken_.insert(language::lowerCase(statement.name));
        }
        for (Statement& statement : statements) {
            if (statement.kind == Kind::Table) {
                table_ = std::move(statement);
                expand();
            } else {
                expanded_.push_back(std::move(statement));
            }
        }
        return std::move(expanded_);
    }

private:
    [[noreturn]] void refuse(std::string_view reason) const {
        messages_.refuse(table_.line, fmt::format("table {} {}", cited(table_.name), reason));
    }

    void expand() {
        if (table_.body.empty() || table_.body.starts_with('@')) {
            refuse(
                "is supported only with a file or a formula, as in table f f.tab, or "
                "table f % 11 0 5 exp(-t)");
        }
        x_ = language::lowerCase(table_.name) == "x" ? "u" : "x";
        const Grid grid = table_.body.starts_with('%') ? fromFormula() : fromFile();
        const bool stepped = grid.between == Grid::Between::Steps;
        // Counted in intervals, a step falls on the same side of rounding as it does in XPPAUT.
        const std::string index = lessNumber(x_, grid.low) +
                                  (grid.interval() == 1 ? "" : fmt::format("/{}", grid.interval()));
        std::vector<TablePoint> points;
        points.reserve(grid.count);
        for (std::size_t i = 0; i < grid.count; ++i) {
            points.push_back({stepped ? static_cast<double>(i) : grid.at(i), grid.value(i)});
        }
        std::string body = fmt::format("{}({})", addPoints("points", stepped, std::move(points)),
                                       stepped ? index : x_);
        if (grid.between == Grid::Between::Cubics && grid.count > 3) {
            body += bends(grid, index);
        }
        // Less than one interval below its first point, XPPAUT takes it to be in the first
        // interval.
        body += slope(grid, 0,
                      stepped ? fmt::format("if(({0})<=(-1))then({1})else(0)", index,
                                            lessNumber(x_, grid.low))
                              : fmt::format("min({},0)", lessNumber(x_, grid.low)));
        body += slope(grid, grid.count - 2, fmt::format("max({},0)", lessNumber(x_, grid.high)));
        addFunction(table_.name, x_, body).comment = table_.comment;
    }

    /// A term that carries on the line through the points `i` and `i + 1`.
    [[nodiscard]] std::string slope(const Grid& grid, std::size_t i,
                                    const std::string& distance) const {
        if (grid.numbers.empty()) {
            return fmt::format("+({}-{})/{}*{}", grid.value(i + 1), grid.value(i), grid.interval(),
                               distance);
        }
        const double rate = finite((grid.numbers[i + 1] - grid.numbers[i]) / grid.interval());
        return rate == 0 ? "" : fmt::format("{:+}*{}", rate, distance);
    }

    /// What the cubic through the four nearest points adds to the straight line, by Everett's
    /// formula. The first and last intervals stay straight.
    std::string bends(const Grid& grid, const std::string& index) {
        std::array<std::vector<TablePoint>, 2> differences;
        const std::vector<double>& y = grid.numbers;
        for (std::size_t i = 0; i + 1 < grid.count; ++i) {
            for (const std::size_t j : {i, i + 1}) {
                const bool inner = i > 0 && i + 2 < grid.count;
                differences[j - i].push_back(
                    {static_cast<double>(i),
                     exactText(inner ? finite(y[j - 1] - 2 * y[j] + y[j + 1]) : 0)});
            }
        }
        const std::string left = addPoints("left", true, std::move(differences[0]));
        const std::string right = addPoints("right", true, std::move(differences[1]));
        const std::string bend = spareName("bend");
        addFunction(bend, x_,
                    fmt::format("{0}*({0}-1)*((2-{0})*{2}({1})+(1+{0})*{3}({1}))/6",
                                fmt::format("mod({},1)", x_), x_, left, right));
        return fmt::format("+{}({})", bend, index);
    }

    [[nodiscard]] double finite(double number) const {
        if (!std::isfinite(number)) {
            refuse("has too large a number");
        }
        return number;
    }

    void setExtent(Grid& grid, double count, double low, double high) {
        if (count < 2 || !(low < high)) {
            refuse("needs at least 2 points, and its lower end before its upper end");
        }
        pointsInAll_ += count;
        if (pointsInAll_ > mostTablePoints) {
            refuse("has too many points for the limit of 1 MB of model text");
        }
        grid.count = static_cast<std::size_t>(count);
        grid.low = low;
        grid.high = high;
        if (finite(grid.interval()) == 0) {
            refuse("has points that are too close to tell apart");
        }
    }

    Grid fromFormula() {
        const std::string_view text = std::string_view(table_.body).substr(1);
        const std::vector<std::string_view> words = split(text, " ");
        if (words.size() < 4) {
            refuse("needs a count, two ends and a formula in t, as in table f % 11 0 5 exp(-t)");
        }
        const auto number = [&](std::string name, std::size_t i) {
            return valueOf({std::move(name), std::string(words[i])}, table_.line, messages_);
        };
        Grid grid{.function = spareName("formula")};
        setExtent(grid, number("npts", 0), number("xlo", 1), number("xhi", 2));
        addFunction(grid.function, "t", std::string(text.substr(words[3].data() - text.data())));
        return grid;
    }

    [[nodiscard]] std::string bytesOf(const std::string& name) {
        if (!folder_) {
            refuse("is in a file, and such tables are read only beside an .ode file on disk");
        }
        const std::filesystem::path file = *folder_ / std::u8string(name.begin(), name.end());
        // A pipe or a device might never end.
        if (std::error_code error; !std::filesystem::is_regular_file(file, error)) {
            refuse(
                fmt::format("needs the file {}, but there is no such file; put it beside the "
                            ".ode file",
                            language::textOf(file)));
        }
        try {
            std::string bytes = language::readWhole(file, language::maximumTextBytes - bytesRead_,
                                                    "table", "1 MB for all of a model's tables");
            bytesRead_ += bytes.size();
            return bytes;
        } catch (const InputError& error) {
            refuse(fmt::format("is in a file: {}", error.what()));
        }
    }

    /// A number to a line: the count, the two ends, and the values.
    Grid fromFile() {
        const std::string name(table_.body.starts_with('"') && table_.body.size() > 1
                                   ? table_.body.substr(1, table_.body.find('"', 1) - 1)
                                   : split(table_.body, " ").front());
        const std::u32string text = language::decodeText(bytesOf(name));
        auto lines = language::splitLines(text);
        while (!lines.empty() && language::trimmed(lines.back()).empty()) {
            lines.pop_back();
        }
        Grid grid;
        if (!lines.empty() && lines.front().find_first_of(U"is") == 0) {
            grid.between = lines.front()[0] == U'i' ? Grid::Between::Steps : Grid::Between::Cubics;
            lines.front().remove_prefix(1);
        }
        std::size_t taken = 0;
        const auto next = [&] {
            if (taken == lines.size()) {
                refuse(
                    fmt::format("is cut short: {} ends at line {}, but needs a line each for the "
                                "count, the two ends and every value",
                                name, taken));
            }
            const std::string line = language::encodeUtf8(language::trimmed(lines[taken++]));
            const auto [value, length] = leadingNumber(line);
            const std::size_t rest = line.find_first_not_of(" \t,;", length);
            if (length == 0 || (rest != std::string::npos && line[rest] != '#' &&
                                (rest == length || leadingNumber(line.substr(rest)).length > 0))) {
                refuse(
                    fmt::format("is damaged: line {} of {} must hold one number, with a point "
                                "for decimals",
                                taken, name));
            }
            return finite(value);
        };
        const std::array head{next(), next(), next()};
        setExtent(grid, head[0], head[1], head[2]);
        while (grid.numbers.size() < grid.count) {
            grid.numbers.push_back(next());
        }
        if (taken < lines.size()) {
            messages_.notice(table_.line,
                             fmt::format("{} goes on after the {} values that it announces, and "
                                         "the rest is passed over as in XPPAUT",
                                         name, grid.count));
        }
        return grid;
    }

    std::string spareName(std::string_view purpose) {
        std::string name = fmt::format("{}_{}", table_.name, purpose);
        std::erase_if(name, [](char byte) { return !isNameByte(byte); });
        while (!taken_.insert(language::lowerCase(name)).second) {
            name += '_';
        }
        return name;
    }

    Statement& addFunction(std::string name, const std::string& argument, std::string body) {
        expanded_.push_back({.kind = Kind::Function,
                             .line = table_.line,
                             .name = std::move(name),
                             .body = std::move(body),
                             .arguments = {argument}});
        return expanded_.back();
    }

    std::string addPoints(std::string_view purpose, bool stepped, std::vector<TablePoint> points) {
        Statement& function = addFunction(spareName(purpose), x_, x_);
        function.points = std::move(points);
        function.stepped = stepped;
        return function.name;
    }

    const TableFolder& folder_;
    Messages& messages_;
    std::vector<Statement> expanded_;
    std::set<std::string> taken_;
    Statement table_;
    std::string x_;  ///< The argument of the table's functions.
    double pointsInAll_ = 0;
    std::size_t bytesRead_ = 0;
};

}  // namespace

std::vector<Statement> expandTables(std::vector<Statement> statements, const TableFolder& folder,
                                    Messages& messages) {
    return TableExpander(folder, messages).run(std::move(statements));
}

}  // namespace meander::xpp

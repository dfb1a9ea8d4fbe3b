#include "io/xpp/arrays.h"

#include <algorithm>
#include <cstdlib>
#include <optional>
#include <span>
#include <utility>

#include <fmt/format.h>

#include "io/xpp/words.h"
#include "model/language/characters.h"
#include "model/language/limits.h"

namespace meander::xpp {
namespace {

constexpr long long greatestIndex = 2'000'000'000;  // So that [j*k] cannot overflow.

struct IndexRange {
    long long first = 0;
    long long last = 0;
};

std::optional<long long> indexNumber(std::string_view text) {
    const auto number = wholeNumber(text);
    return number && std::abs(*number) <= greatestIndex ? number : std::nullopt;
}

std::optional<long long> indexValue(std::string_view text, std::optional<long long> j) {
    if (!text.starts_with('j')) {
        return indexNumber(text);
    }
    if (!j || text == "j") {
        return j;
    }
    const bool product = text[1] == '*';
    const auto operand = indexNumber(text.substr(product ? 2 : 1));
    if (!operand || !(product || text[1] == '+' || text[1] == '-')) {
        return {};
    }
    return product ? *j * *operand : *j + *operand;
}

/// As in v(0)=-60[-90,0], a form for other programs. XPPAUT reads the number and no further.
bool isRangeAfterValue(std::string_view code, std::size_t open, std::size_t close) {
    const std::size_t equals = code.rfind('=', open);
    const auto isNumber = [](std::string_view text) {
        const std::string bare = withoutSpaces(text);
        return !bare.empty() && leadingNumber(bare).length == bare.size();
    };
    const auto ends = split(code.substr(open + 1, close - open - 1), ",");
    return equals != std::string::npos && isNumber(code.substr(equals + 1, open - equals - 1)) &&
           ends.size() == 2 && std::ranges::all_of(ends, isNumber);
}

class Expander {
public:
    explicit Expander(const Messages& messages) : messages_(messages) {}

    std::vector<Line> run(std::span<const Line> rest) && {
        while (!rest.empty()) {
            Line line = rest.front();
            rest = rest.subspan(1);
            const auto range = takeRange(line);
            if (!range) {
                add(line, {});
            } else if (line.code.starts_with('%')) {
                const auto end = std::ranges::find_if(
                    rest, [](const Line& inner) { return inner.code.starts_with('%'); });
                if (end == rest.end()) {
                    messages_.refuse(line.number, "this block has no % line to close it");
                }
                repeat({rest.begin(), end}, *range, line.number);
                rest = {end + 1, rest.end()};
            } else {
                line.startsArray = line.code.find("](0)") != std::string::npos;
                repeat({&line, 1}, *range, line.number);
            }
        }
        return std::move(expanded_);
    }

private:
    /// Leaves [j] in the place of [1..n].
    std::optional<IndexRange> takeRange(Line& line) const {
        std::string& code = line.code;
        const std::size_t dots = code.starts_with('"') ? std::string::npos : code.find("..");
        const std::size_t open = code.rfind('[', dots);
        const std::size_t close = code.find(']', open);
        if (dots == std::string::npos || close == std::string::npos || close < dots) {
            return {};
        }
        const auto first = indexNumber(withoutSpaces(code.substr(open + 1, dots - open - 1)));
        const auto last = indexNumber(withoutSpaces(code.substr(dots + 2, close - dots - 2)));
        if (!first || !last) {
            messages_.refuse(line.number,
                             fmt::format("the ends of {} must be whole numbers below 2e9, as in "
                                         "[1..10]",
                                         cited(code.substr(open, close + 1 - open))));
        }
        code = fmt::format("{}[j]{}", code.substr(0, open), code.substr(close + 1));
        return IndexRange{*first, *last};
    }

    void repeat(std::span<const Line> lines, IndexRange range, int number) {
        const auto count = static_cast<std::size_t>(std::abs(range.last - range.first)) + 1;
        std::size_t size = 1;
        for (const Line& line : lines) {
            size += line.code.size() + line.comment.size() + 1;
        }
        if (count > (language::maximumTextBytes - repeatedBytes_) / size) {
            messages_.refuse(number,
                             fmt::format("an array of {} passes the limits of 2,000 variables and "
                                         "1 MB of model text",
                                         count));
        }
        repeatedBytes_ += count * size;
        const long long stride = range.last < range.first ? -1 : 1;
        for (long long j = range.first; j != range.last + stride; j += stride) {
            for (const Line& line : lines) {
                if (j == range.first || !line.code.empty()) {
                    add(line, j);
                }
            }
        }
    }

    void add(Line line, std::optional<long long> j) {
        const std::string written = std::exchange(line.code, {});
        const std::string lowered = language::lowerCase(written);
        std::size_t from = 0;
        for (std::size_t open = written.starts_with('"') ? std::string::npos : written.find('[');
             open != std::string::npos; open = written.find('[', from)) {
            const std::size_t close = written.find(']', open);
            const auto index =
                indexValue(withoutSpaces(written.substr(open + 1, close - open - 1)), j);
            if (!index && lowered.find("int[") != std::string::npos) {
                break;  // An integral's kernel, which is refused by name later.
            }
            if (!index && close != std::string::npos && isRangeAfterValue(written, open, close)) {
                line.code += written.substr(from, open - from);
                from = close + 1;
                continue;
            }
            if (close == std::string::npos) {
                messages_.refuse(line.number, "a '[' is never closed");
            }
            if (!index) {
                messages_.refuse(line.number,
                                 fmt::format("{} is no index: write [3], or in an array such as "
                                             "x[1..9] write [j], [j+1], [j-1] or [j*2]",
                                             cited(written.substr(open, close + 1 - open))));
            }
            line.code += written.substr(from, open - from) + std::to_string(*index);
            from = close + 1;
        }
        line.code += written.substr(from);
        expanded_.push_back(std::move(line));
    }

    const Messages& messages_;
    std::vector<Line> expanded_;
    std::size_t repeatedBytes_ = 0;
};

}  // namespace

std::vector<Line> expandArrays(const std::vector<Line>& lines, const Messages& messages) {
    return Expander(messages).run(lines);
}

}  // namespace meander::xpp

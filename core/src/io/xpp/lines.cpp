#include "io/xpp/lines.h"

#include <algorithm>

#include <fmt/format.h>

#include "io/xpp/words.h"
#include "model/language/characters.h"
#include "model/language/limits.h"
#include "model/language/text_file.h"
#include "model/language/unicode.h"

namespace meander::xpp {
namespace {

/// Many files begin a comment with %, since XPPAUT ignores that unless it opens or closes a block.
bool isRemark(std::u32string_view line) {
    line = language::trimmed(line);
    const bool opensBlock = line.starts_with(U'%') &&
                            language::trimmed(line.substr(1)).starts_with(U'[') &&
                            line.find(U"..") < line.find(U']');
    return line.starts_with(U'%') && !opensBlock;
}

/// Code loses its typographic characters, and prose keeps them.
std::string plainText(std::u32string_view line, int number, const Messages& messages) {
    std::u32string plain;
    bool prose = isRemark(line);
    for (const char32_t character : line) {
        if (character < U'\t') {
            messages.refuse(number,
                            "this line holds a NUL or other control character, so the file is "
                            "binary or damaged; save the model as plain text");
        }
        if (character < U' ' || (character >= 0x7F && character <= 0xA0)) {
            plain += U' ';
        } else if (prose) {
            plain += character;
        } else {
            plain += language::plainSpelling(character);
        }
        prose |= character == U'#' || character == U'"';
    }
    return language::encodeUtf8(plain);
}

std::vector<std::string> savedLines(std::string_view bytes, const Messages& messages) {
    if (const auto kind = language::documentKind(bytes)) {
        messages.refuse(1, fmt::format("this is {}; save the model as plain text", *kind));
    }
    if (bytes.size() > language::maximumTextBytes) {
        messages.refuse(1, "the file is larger than the limit of 1 MB for model text");
    }
    const std::u32string text = language::decodeText(bytes);
    std::vector<std::string> lines;
    for (const auto line : language::splitLines(text)) {
        lines.push_back(plainText(line, static_cast<int>(lines.size()) + 1, messages));
    }
    return lines;
}

/// XPPAUT drops what follows a line's first backslash and reads on, even in a comment line.
std::string joinContinued(const std::vector<std::string>& saved, std::size_t& index,
                          Messages& messages) {
    const bool isComment = stripped(saved[index]).starts_with('#');
    std::string joined;
    for (;; ++index) {
        const std::string& part = saved[index];
        const std::size_t backslash = part.find('\\');
        const bool last = index + 1 == saved.size();
        const std::string_view next = last ? "" : stripped(saved[index + 1]);
        const bool hides = isComment && !next.empty() && !next.starts_with('#');
        if (backslash == std::string::npos || (backslash > part.find('#') && !hides)) {
            return joined + part;
        }
        joined += hides ? part + " " : part.substr(0, backslash);
        if (last) {
            return joined;
        }
        if (hides) {
            messages.notice(static_cast<int>(index) + 2,
                            "the backslash in the comment above makes this line a part of that "
                            "comment, as in XPPAUT");
        }
    }
}

Line lineOf(std::string_view text, int number) {
    if (isRemark(language::decodeUtf8(text))) {  // It may still close a block.
        return {number, "%", std::string(stripped(text.substr(1)))};
    }
    const std::size_t mark = text.starts_with('"') ? std::string_view::npos : text.find('#');
    Line line{number, std::string(stripped(text.substr(0, mark)))};
    if (mark != std::string_view::npos) {
        line.comment = stripped(text.substr(mark + 1));
    }
    return line;
}

}  // namespace

std::string keywordOf(std::string_view code) {
    const std::size_t end = std::min(code.find_first_of(" =/'("), code.size());
    const std::string_view rest = code.substr(end);
    const bool alone = rest.empty() || (rest.front() == ' ' && !stripped(rest).starts_with('='));
    return alone ? language::lowerCase(code.substr(0, end)) : "";
}

std::vector<Line> readLines(std::string_view bytes, Messages& messages) {
    const std::vector<std::string> saved = savedLines(bytes, messages);
    std::vector<Line> lines;
    for (std::size_t index = 0; index < saved.size(); ++index) {
        const int number = static_cast<int>(index) + 1;
        const std::string text = joinContinued(saved, index, messages);
        if (text.starts_with("#include ")) {
            messages.refuse(
                number,
                "#include is not supported, since no other file is opened but a table's; paste the "
                "other file's lines here");
        }
        Line line = lineOf(stripped(text), number);
        if (const std::string keyword = keywordOf(line.code); keyword.starts_with('d')) {
            if (!std::string_view("done").starts_with(language::lowerCase(line.code))) {
                messages.notice(number,
                                fmt::format("XPPAUT reads {} as done, so the file ends here",
                                            cited(line.code)));
            }
            break;
        }
        lines.push_back(std::move(line));
    }
    return lines;
}

}  // namespace meander::xpp

#include "meander/language.h"
#include "model/language/built_in_names.h"
#include "model/language/statement.h"
#include "model/language/unicode.h"

namespace meander {
namespace {

using namespace language;

std::optional<Highlight::Kind> kindOf(const Token& token, bool beginsDefinition) {
    switch (token.kind) {
    case Token::Kind::Number:
        return Highlight::Kind::Number;
    case Token::Kind::Quoted:
    case Token::Kind::Prose:
        return Highlight::Kind::Prose;
    case Token::Kind::Comment:
        return Highlight::Kind::Comment;
    case Token::Kind::Name:
        if (!beginsDefinition && isOperatorWord(token.text)) {
            return Highlight::Kind::Keyword;
        }
        return !beginsDefinition &&
                       (isBuiltInName(token.text) || token.is("table") || token.is("steps") ||
                        token.is("change") || findDistribution(token.text))
                   ? Highlight::Kind::BuiltIn
                   : Highlight::Kind::Name;
    default:
        return std::nullopt;
    }
}

}  // namespace

std::vector<Highlight> highlightLine(std::string_view line) {
    const auto tokens = tokenise(decodeUtf8(line), 1);
    const std::size_t keywords = leadingKeywords(Cursor(tokens));
    std::vector<Highlight> highlights;
    for (std::size_t i = 0; i < tokens.size(); ++i) {
        const bool stops = keywords > 0 && tokens[0].is("when") && tokens[i].is("stop");
        const auto kind =
            i < keywords || stops ? Highlight::Kind::Keyword : kindOf(tokens[i], i == 0);
        if (kind) {
            highlights.push_back({*kind, tokens[i].place});
        }
    }
    return highlights;
}

}  // namespace meander

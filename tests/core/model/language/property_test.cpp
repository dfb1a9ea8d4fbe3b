#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <gtest/gtest.h>
#include <rapidcheck.h>

#include "core/model/language/parsing.h"
#include "meander/catalogue.h"
#include "model/language/unicode.h"

namespace meander::parsing {
namespace {

enum Precedence { OfSum, OfProduct, OfSign, OfPower, OfAtom };

struct Printed {
    std::string text;
    double value;
    Precedence precedence;

    /// The text, in brackets only if it binds more loosely than is needed.
    [[nodiscard]] std::string asOperand(Precedence needed) const {
        return precedence < needed ? fmt::format("({})", text) : text;
    }
};

std::size_t below(std::size_t bound) {
    return *rc::gen::resize(rc::kNominalSize, rc::gen::inRange<std::size_t>(0, bound));
}

Printed randomExpression(int depth) {
    if (depth == 0) {
        const double number = static_cast<double>(2 + below(30)) / 8 + 0.0625;
        return below(2) == 0 ? Printed{"x", 1.5, OfAtom}
                             : Printed{fmt::format("{}", number), number, OfAtom};
    }
    const Printed a = randomExpression(depth - 1);
    const Printed b = randomExpression(static_cast<int>(below(depth)));
    const auto join = [&](Precedence left, const char* sign, Precedence right) {
        return a.asOperand(left) + sign + b.asOperand(right);
    };
    switch (below(7)) {
    case 0:
        return {join(OfSum, " + ", OfProduct), a.value + b.value, OfSum};
    case 1:
        return {join(OfSum, " − ", OfProduct), a.value - b.value, OfSum};
    case 2:
        return {join(OfProduct, "*", OfSign), a.value * b.value, OfProduct};
    case 3:
        return {join(OfProduct, "/", OfSign), a.value / b.value, OfProduct};
    case 4:
        return {join(OfAtom, "^", OfSign), std::pow(a.value, b.value), OfPower};
    case 5:
        return {fmt::format("-{}", a.asOperand(OfSign)), -a.value, OfSign};
    default:
        return {fmt::format("sin({})", a.text), std::sin(a.value), OfAtom};
    }
}

/// There is a model or an error but never both, and every place lies in the text.
void assertSoundResult(const std::string& text) {
    const ParsedModel parsed = parseModel(text);
    const std::u32string decoded = language::decodeUtf8(text);
    const auto lines = language::splitLines(decoded);
    RC_ASSERT(parsed.model.has_value() != !messagesOf(text).empty());
    for (const Diagnostic& diagnostic : parsed.diagnostics) {
        const auto [line, column, length] = diagnostic.place;
        const auto lastColumn = std::ssize(lines.at(line - 1)) + 1;
        RC_ASSERT(column >= 1 && length >= 1 && column + length - 1 <= lastColumn);
    }
    for (const Highlight& highlight : highlightLine(text)) {
        RC_ASSERT(highlight.place.length >= 1);
    }
    if (parsed.model) {
        RC_ASSERT(ratesOf(text).size() == parsed.model->variables.size());
    }
}

TEST(LanguageProperty, APrintedExpressionParsesToItsValue) {
    EXPECT_TRUE(rc::check([] {
        const Printed printed = randomExpression(5);
        RC_PRE(std::isfinite(printed.value));
        RC_ASSERT(ratesOf("x(0) = 1.5\nx' = x*0 + " + printed.asOperand(OfProduct))[0] ==
                  printed.value);
    }));
}

TEST(LanguageProperty, RandomBytesGiveASoundResult) {
    EXPECT_TRUE(rc::check([](const std::string& bytes) {
        assertSoundResult(bytes);
        assertSoundResult("x' = " + bytes);
    }));
}

TEST(LanguageProperty, MutatedModelsGiveASoundResult) {
    EXPECT_TRUE(rc::check([] {
        constexpr std::u32string_view insertions = U"()[]|,;:=<^/*-'\"#\n .0edtX²√";
        auto text = language::decodeUtf8(builtInModels()[below(builtInModels().size())].text);
        for (int round = 0; round < 12; ++round) {
            text.replace(below(text.size()), below(3), below(3),
                         insertions[below(insertions.size())]);
            assertSoundResult(language::encodeUtf8(text));
        }
    }));
}

}  // namespace
}  // namespace meander::parsing

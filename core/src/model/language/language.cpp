#include "meander/language.h"

#include <algorithm>

#include <fmt/format.h>

#include "meander/outcome.h"
#include "model/language/characters.h"
#include "model/language/limits.h"
#include "model/language/lowering.h"
#include "model/language/model_builder.h"
#include "model/language/number_reader.h"
#include "model/language/pasted.h"
#include "model/language/unicode.h"

namespace meander {

using namespace language;

ParsedModel parseModel(std::string_view text) {
    if (text.size() > maximumTextBytes) {
        return {std::nullopt, {{.message = "the model text is larger than the limit of 1 MB"}}};
    }
    Report report;
    auto model = buildModel(readScript(tokeniseText(text), report), report);
    // Only what is no model as it stands may be in another language.
    if (Report second; !model) {
        if (auto lines = translatePasted(tokeniseText(text), second)) {
            model = buildModel(readScript(std::move(*lines), second), second);
            report = std::move(second);
        }
    }
    return {std::move(model), report.inTextOrder()};
}

double evaluateConstant(std::string_view expression) {
    if (expression.size() > maximumTextBytes) {
        throw InputError("the expression is larger than the limit of 1 MB");
    }
    Report report;
    const Script noStatements;
    const Bodies noBodies;
    const Scope scope(noStatements, report);
    Graph graph;
    Lowering lowering(scope, noBodies, graph);
    const NumberReader numbers(scope, report, [&](const Expression& given) {
        return graph[lowering.lower(given.code)].value;
    });
    const auto tokens = tokenise(trimmed(decodeUtf8(expression)), 1);
    if (tokens.empty()) {
        throw InputError("a number is needed, but nothing was given");
    }
    Cursor cursor(tokens);
    double value = 0;
    if (report.attempt([&] {
            value = numbers.plainNumber(cursor);
            cursor.expectEnd();
        })) {
        return value;
    }
    const auto diagnostics = report.inTextOrder();
    const Diagnostic& error =
        *std::ranges::find(diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
    throw InputError(fmt::format("'{}' is not a number: {}", expression,
                                 error.unknownName.empty()
                                     ? error.message
                                     : fmt::format("the name '{}' is unknown", error.unknownName)));
}

}  // namespace meander

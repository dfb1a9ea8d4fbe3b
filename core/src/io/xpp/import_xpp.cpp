#include "io/xpp/import_xpp.h"

#include <algorithm>

#include <fmt/format.h>

#include "io/xpp/arrays.h"
#include "io/xpp/events.h"
#include "io/xpp/settings_text.h"
#include "meander/csv.h"
#include "meander/language.h"
#include "model/language/characters.h"
#include "model/language/formula_tree.h"
#include "model/language/limits.h"
#include "model/language/unicode.h"
#include "model/writing/formula_text.h"
#include "model/writing/prose.h"

namespace meander {
namespace xpp {
namespace {

using Kind = Statement::Kind;

std::string presetName(std::string_view text) {
    std::u32string name = language::decodeUtf8(oneLine(text, 60));
    std::ranges::replace_if(
        name, [](char32_t character) { return language::plainSpelling(character) == U"\""; },
        U'\'');
    return language::encodeUtf8(name);
}

/// Writes the model text in the order of the file, and knows where each line came from.
class TextWriter {
public:
    TextWriter(const std::vector<Statement>& statements, Messages& messages)
        : statements_(statements),
          messages_(messages),
          symbols_(statements, messages),
          options_(readOptions(statements, messages)),
          survey_(symbols_, options_.start(), options_.discrete, messages),
          translator_(symbols_, survey_, messages),
          events_(translateEvents(statements, options_, symbols_, survey_, translator_, messages)) {
        for (const Symbol& symbol : symbols_.all()) {
            if (symbol.is(Kind::Rate)) {
                startNames_[symbol.key] = {Formula::Kind::Name, startName(symbol)};
            }
        }
        if (startNames_.empty()) {
            messages.refuse(1, "the file has no equation; write one such as x'=-x");
        }
        startNames_["t"] = events_.starts.at("t");
    }

    std::string run() && {
        for (const Statement& statement : statements_) {
            line_ = statement.line;
            write(statement);
        }
        addLine("");
        for (const Symbol& symbol : symbols_.all()) {
            if (symbol.is(Kind::Rate) && symbol.startStatement == nullptr) {
                line_ = symbol.definition->line;
                writeStart(symbol, "");
            }
        }
        addLine("");
        const auto canPlot = [&](const Symbol& symbol) { return plottable_.contains(&symbol); };
        for (const std::string& setting : settingsText(options_, symbols_, canPlot)) {
            addLine(setting);
        }
        check();
        return std::move(text_);
    }

private:
    void addLine(const std::string& code, std::string_view comment = {}) {
        comment = stripped(comment);
        if (code.empty() && comment.empty() && (text_.empty() || text_.ends_with("\n\n"))) {
            return;
        }
        text_ += code;
        if (!comment.empty()) {
            text_.append(code.empty() ? "#" : "  #").append(comment.starts_with('#') ? "" : " ");
        }
        text_.append(comment).append("\n");
        origins_.push_back(line_);
        if (text_.size() > language::maximumTextBytes) {
            messages_.refuse(line_,
                             "written out, the model passes the limit of 1 MB of model text");
        }
    }

    void write(const Statement& statement) {
        switch (statement.kind) {
        case Kind::Comment:
            addLine("", statement.comment);
            break;
        case Kind::Note:
            if (const std::string about = oneLine(statement.body, statement.body.size());
                !about.empty()) {
                addLine("about: " + about);
            }
            break;
        case Kind::Start:
            if (const Symbol& variable = *symbols_.find(statement.name);
                variable.startStatement == &statement) {
                writeStart(variable, statement.comment);
            }
            break;
        case Kind::Event:
            if (const auto event = events_.lines.find(&statement); event != events_.lines.end()) {
                addLine(event->second, statement.comment);
            }
            break;
        case Kind::Set:
            writePreset(statement);
            break;
        case Kind::Option:
            break;
        default:
            writeDefinition(symbols_.definedBy(statement));
        }
    }

    [[nodiscard]] std::string startName(const Symbol& variable) const {
        // x(0) would be the value at time 0 of a run that passes it.
        const bool namesTime = options_.start() < 0 || options_.backwards();
        return options_.discrete
                   ? fmt::format("{}[{}]", variable.name, static_cast<int>(options_.start()))
                   : fmt::format("{}({})", variable.name,
                                 exactText(namesTime ? options_.start() : 0));
    }

    void writeStart(const Symbol& variable, std::string_view comment) {
        addLine(startName(variable) + " = " + formulaText(events_.starts.at(variable.key)),
                comment);
    }

    [[nodiscard]] std::string leftSide(const Symbol& symbol) const {
        if (symbol.is(Kind::Rate)) {
            return symbol.name + (options_.discrete ? "[t+1]" : "'");
        }
        Formula left{symbol.is(Kind::Function) ? Formula::Kind::Call : Formula::Kind::Name,
                     symbol.name};
        for (const std::string& argument : symbol.definition->arguments) {
            left.operands.push_back({Formula::Kind::Name, argument});
        }
        return formulaText(left);
    }

    /// A definition that uses none of the model's names is a parameter in the model text.
    [[nodiscard]] bool usesOwnNames(const Formula& formula) const {
        return anyPart(formula, [&](const Formula& part) {
            const bool isName = part.kind == Formula::Kind::Name && part.text != "pi";
            return isName || symbols_.find(part.text) != nullptr;
        });
    }

    void writeDefinition(const Symbol& symbol) {
        if (symbol.name.empty()) {
            return;
        }
        const Formula right = symbol.is(Kind::Derived)
                                  ? translator_.frozen(symbol.body, line_, startNames_)
                                  : translator_.definition(symbol);
        if (symbol.is(Kind::Rate) || usesOwnNames(right)) {
            plottable_.insert(&symbol);
        }
        addLine(leftSide(symbol) + " = " + formulaText(right), symbol.definition->comment);
    }

    void writePreset(const Statement& set) {
        const std::string items = presetItems(set, options_, symbols_, messages_);
        const std::string stem = presetName(set.name);
        if (stem != set.name) {
            addLine("", set.name);
        }
        if (items.empty()) {
            return;
        }
        std::string name = stem;
        while (name.empty() || !presetNames_.insert(name).second) {
            name = stripped(fmt::format("{} ({})", stem, ++presetRepeats_[stem] + 1));
        }
        addLine(fmt::format("preset \"{}\": {}", name, items), set.comment);
    }

    /// Whatever the model text does not allow is a refusal at the line of the file.
    void check() const {
        for (const Diagnostic& diagnostic : parseModel(text_).diagnostics) {
            if (diagnostic.severity == Diagnostic::Severity::Error) {
                const auto index = static_cast<std::size_t>(diagnostic.place.line - 1);
                messages_.refuse(origins_[std::min(index, origins_.size() - 1)],
                                 diagnostic.message);
            }
        }
    }

    const std::vector<Statement>& statements_;
    Messages& messages_;
    Symbols symbols_;
    Options options_;
    Survey survey_;
    Translator translator_;
    Events events_;
    Replacements startNames_;  ///< What time and the variables are to a derived parameter.
    std::set<const Symbol*> plottable_;
    std::set<std::string> presetNames_;
    std::map<std::string, int> presetRepeats_;
    int line_ = 1;
    std::string text_;
    std::vector<int> origins_;
};

}  // namespace

ImportedModel importWithTables(std::string_view bytes, std::string_view fileName,
                               const TableFolder& folder) {
    Messages messages(fileName);
    const std::vector<Statement> statements =
        expandTables(readStatements(expandArrays(readLines(bytes, messages), messages), messages),
                     folder, messages);
    std::string text = TextWriter(statements, messages).run();
    return {std::move(text), messages.notices()};
}

}  // namespace xpp

ImportedModel importXpp(std::string_view bytes, std::string_view fileName) {
    return xpp::importWithTables(bytes, fileName, std::nullopt);
}

}  // namespace meander

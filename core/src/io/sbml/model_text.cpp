#include "io/sbml/model_text.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "io/sbml/formulas.h"
#include "io/sbml/spelling.h"
#include "meander/language.h"
#include "model/language/limits.h"
#include "model/writing/prose.h"
#include "numerics/mapped.h"

namespace meander::sbml {
namespace {

constexpr std::size_t longestTitle = 120;
constexpr std::size_t longestAbout = 400;
constexpr std::size_t mostPlotted = 6;

struct Line {
    std::string text;
    std::string comment;
    Origin origin;
};

/// A model must have a variable.
void addClock(Network& network) {
    Symbol clock;
    clock.id = network.freshId("clock");
    clock.label = "Time, as the model has no rate of its own";
    clock.initial = numberFormula(0);
    clock.rate = numberFormula(1);
    network.add(std::move(clock));
}

/// What to show first where the variables are not the model's own: nothing if they are.
std::vector<const Symbol*> plottedSymbols(const Network& network, bool hasRates) {
    const auto carried = [](const Symbol& symbol) { return !symbol.amount.empty(); };
    std::vector<const Symbol*> plotted;
    if (hasRates && std::ranges::none_of(network.symbols, carried)) {
        return plotted;
    }
    std::unordered_set<std::string> amounts;
    for (const Symbol& symbol : network.symbols) {
        amounts.insert(symbol.amount);
        const bool follows = symbol.rule && !isPlainNumber(*symbol.rule);
        const bool shown = hasRates ? symbol.rate || carried(symbol) : follows;
        if (shown && !amounts.contains(symbol.id) && plotted.size() < mostPlotted) {
            plotted.push_back(&symbol);
        }
    }
    return plotted;
}

class Writer {
public:
    Writer(const Network& network, std::string time) : network_(network), time_(std::move(time)) {}

    std::vector<Line> run(const std::vector<const Symbol*>& plotted) && {
        setting("title", oneLine(network_.title, longestTitle));
        setting("about", oneLine(network_.about, longestAbout));
        setting("time unit", oneLine(network_.timeUnit, longestTitle));
        heading_ = "Rates of change";
        for (const Symbol& symbol : network_.symbols) {
            if (symbol.rate) {
                define(symbol, {Formula::Kind::Derivative, symbol.id}, *symbol.rate);
            }
        }
        values("Reactions", [](const Symbol& one) { return one.kind == Symbol::Kind::Reaction; });
        values("Rules",
               [](const Symbol& one) { return one.rule && one.kind != Symbol::Kind::Reaction; });
        heading_ = "Functions";
        for (const Function& function : network_.functions) {
            add({equationText(function.definition, time_), labelComment(function.label, ""),
                 function.origin});
        }
        heading_ = "Events";
        for (const Event& event : network_.events) {
            add({eventText(event.formulas, event.manner), labelComment(event.label, ""),
                 event.origin});
        }
        constants("Parameters", Symbol::Kind::Parameter);
        constants("Compartments", Symbol::Kind::Compartment);
        constants("Species that no reaction changes", Symbol::Kind::Species);
        constants("Stoichiometries", Symbol::Kind::Stoichiometry);
        startValues();
        lines_.emplace_back();
        setting("plot", fmt::format("{}", fmt::join(mapped(plotted, &Symbol::id), ", ")));
        return std::move(lines_);
    }

private:
    void setting(std::string_view name, const std::string& value) {
        if (!value.empty()) {
            lines_.push_back({fmt::format("{}: {}", name, value)});
        }
    }

    /// A heading is written only once something stands under it.
    void add(Line line) {
        if (!heading_.empty()) {
            lines_.resize(lines_.size() + (lines_.empty() ? 0 : 1));
            lines_.push_back({"# " + std::exchange(heading_, {})});
        }
        lines_.push_back(std::move(line));
    }

    void define(const Symbol& symbol, Formula left, const Formula& right) {
        add({equationText({std::move(left), right}, time_), labelComment(symbol.label, symbol.unit),
             symbol.origin});
    }

    template <typename Test>
    void values(std::string heading, const Test& belongs) {
        heading_ = std::move(heading);
        for (const Symbol& symbol : network_.symbols) {
            if (!symbol.rate && !symbol.leftOut && belongs(symbol)) {
                define(symbol, named(symbol.id), symbol.rule ? *symbol.rule : *symbol.initial);
            }
        }
    }

    void constants(std::string heading, Symbol::Kind kind) {
        values(std::move(heading),
               [&](const Symbol& one) { return !one.rule && one.kind == kind; });
    }

    void startValues() {
        constants("Start values", Symbol::Kind::Start);
        for (const Symbol& symbol : network_.symbols) {
            if (symbol.rate) {
                add({fmt::format("{}(0) = {}", symbol.id, formulaText(*symbol.initial)), "",
                     symbol.origin});
            }
        }
    }

    const Network& network_;
    std::string time_;
    std::string heading_;
    std::vector<Line> lines_;
};

std::string joined(const std::vector<Line>& lines) {
    constexpr std::size_t commentColumn = 32;
    std::string text;
    for (const Line& line : lines) {
        text += line.comment.empty()
                    ? line.text + "\n"
                    : fmt::format("{:{}}  # {}\n", line.text, commentColumn, line.comment);
    }
    return text;
}

}  // namespace

std::string modelText(Network network, Remarks& remarks) {
    const auto variables = static_cast<std::size_t>(std::ranges::count_if(
        network.symbols, [](const Symbol& symbol) { return symbol.rate.has_value(); }));
    if (variables > language::maximumVariables) {
        remarks.refuse(
            {}, fmt::format("the model has {} variables, more than the limit of 2,000", variables));
    }
    const std::vector<const Symbol*> plotted = plottedSymbols(network, variables > 0);
    if (variables == 0) {
        addClock(network);
    }
    std::string time = spellNames(network, remarks);
    const std::vector<Line> lines = Writer(network, std::move(time)).run(plotted);
    std::string text = joined(lines);
    if (text.size() > language::maximumTextBytes) {
        remarks.refuse({}, "as model text, it is larger than the limit of 1 MB");
    }
    for (const Diagnostic& diagnostic : parseModel(text).diagnostics) {
        if (diagnostic.severity == Diagnostic::Severity::Error) {
            remarks.refuse(lines.at(static_cast<std::size_t>(diagnostic.place.line) - 1).origin,
                           diagnostic.message);
        }
    }
    return text;
}

}  // namespace meander::sbml

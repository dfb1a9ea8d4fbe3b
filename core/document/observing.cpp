#include "document/observing.h"

#include <fmt/format.h>

#include <algorithm>

#include "document/ranges.h"
#include "io/data/experiments.h"
#include "model/language/built_in_names.h"
#include "model/language/formula_tree.h"
#include "model/language/lexer.h"
#include "model/language/unicode.h"
#include "model/writing/formula_text.h"

namespace meander::inline document {
namespace {

using Way = Observing::Kind;
using Distribution = ObservationModel::Distribution;

constexpr std::size_t mostSpareColumns = 6;

bool isPerInterval(Way kind) {
    return kind == Way::CountsPerInterval || kind == Way::OverdispersedPerInterval;
}

bool isPlainName(const std::string& text) {
    const auto tokens = language::tokenise(language::decodeUtf8(text), 1);
    return tokens.size() == 1 && tokens[0].isName() && tokens[0].text == text &&
           !text.ends_with('\'') && !language::isBuiltInName(text) &&
           !language::isOperatorWord(text);
}

/// The wish, or that with a number, such that it occurs nowhere in the text.
std::string unusedName(const std::string& text, const std::string& wish) {
    const std::vector<language::Line> lines = language::tokeniseText(text);
    for (int number = 1;; ++number) {
        const std::string name = number == 1 ? wish : wish + std::to_string(number);
        if (std::ranges::none_of(lines, [&](const language::Line& line) {
                return std::ranges::any_of(
                    line, [&](const language::Token& token) { return token.is(name); });
            })) {
            return name;
        }
    }
}

/// The comments on the lines that are added for one `observe` line, by which they are known again.
std::array<std::string, 5> commentsFor(const std::string& name) {
    return {"  # Scatter of " + name, "  # Steadiness of " + name, "  # Error bars of " + name,
            "  # Trials of " + name, "  # Tally of " + name};
}

/// What was added for the line goes with it, unless the rest has come to need that.
std::string withoutLine(const std::string& text, const ObservationModel* how) {
    const std::u32string characters = language::decodeUtf8(text);
    std::array<std::string, 2> kept;
    int number = 0;
    for (const std::u32string_view whole : language::splitLines(characters)) {
        const std::string line = language::encodeUtf8(whole);
        if (++number != (how != nullptr ? how->line : 0)) {
            kept[1] += line + '\n';
            const bool added =
                how != nullptr &&
                std::ranges::any_of(commentsFor(how->name), [&](const std::string& comment) {
                    return line.ends_with(comment);
                });
            kept[0] += added ? "" : line + '\n';
        }
    }
    std::string rest = parseModel(kept[0]).model ? kept[0] : kept[1];
    return rest.erase(rest.find_last_not_of('\n') + 1) + '\n';
}

/// What is appended to a variable's name for the tally of what flows into it.
constexpr std::string_view tallyEnding = "_new";

/// The terms that its rate adds, if the rate takes others away.
std::optional<Formula> inflowOf(const Model& model, const std::string& name) {
    const auto rate = std::ranges::find(model.equations, Formula{Formula::Kind::Derivative, name},
                                        &Equation::left);
    if (rate == model.equations.end() || rate->right.kind != Formula::Kind::Sum) {
        return {};
    }
    std::vector<Formula> terms = rate->right.operands;
    const std::size_t losses = std::erase_if(
        terms, [](const Formula& term) { return formulaText(term).starts_with('-'); });
    return losses > 0 && !terms.empty() ? std::optional(joinedFormula(Formula::Kind::Sum, terms))
                                        : std::nullopt;
}

/// Cases may be counted as the susceptibles that are lost.
bool onlyFalls(const Setup& setup, const std::string& name) {
    const Model& model = setup.model();
    const std::optional<std::size_t> variable = model.variableIndex(name);
    if (!variable || std::ranges::any_of(model.inputs, &Input::isLacking)) {
        return false;
    }
    const Trajectory run = solve(setup.system(), setup.conditions(),
                                 {.relativeTolerance = 1e-4, .leastRows = 0, .mostSteps = 2000});
    const std::vector<double>& values = run.variables[*variable];
    return !values.empty() && values.back() < values.front() &&
           std::ranges::max(values) <= values.front();
}

/// What is new in an interval. For a variable that also loses, as the infected do, that needs a
/// tally, which is added to the text.
std::string newIn(const Setup& setup, const std::string& subject, const std::string& line,
                  std::string& text) {
    const std::optional<Formula> inflow = inflowOf(setup.model(), subject);
    if (!inflow) {
        return fmt::format("{}change({})", onlyFalls(setup, subject) ? "-" : "", subject);
    }
    const std::string tally = unusedName(text, subject + std::string(tallyEnding));
    text += fmt::format("{0}' = {1}; {0}({2}) = 0{3}\n", tally, formulaText(*inflow),
                        setup.model().startTime, commentsFor(line)[4]);
    return fmt::format("change({})", tally);
}

/// The variable that a tally stands for, if it was added so; or else the line's own subject.
std::string subjectOf(const Setup& setup, const ObservationModel& how) {
    const bool tallied = setup.source->text.find(commentsFor(how.name)[4]) != std::string::npos;
    return tallied ? how.subject.substr(0, how.subject.rfind(tallyEnding)) : how.subject;
}

bool isUnused(const ParsedModel& parsed, const std::string& name) {
    return std::ranges::any_of(parsed.diagnostics, [&](const Diagnostic& notice) {
        return notice.message.starts_with(name + " is not used");
    });
}

/// The column's heading, unless that is no name for a line or is some other column's.
std::string nameForLine(const Setup& setup, const std::string& heading,
                        const std::string& present) {
    const Model& model = setup.model();
    const bool taken = model.observationModelOf(heading) != nullptr ||
                       model.variableIndex(heading) || model.quantityIndex(heading);
    const bool quotable =
        heading.size() < 60 && std::ranges::none_of(heading, [](unsigned char byte) {
            return byte < ' ' || byte > '~' || byte == '"' || byte == '#' || byte == '\\' ||
                   byte == '[';
        });
    return taken || !(quotable || isPlainName(heading)) || heading.ends_with('\'') ? present
                                                                                   : heading;
}

void rename(DataMatch& match, const std::string& from, const std::string& to) {
    const std::vector<std::size_t> columns = data::columnsOf(match, from);
    match.columns.erase(from);
    match.replicates.erase(from);
    match.columns[to] = columns.front();
    if (columns.size() > 1) {
        match.replicates[to].assign(columns.begin() + 1, columns.end());
    }
}

}  // namespace

Observing observingOf(const Setup& setup, const std::string& name) {
    const ObservationModel* how = setup.model().observationModelOf(name);
    if (how == nullptr) {
        return {};
    }
    const auto& columns = setup.data->matched->match.columns;
    const auto spread = how->spreadInput
                            ? columns.find(setup.model().inputs[*how->spreadInput].name)
                            : columns.end();
    const bool hasColumn = spread != columns.end();
    if (how->distribution == Distribution::Poisson) {
        return {how->perInterval ? Way::CountsPerInterval : Way::Counts};
    }
    if (how->distribution == Distribution::NegativeBinomial) {
        return {how->perInterval ? Way::OverdispersedPerInterval : Way::OverdispersedCounts};
    }
    if (how->perInterval || (how->distribution == Distribution::LogNormal && hasColumn)) {
        return {Way::AsWritten};
    }
    if (hasColumn) {
        return {how->distribution == Distribution::Normal ? Way::ErrorBars : Way::OutOf,
                spread->second};
    }
    const bool plainScatter =
        setup.model().parameterIndex(how->formula.operands[1].text).has_value();
    return {how->distribution == Distribution::Binomial || !plainScatter ? Way::AsWritten
            : how->distribution == Distribution::Normal                  ? Way::EvenErrors
                                                                         : Way::RelativeErrors};
}

std::vector<Observing> waysOfObserving(const Setup& setup, const std::string& name) {
    std::vector<Observing> ways{
        {Way::EvenErrors},        {Way::RelativeErrors},      {Way::Counts},
        {Way::CountsPerInterval}, {Way::OverdispersedCounts}, {Way::OverdispersedPerInterval}};
    const Observing present = observingOf(setup, name);
    const MatchedData& matched = *setup.data->matched;
    std::vector<bool> taken(matched.table->columns.size());
    taken[matched.match.timeColumn] =
        taken[matched.match.groupColumn.value_or(matched.match.timeColumn)] = true;
    for (const auto& [other, first] : matched.match.columns) {
        for (const std::size_t column : data::columnsOf(matched.match, other)) {
            taken[column] = taken[column] || !setup.model().inputIndex(other);
        }
    }
    for (std::size_t i = 0, spare = 0; i < taken.size() && spare < mostSpareColumns; ++i) {
        const DataColumn& column = matched.table->columns[i];
        const std::optional<Range> bounds = boundsOf(column.values);
        if (!taken[i] && column.kind == DataColumn::Kind::Numbers && bounds && bounds->low >= 0) {
            ++spare;
            ways.push_back({Way::ErrorBars, i});
            if (std::ranges::none_of(column.values,
                                     [](double value) { return value > std::floor(value); })) {
                ways.push_back({Way::OutOf, i});
            }
        }
    }
    // With no one subject, only the line's own mean can be used.
    const ObservationModel* how = setup.model().observationModelOf(name);
    std::erase_if(ways, [&](Observing way) {
        return how != nullptr && how->subject.empty() &&
               (how->perInterval != isPerInterval(way.kind) ||
                (how->distribution == Distribution::Binomial) != (way.kind == Way::OutOf));
    });
    ways.insert(ways.end(), std::ranges::count(ways, present) == 0 ? 1 : 0, present);
    return ways;
}

void chooseObserving(Setup& setup, const std::string& name, Observing way) {
    if (!setup.source->valid || way == observingOf(setup, name) || way.kind == Way::AsWritten) {
        return;
    }
    const ObservationModel* how = setup.model().observationModelOf(name);
    const std::string subject = how != nullptr ? subjectOf(setup, *how) : name;
    Dataset data = *setup.data;
    const std::shared_ptr<const DataTable> table = data.matched->table;
    DataMatch match = data.matched->match;
    const DataColumn& column = table->columns[match.columns.at(name)];
    std::string text = withoutLine(setup.source->text, how);
    const bool keepsMean =
        how != nullptr && how->subject == subject && how->perInterval == isPerInterval(way.kind) &&
        (how->distribution == Distribution::Binomial) == (way.kind == Way::OutOf);
    std::string mean =
        keepsMean ? formulaText(how->formula.operands[way.kind == Way::OutOf ? 1 : 0]) : subject;
    const std::string lastScatter = how != nullptr ? how->formula.operands.back().text : "";
    const bool leastSquares = way.kind == Way::EvenErrors && mean == subject &&
                              column.below.empty() && column.above.empty();
    const std::string line = leastSquares ? subject : nameForLine(setup, column.name, name);
    rename(match, name, line);
    if (!keepsMean && isPerInterval(way.kind)) {
        mean = newIn(setup, subject, line, text);
    }

    const auto scatter = [&](const std::string& wish, double value, std::size_t comment) {
        const bool spare = isUnused(parseModel(text), wish);
        const std::string added = spare ? wish : unusedName(text + line, wish);
        text += spare ? ""
                      : fmt::format("{} = {:.2g}{}\n", added, value, commentsFor(line).at(comment));
        std::erase_if(data.free, [&](const FreeValue& free) { return free.name == added; });
        data.free.push_back({added});
        return added;
    };
    const auto input = [&](const std::string& wish, std::size_t comment) {
        const std::string& heading = table->columns[way.column].name;
        const std::string added = unusedName(text + line, isPlainName(heading) ? heading : wish);
        text += fmt::format("input {}{}\n", added, commentsFor(line).at(comment));
        match.columns[added] = way.column;
        return added;
    };
    std::string distribution;
    if (way.kind == Way::Counts || way.kind == Way::CountsPerInterval) {
        distribution = fmt::format("poisson({})", mean);
    } else if (way.kind == Way::OverdispersedCounts || way.kind == Way::OverdispersedPerInterval) {
        distribution = fmt::format("negbinomial({}, {})", mean, scatter("size", 10, 1));
    } else if (way.kind == Way::RelativeErrors) {
        distribution = fmt::format("lognormal({}, {})", mean, scatter("sigma", 0.2, 0));
    } else if (way.kind == Way::ErrorBars) {
        distribution = fmt::format("normal({}, {})", mean, input("se", 2));
    } else if (way.kind == Way::OutOf) {
        distribution = fmt::format("binomial({}, {})", input("trials", 3), mean);
    } else if (!leastSquares) {
        const double width = boundsOf(column.values).value_or(Range{}).width();
        distribution =
            fmt::format("normal({}, {})", mean, scatter("sigma", width > 0 ? width / 10 : 1, 0));
    }
    if (!leastSquares) {
        text += fmt::format(
            fmt::runtime(isPlainName(line) ? "observe {} ~ {}\n" : "observe \"{}\" ~ {}\n"), line,
            distribution);
    }
    // The new text has the data matched again.
    data.matched = std::make_shared<const MatchedData>(table, match, data.matched->placedIn);
    setup.data = std::make_shared<const Dataset>(std::move(data));
    rewriteText(setup, text);
    data = *setup.data;
    std::erase_if(data.free, [&](const FreeValue& free) {
        return (!setup.model().parameterIndex(free.name) &&
                !setup.model().variableIndex(free.name)) ||
               (free.name == lastScatter && isUnused({{}, setup.source->diagnostics}, free.name));
    });
    adoptData(setup, std::move(data));
}

}  // namespace meander::inline document

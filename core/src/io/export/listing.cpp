#include "io/export/listing.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "meander/csv.h"
#include "model/language/built_in_names.h"
#include "model/language/characters.h"
#include "model/language/greek.h"
#include "model/language/unicode.h"
#include "model/writing/prose.h"
#include "numerics/mapped.h"

namespace meander::exporting {
namespace {

bool isLogical(Op op) {
    return isComparison(op) || op == Op::And || op == Op::Or || op == Op::Not;
}

std::string_view functionName(Op op) {
    return std::ranges::find(language::builtInFunctions(), op, &language::BuiltInFunction::op)
        ->name;
}

}  // namespace

std::string labelOf(const Naming& naming) {
    return oneLine(
        naming.unit.empty() ? naming.label : fmt::format("{} [{}]", naming.label, naming.unit),
        200);
}

Listing::Listing(const Subject& subject, const Dialect& dialect)
    : subject_(&subject), dialect_(&dialect), graph_(subject.model().dynamics->graph) {
    const Model& model = subject.model();
    const Dynamics& dynamics = *model.dynamics;
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        variables.push_back({claim(model.variables[i].name),
                             exactText(subject.conditions->start[i]), labelOf(model.variables[i])});
        if (!model.variables[i].auxiliary) {
            columns.push_back(variables.back().name);
        }
    }
    for (std::size_t i = 0; i < model.parameters.size(); ++i) {
        parameters.push_back({claim(model.parameters[i].name),
                              exactText(subject.conditions->parameters[i]),
                              labelOf(model.parameters[i])});
    }
    std::multimap<NodeId, Definition> named;
    for (std::size_t i = 0; i < model.quantities.size(); ++i) {
        const auto entry = named.emplace(
            dynamics.quantities[i],
            Definition{claim(model.quantities[i].name), "", labelOf(model.quantities[i])});
        columns.push_back(usage(entry->second.name));
    }
    const std::vector<NodeId> clamped = clampedRates();
    listCrossings();
    std::vector<NodeId> roots = clamped;
    roots.insert(roots.end(), dynamics.quantities.begin(), dynamics.quantities.end());
    for (const Crossing& crossing : crossings) {
        roots.insert(roots.end(),
                     {crossing.condition, crossing.rising.value_or(crossing.condition)});
        std::ranges::transform(crossing.rule->assignments, std::back_inserter(roots),
                               &EventRule::Assignment::value);
    }
    const std::size_t longestFormula = dialect.infix ? 200 : 3000;
    for (const NodeId id : graph_.reachableFrom(roots)) {
        Printed& printed = printed_[id] = print(graph_[id]);
        if (printed.value.text.size() > longestFormula && !named.contains(id)) {
            named.emplace(id, Definition{claim("part")});
        }
        for (auto [entry, end] = named.equal_range(id); entry != end; ++entry) {
            formulas.push_back({entry->second.name, printed.value.text, entry->second.label});
            if (arity(graph_[id].op) > 0) {
                printed.value = {usage(entry->second.name)};
                printed.condition = applied(Op::NotEqual, {printed.value, {number(0)}});
            }
        }
    }
    rates = mapped(clamped, [&](NodeId id) { return value(id); });
}

std::vector<NodeId> Listing::clampedRates() {
    const Model& model = subject_->model();
    const std::vector<bool>& chosen = subject_->conditions->nonnegative;
    std::vector<NodeId> clamped = model.dynamics->rates;
    for (std::size_t i = 0; i < clamped.size(); ++i) {
        if (chosen.empty() ? model.variables[i].nonnegative : chosen[i]) {
            const NodeId zero = graph_.constant(0);
            const NodeId rising = graph_.make(Op::Max, clamped[i], zero);
            clamped[i] =
                model.discrete
                    ? rising
                    : graph_.make(Op::Select, graph_.make(Op::Less, zero, graph_.variable(i)),
                                  clamped[i], rising);
        }
    }
    return clamped;
}

void Listing::listCrossings() {
    for (const EventRule& rule : subject_->model().dynamics->events) {
        const Node node = graph_[rule.condition];
        const auto [a, b, unused] = node.operands;
        const auto parts = graph_.reachableFrom({&rule.condition, 1});
        const auto count = [&](auto test) {
            return std::ranges::count_if(parts, [&](NodeId id) { return test(graph_[id].op); });
        };
        const bool plain = isComparison(node.op) && count(jumpsAtLevel) == 1;
        if (count([](Op op) { return op == Op::Equal || op == Op::NotEqual; }) == 0) {
            crossings.push_back(
                {&rule, rule.condition,
                 plain ? std::optional(graph_.make(Op::Subtract, b, a)) : std::nullopt,
                 rule.manner.atStart});
        } else if (plain && node.op == Op::Equal) {
            const double start = subject_->conditions->timeOfStart();
            const bool now = namesAnInstant(graph_, rule.condition) &&
                             (graph_.isConstant(a, start) || graph_.isConstant(b, start));
            for (const auto& [low, high] : {std::pair(a, b), std::pair(b, a)}) {
                if (graph_[low].op != Op::Time || !namesAnInstant(graph_, rule.condition)) {
                    crossings.push_back({&rule, graph_.make(Op::LessOrEqual, low, high),
                                         graph_.make(Op::Subtract, high, low), now});
                }
            }
        } else {
            subject_->refuse(fmt::format(
                "the event on line {}, whose condition holds only for an instant", rule.line));
        }
    }
}

std::string Listing::claim(std::string_view wish) {
    std::string plain;
    for (const char32_t character : language::decodeUtf8(wish)) {
        const std::string letter = language::encodeUtf8({&character, 1});
        const bool legal =
            character < 0x80 && (language::isLetter(character) || language::isDigit(character));
        plain += legal           ? letter
                 : letter == "'" ? "_dot"
                 : letter == "[" ? "_"
                                 : language::greekWord(letter);
    }
    plain.insert(0, plain.empty() || plain[0] < 'A' || plain[0] == '_' ? "v" : "");
    for (int round = 0;; ++round) {
        const std::string ending = round == 0 ? "" : round == 1 ? "_" : fmt::format("_{}", round);
        std::string name = plain.substr(0, dialect_->longestName - ending.size()) + ending;
        const std::string key = dialect_->ignoresCase ? language::lowerCase(name) : name;
        if (dialect_->reserved.find(" " + key + " ") == std::string_view::npos &&
            !language::findBuiltInFunction(key) && taken_.insert(key).second) {
            return name;
        }
    }
}

std::string Listing::usage(const std::string& name) const {
    return dialect_->definesFunctions
               ? fmt::format("{}(t, {})", name,
                             fmt::join(mapped(variables, &Definition::name), ", "))
               : fmt::format(fmt::runtime(dialect_->name), name);
}

std::string Listing::number(double value) const {
    if (!std::isfinite(value)) {
        subject_->refuse("a constant that is infinite or undefined");
    }
    return fmt::format(fmt::runtime(dialect_->number), exactText(value));
}

Listing::Text Listing::leaf(const Node& node) const {
    if (node.op == Op::Time) {
        return {std::string(dialect_->time)};
    }
    if (node.op == Op::Variable || node.op == Op::Parameter) {
        return {fmt::format(fmt::runtime(dialect_->name),
                            (node.op == Op::Variable ? variables : parameters)[node.index].name)};
    }
    const double value =
        node.op == Op::Constant ? node.value : subject_->conditions->start[node.index];
    return {number(value),
            std::signbit(value) && dialect_->infix ? Binding::Negation : Binding::Atom};
}

std::optional<Listing::Text> Listing::arithmetic(const Node& node) const {
    const auto operand = [&](std::size_t i, Binding least) {
        return printed_.at(node.operands.at(i)).value.atLeast(least);
    };
    switch (dialect_->infix ? node.op : Op::Constant) {
    case Op::Negate:
        return Text{"-" + operand(0, Binding::Product), Binding::Negation};
    case Op::Add:
    case Op::Subtract:
        return Text{operand(0, Binding::Negation) + (node.op == Op::Add ? " + " : " - ") +
                        operand(1, Binding::Product),
                    Binding::Sum};
    case Op::Multiply:
    case Op::Divide: {
        // -a*b needs no brackets, but must get them wherever -a would.
        const Text& first = printed_.at(node.operands[0]).value;
        const bool negative = first.binding == Binding::Negation;
        return Text{(negative ? first.text : first.atLeast(Binding::Product)) +
                        (node.op == Op::Divide ? "/" : "*") + operand(1, Binding::Power),
                    negative ? Binding::Negation : Binding::Product};
    }
    default:
        return std::nullopt;
    }
}

std::string Listing::applied(Op op, const std::array<Text, 3>& operands) const {
    const auto& [a, b, c] = operands;
    const auto pattern = dialect_->patterns.find(op);
    if (pattern == dialect_->patterns.end()) {
        return fmt::format(
            fmt::runtime(dialect_->call), functionName(op),
            arity(op) == 1 ? a.text : a.text + (dialect_->infix ? ", " : "") + b.text);
    }
    if (pattern->second.empty()) {
        subject_->refuse(fmt::format("the function {}", functionName(op)));
    }
    return fmt::format(fmt::runtime(pattern->second), a.text, b.text, c.text,
                       a.atLeast(Binding::Atom), b.atLeast(Binding::Atom),
                       c.atLeast(Binding::Atom));
}

Listing::Printed Listing::print(const Node& node) const {
    std::optional<Text> text = arity(node.op) == 0 ? leaf(node) : arithmetic(node);
    if (!text) {
        std::array<Text, 3> operands;
        for (std::size_t i = 0; i < node.usedOperands().size(); ++i) {
            const Printed& operand = printed_.at(node.operands.at(i));
            const bool asCondition =
                node.op == Op::Select ? i == 0 : isLogical(node.op) && !isComparison(node.op);
            operands.at(i) = asCondition ? Text{operand.condition, Binding::Sum} : operand.value;
        }
        if (node.op == Op::Lookup) {
            const Staircase* list = Staircase::find(graph_[node.operands[1]].value);
            if (list == nullptr) {
                subject_->refuse("an input that has no values");
            }
            if (!dialect_->patterns.contains(Op::Lookup)) {
                subject_->refuse(
                    fmt::format("a table of more than {} points", mostPointsWrittenOut));
            }
            operands[1].text = fmt::to_string(fmt::join(list->knots(), ", "));
            operands[2].text = fmt::to_string(fmt::join(list->values(), ", "));
        }
        text = {applied(node.op, operands), node.op == Op::Power ? Binding::Power : Binding::Atom};
    }
    if (isLogical(node.op)) {
        return {{fmt::format(fmt::runtime(dialect_->truth), text->text)}, text->text};
    }
    return {*text, applied(Op::NotEqual, {*text, {number(0)}})};
}

}  // namespace meander::exporting

#include "io/xpp/events.h"

#include <algorithm>
#include <cmath>

#include "io/xpp/formula_reader.h"
#include "model/language/characters.h"
#include "model/language/formula_tree.h"
#include "model/writing/formula_text.h"

namespace meander::xpp {
namespace {

using Kind = Statement::Kind;

/// `v - 1` against 0 becomes v against 1.
Formula compared(Formula left, const char* relation) {
    Formula right = numberFormula(0);
    if (left.kind == Formula::Kind::Sum && left.operands.size() == 2 &&
        left.operands[1].kind == Formula::Kind::Negation) {
        std::vector<Formula> terms = std::move(left.operands);
        left = std::move(terms[0]);
        right = std::move(terms[1].operands[0]);
    }
    return {Formula::Kind::Relation, relation, {std::move(left), std::move(right)}};
}

/// XPPAUT sets variables one after another, so a later formula sees an earlier one's result. It
/// sets parameters last, and leaves fixed quantities as they were. In the model text all right
/// sides use the values from before the event, so the earlier results are written into them.
struct Rule {
    const Statement* first = nullptr;
    EventFormulas formulas;
    Replacements variables;
    std::map<std::string, std::size_t> places;  ///< Of each name among the assignments.
    EventManner manner;
    bool dormant = false;
};

class EventTranslator {
public:
    EventTranslator(const Options& options, const Symbols& symbols, Survey& survey,
                    Translator& translator, Messages& messages)
        : options_(options),
          symbols_(symbols),
          survey_(survey),
          translator_(translator),
          messages_(messages) {}

    Events run(const std::vector<Statement>& statements) && {
        listStarts();
        for (const Statement& statement : statements) {
            for (const Item& item : statement.items) {
                if (statement.kind == Kind::Event) {
                    setters_[language::lowerCase(item.name)].insert(&statement);
                }
            }
        }
        for (const Statement& statement : statements) {
            if (statement.kind == Kind::Event) {
                translate(statement);
            }
        }
        for (const auto& [condition, rule] : rules_) {
            if (rule.formulas.stops || !rule.formulas.assignments.empty()) {
                events_.lines[rule.first] =
                    (rule.dormant ? "# " : "") + eventText(rule.formulas, rule.manner);
            }
        }
        return std::move(events_);
    }

private:
    /// Plain numbers come first, since an array's formula may use them.
    void listStarts() {
        Replacements& starts = events_.starts;
        starts["t"] = numberFormula(options_.start());
        std::vector<const Symbol*> arrays;
        for (const Symbol& symbol : symbols_.all()) {
            const bool array =
                symbol.startStatement != nullptr && symbol.startStatement->startsArray;
            if (symbol.is(Kind::Rate)) {
                starts[symbol.key] = array ? numberFormula(0) : symbol.start;
            }
            if (array) {
                arrays.push_back(&symbol);
            }
        }
        std::ranges::sort(arrays, {}, &Symbol::startStatement);
        for (const Symbol* symbol : arrays) {
            starts[symbol->key] =
                translator_.frozen(symbol->start, symbol->startStatement->line, starts);
        }
    }

    Formula read(const std::string& text, const Statement& event) const {
        return readFormula(text, event, symbols_, messages_);
    }

    void translate(const Statement& event) {
        const Formula condition = read(event.body, event);
        const Sample sample = survey_.sample(condition, event.line);
        if (event.sign == 0 && std::abs(sample.value) < 5e-16) {
            if (!sample.readsTime && !sample.readsState) {
                messages_.refuse(event.line,
                                 "a global that acts after every step is not supported");
            }
            applyAtStart(event);
            if (condition == Formula{Formula::Kind::Name, "t"}) {
                return;
            }
        }
        if (options_.discrete) {
            messages_.refuse(event.line,
                             "global is not supported in a difference equation, where XPPAUT acts "
                             "between the steps; write if(…)then(…)else(…) in the equation");
        }
        Formula relation =
            compared(translator_.translated(condition, event.line), event.sign > 0   ? ">="
                                                                    : event.sign < 0 ? "<="
                                                                                     : "==");
        Rule& rule = rules_[formulaText(relation)];
        if (rule.first == nullptr) {
            rule = {&event, {std::move(relation)}};
        }
        if (event.sign == 0) {
            rule.dormant = sample.readsState || !sample.readsTime;
            explainSignZero(event, condition, rule.dormant);
        }
        for (const Item& item : event.items) {
            assign(item, event, rule);
        }
    }

    [[nodiscard]] bool isSetByAnother(const Formula& formula, const Statement& event) const {
        return anyPart(formula, [&](const Formula& part) {
            const auto setters = setters_.find(part.text);
            return setters != setters_.end() && setters->second != std::set{&event};
        });
    }

    /// With sign 0, XPPAUT acts only where a step ends with the condition at exactly zero. Time
    /// often does that, and a variable all but never.
    void explainSignZero(const Statement& event, const Formula& condition, bool dormant) {
        if (dormant && isSetByAnother(condition, event)) {
            messages_.refuse(event.line,
                             "a global with sign 0 that waits for another to set a value is not "
                             "supported; give it the sign 1 or -1");
        }
        messages_.notice(event.line,
                         dormant ? "with sign 0, XPPAUT does not act as the condition passes "
                                   "through zero, so this event is only a comment"
                                 : "this event acts each time its condition is zero; with sign 0, "
                                   "XPPAUT acts only if a step ends exactly there");
    }

    /// Null for XPPAUT's own switches.
    [[nodiscard]] const Symbol* targetOf(const Item& item, const Statement& event) const {
        const Symbol* target = symbols_.find(item.name);
        const std::string key = language::lowerCase(item.name);
        const bool own =
            target == nullptr && (key == "out_put" || key == "arret" || key == "no_interp");
        if (!own &&
            (target == nullptr || !(target->is(Kind::Rate) || target->is(Kind::Parameter)))) {
            messages_.refuse(event.line, cited(item.name) +
                                             " is not a variable or a parameter, "
                                             "so global cannot set it");
        }
        return target;
    }

    void assign(const Item& item, const Statement& event, Rule& rule) {
        const Symbol* target = targetOf(item, event);
        const Formula formula = read(*item.value, event);
        if (target == nullptr) {
            readSwitch(language::lowerCase(item.name), formula, event, rule);
            return;
        }
        rule.manner.inTurn |= isSetByAnother(formula, event);
        Formula value = translator_.translated(formula, event.line, rule.variables);
        if (target->is(Kind::Rate)) {
            rule.variables[target->key] = value;
        }
        auto& assignments = rule.formulas.assignments;
        const std::size_t place =
            rule.places.emplace(target->key, assignments.size()).first->second;
        assignments.resize(rule.places.size());
        assignments[place] = {{Formula::Kind::Name, target->name}, std::move(value)};
    }

    void readSwitch(const std::string& name, const Formula& formula, const Statement& event,
                    Rule& rule) {
        if (name == "no_interp") {
            messages_.notice(event.line, "no_interp is passed over: the event acts at its instant");
        } else if (name == "arret") {
            const Sample sample = survey_.sample(formula, event.line);
            if (sample.readsState || sample.readsTime || sample.readsParameter) {
                messages_.refuse(event.line, "arret is supported only with a plain number");
            }
            rule.formulas.stops |= sample.value > 0;
        }
    }

    void applyAtStart(const Statement& event) {
        for (const Item& item : event.items) {
            const Symbol* target = targetOf(item, event);
            if (target != nullptr && target->is(Kind::Rate)) {
                events_.starts[target->key] =
                    translator_.frozen(read(*item.value, event), event.line, events_.starts);
            } else if (target != nullptr || language::lowerCase(item.name) == "arret") {
                messages_.refuse(event.line,
                                 "a global that acts at the start can set only "
                                 "variables, and not " +
                                     cited(item.name));
            }
        }
        messages_.notice(event.line, "this global acts at the start, so it gives the start values");
    }

    const Options& options_;
    const Symbols& symbols_;
    Survey& survey_;
    Translator& translator_;
    Messages& messages_;
    std::map<std::string, std::set<const Statement*>> setters_;
    std::map<std::string, Rule> rules_;  ///< By the text of the condition.
    Events events_;
};

}  // namespace

Events translateEvents(const std::vector<Statement>& statements, const Options& options,
                       const Symbols& symbols, Survey& survey, Translator& translator,
                       Messages& messages) {
    return EventTranslator(options, symbols, survey, translator, messages).run(statements);
}

}  // namespace meander::xpp

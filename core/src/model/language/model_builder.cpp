#include "model/language/model_builder.h"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "model/language/data_lines.h"
#include "model/language/event_reader.h"
#include "model/language/implicit_rate.h"
#include "model/language/lowering.h"
#include "model/language/notices.h"
#include "model/language/presentation.h"
#include "model/language/settings.h"
#include "model/language/start_time.h"
#include "model/language/start_values.h"
#include "model/language/term_notation.h"

namespace meander::language {
namespace {

using Kind = Statement::Kind;

class ModelBuilder {
public:
    ModelBuilder(const Script& script, Report& report)
        : report_(report),
          scope_(script, report),
          statements_(script.statements),
          bodies_(statements_.size()),
          ranges_(statements_.size()),
          lowering_(scope_, bodies_, dynamics_.graph),
          numbers_(scope_, report, [this](const Expression& given) { return valueOf(given); }) {}

    std::optional<Model> run() && {
        forEachStatement(&ModelBuilder::readBody);
        for (const StatementId id : definitionOrder(statements_, bodies_, report_)) {
            report_.attempt([&] { define(id); });
        }
        definitionsAreFaulty_ = report_.hasErrors();
        listVariables();
        listValues();
        if (scope_.discrete()) {
            resolveTerms();
        }
        forEachStatement(&ModelBuilder::applyRange);
        if (!model_.discrete && (model_.spanIsGiven || !report_.hasErrors())) {
            settleStartTime(scope_, bodies_, report_, model_);
        }
        forEachStatement(&ModelBuilder::applySettings);
        for (std::size_t i = 0; model_.discrete && i < model_.variables.size(); ++i) {
            model_.variables[i].region = model_.variables[scope_.variables()[i].sequence].region;
        }
        model_.timeDependent = std::ranges::any_of(
            dynamics_.rates, [&](NodeId rate) { return dynamics_.graph[rate].dependence.time; });
        if (model_.variables.empty() && !report_.hasErrors()) {
            report_.add({.message = "the model has no equation; write one such as dx/dt = -x"});
        }
        if (model_.discrete && !report_.hasErrors()) {
            report_.attempt([&] { lowering_.recurrences().refuseSurplusTerms(dynamics_); });
        }
        if (report_.hasErrors()) {
            return std::nullopt;
        }
        noticeOmissions(scope_, model_.startTime, report_);
        if (!model_.discrete) {
            noticeInstantsInRates(scope_, lowering_.equalities(), dynamics_, report_);
        }
        if (!model_.inputs.empty()) {
            markDrivingInputs(model_, dynamics_);
        }
        listTables();
        model_.timeName = scope_.timeName();
        model_.equations = typesetEquations(scope_, std::move(bodies_));
        model_.dynamics = std::make_shared<const Dynamics>(std::move(dynamics_));
        noticeEventsThatHold(scope_, model_, report_);
        return std::move(model_);
    }

private:
    void forEachStatement(void (ModelBuilder::*step)(StatementId)) {
        for (StatementId id = 0; id < statements_.size(); ++id) {
            report_.attempt([&] { (this->*step)(id); });
        }
    }

    void readBody(StatementId id) {
        const Statement& statement = statements_[id];
        Cursor cursor = statement.body();
        if (statement.kind == Kind::Setting || statement.kind == Kind::Preset ||
            statement.kind == Kind::Event || statement.kind == Kind::Observe) {
            return;
        }
        if (statement.kind == Kind::Input) {
            bodies_[id] = readInput(statement, model_);
            return;
        }
        if (statement.kind == Kind::Range) {
            ranges_[id] = cursor;
            return;
        }
        refuseSettingWithEquals(statement, scope_);
        Expression body = statement.implicit
                              ? parseImplicitRate(cursor, id, scope_, report_)
                              : parseExpression(cursor, scope_, report_, statement.arguments);
        if ((statement.kind == Kind::Value || statement.kind == Kind::Start) &&
            cursor.peek().is("in")) {
            ranges_[id] = cursor;
        } else {
            cursor.expectEnd();
        }
        bodies_[id] = std::move(body);
    }

    void define(StatementId id) {
        const Statement& statement = statements_[id];
        lowering_.define(id);
        if (statement.kind == Kind::Function) {
            return;
        }
        const Node& node = dynamics_.graph[*lowering_.nodeOf(id)];
        const TextPlace place = bodies_[id]->place;
        if (node.op == Op::Constant) {
            requireFinite(node.value, place);
        }
        if (node.dependence.variables && statement.kind == Kind::Start) {
            fail(place,
                 "a start value cannot depend on a variable; write x(0) for the start "
                 "value of a variable x");
        }
        if (node.dependence.variables && statement.kind == Kind::Exact) {
            fail(place,
                 "an exact solution cannot depend on a variable: it is a formula of time, "
                 "parameters and start values such as x(0)");
        }
    }

    /// A stand-in for a faulty definition, so that the other statements can still be checked.
    NodeId nodeOf(StatementId id) const { return lowering_.nodeOf(id).value_or(zero_); }

    void listVariables() {
        const auto& variables = scope_.variables();
        for (std::size_t i = 0; i < variables.size(); ++i) {
            const auto& [name, rate, start, exact, sequence, offset] = variables[i];
            const bool highest = i + 1 == variables.size() || variables[i + 1].rate != rate;
            std::string comment = name.ends_with('\'') ? "" : statements_[rate].comment;
            if (comment.empty() && start) {
                comment = statements_[*start].comment;
            }
            model_.variables.push_back({naming(name, comment)});
            dynamics_.rates.push_back(
                highest || scope_.discrete() ? nodeOf(rate) : dynamics_.graph.variable(i + 1));
            dynamics_.startValues.push_back(start ? nodeOf(*start) : zero_);
            dynamics_.exactSolutions.push_back(exact ? lowering_.nodeOf(*exact) : std::nullopt);
            model_.hasExactSolution |= exact.has_value();
        }
    }

    /// Makes a map of the difference equations.
    void resolveTerms() {
        const auto& variables = scope_.variables();
        const int first = scope_.firstIndex();
        Recurrences& recurrences = lowering_.recurrences();
        model_.discrete = true;
        model_.dt = 1;
        model_.span = {1.0 * first, first + 10.0};
        for (std::size_t i = 0; i < variables.size(); ++i) {
            const Variable& present = model_.variables[variables[i].sequence];
            Variable& variable = model_.variables[i];
            variable.auxiliary = variables[i].offset != 0;
            variable.startTerm = Subscript{"", first + variables[i].offset}.on(present.name);
            if (variable.label.empty()) {
                variable.label = present.label;
                variable.unit = present.unit;
            }
            recurrences.define(variables[i].sequence, dynamics_.rates[i]);
        }
        for (std::size_t i = 0; i < variables.size() && !definitionsAreFaulty_; ++i) {
            report_.attempt([&] { dynamics_.rates[i] = recurrences.next(i); });
            definitionsAreFaulty_ = report_.hasErrors();
        }
        for (std::size_t i = 0; i < model_.quantities.size() && !definitionsAreFaulty_; ++i) {
            const Statement& statement =
                statements_[scope_.find(model_.quantities[i].name)->definition];
            NodeId& node = dynamics_.quantities[i];
            report_.attempt([&] { node = recurrences.resolved(node, statement.place); });
        }
    }

    void listValues() {
        std::vector<double> values;
        for (StatementId id = 0; id < statements_.size(); ++id) {
            const Statement& statement = statements_[id];
            const Symbol* symbol = scope_.find(statement.name);
            if ((statement.kind != Kind::Value && statement.kind != Kind::Input) ||
                symbol == nullptr || symbol->definition != id) {
                continue;
            }
            const Node& node = dynamics_.graph[nodeOf(id)];
            const Naming names = naming(statement.name, statement.comment);
            if (symbol->kind == Symbol::Kind::Parameter) {
                model_.parameters.push_back({names, node.value, sliderRange(node.value)});
                values.push_back(node.value);
            } else if (symbol->kind == Symbol::Kind::Quantity) {
                model_.quantities.push_back({names, !node.dependence.changesInRun()});
                dynamics_.quantities.push_back(nodeOf(id));
            }
        }
        written_.emplace(dynamics_, 0, std::move(values),
                         std::vector<std::optional<double>>(model_.variables.size()));
    }

    void listTables() {
        dynamics_.tables = lowering_.tables();
        auto statement = statements_.begin();
        for (TypedTable& table : dynamics_.tables) {
            const TextPlace at = table.places[0][0];
            while (statement + 1 != statements_.end() &&
                   std::pair(statement[1].place.line, statement[1].place.column) <
                       std::pair(at.line, at.column)) {
                ++statement;
            }
            table.owner = statement->name;
        }
    }

    double valueOf(const Expression& expression) {
        const NodeId node = lowering_.lower(expression.code);
        const Dependence dependence = dynamics_.graph[node].dependence;
        if (dependence.changesInRun()) {
            fail(expression.place, "this must be constant: it cannot use time or a variable");
        }
        if (dependence.settings && definitionsAreFaulty_) {
            throw Mistake{};
        }
        return written_->ofNode(node);
    }

    void claim(std::string subject, TextPlace place) {
        const auto [entry, added] = claimed_.try_emplace(std::move(subject), place.line);
        if (!added) {
            fail(place, fmt::format("{} is already given on line {}", entry->first, entry->second));
        }
    }

    void applyRange(StatementId id) {
        if (!ranges_[id]) {
            return;
        }
        const Statement& statement = statements_[id];
        const Symbol* symbol = scope_.find(statement.name);
        const Range range =
            numbers_.range(*ranges_[id], statement.name == scope_.timeName() && !model_.discrete);
        ranges_[id]->expectEnd();
        if (symbol == nullptr) {
            scope_.refuse(statement.name, statement.place,
                          scope_.timeName() + ", a variable or a parameter, so it has no range");
        }
        claim("the range of " + statement.name, statement.place);
        if (symbol->kind == Symbol::Kind::Time) {
            if (model_.discrete &&
                (range.low != scope_.firstIndex() || range.high != std::floor(range.high))) {
                fail(statement.place,
                     fmt::format("the span of a difference equation runs over whole numbers from "
                                 "its start terms, as in {} in [{}, {}]",
                                 statement.name, scope_.firstIndex(),
                                 std::max(std::ceil(range.high), scope_.firstIndex() + 1.0)));
            }
            model_.backwards = range.low > range.high;
            model_.span = model_.backwards ? Range{range.high, range.low} : range;
            model_.spanIsGiven = true;
        } else if (symbol->kind == Symbol::Kind::Variable) {
            model_.variables[symbol->index].region = range;
        } else if (symbol->kind == Symbol::Kind::Parameter) {
            Parameter& parameter = model_.parameters[symbol->index];
            parameter.range = {std::min(range.low, parameter.value),
                               std::max(range.high, parameter.value)};
        } else {
            fail(statement.place, fmt::format("{} is a formula of other names, so it has no slider "
                                              "and takes no range",
                                              statement.name));
        }
    }

    /// Comes after the ranges, since presets are checked against the span.
    void applySettings(StatementId id) {
        const Statement& statement = statements_[id];
        if (statement.kind == Kind::Setting) {
            if (statement.name != "about" && statement.name != "nonnegative") {
                claim(fmt::format("'{}:'", statement.name), statement.place);
            }
            applySetting(statement, scope_, numbers_, model_);
        } else if (statement.kind == Kind::Event) {
            readEvent(statement, scope_, lowering_, report_, model_, dynamics_);
        } else if (statement.kind == Kind::Observe) {
            claim("how " + statement.name + " is observed", statement.place);
            readObserveLine(statement, scope_, lowering_, report_, model_, dynamics_);
        } else if (statement.kind == Kind::Preset) {
            claim(fmt::format("the preset \"{}\"", statement.name), statement.place);
            model_.presets.push_back(readPreset(statement, scope_, numbers_, model_));
        }
    }

    Report& report_;
    Scope scope_;
    const std::vector<Statement>& statements_;
    Bodies bodies_;
    std::vector<std::optional<Cursor>> ranges_;  ///< At the `in` of each statement that has one.
    Dynamics dynamics_;
    NodeId zero_ = dynamics_.graph.constant(0);
    Lowering lowering_;
    NumberReader numbers_;
    std::optional<ValuesAtStart> written_;
    std::map<std::string, int> claimed_;  ///< The line of each thing that may be given only once.
    bool definitionsAreFaulty_ = false;
    Model model_;
};

}  // namespace

std::optional<Model> buildModel(const Script& script, Report& report) {
    return ModelBuilder(script, report).run();
}

}  // namespace meander::language

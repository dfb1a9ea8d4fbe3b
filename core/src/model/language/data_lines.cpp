#include "model/language/data_lines.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <set>

#include "model/transforms/transform.h"

namespace meander::language {
namespace {

using Distribution = ObservationModel::Distribution;

Distribution readDistribution(Cursor& cursor, const Statement& statement) {
    if (!cursor.peek().isForeign("~") && !cursor.peek().isForeign("∼")) {
        fail(cursor.peek().place,
             fmt::format("write how the column arises after a ~, as in observe {} ~ poisson(N); a "
                         "name with spaces goes in double quotes",
                         statement.name),
             cursor.peek().is("=") ? "~" : "");
    }
    cursor.take();
    const Token& name = cursor.take();
    const std::optional<Distribution> found = findDistribution(name.text);
    if (!found || !cursor.accept("(")) {
        fail(name.place, fmt::format("expected one of {}", fmt::join(distributionForms, ", ")));
    }
    return *found;
}

/// Empty unless the formula names just one variable or quantity that changes in a run.
std::string subjectOf(const Formula& mean, const Model& model) {
    std::set<std::string> names;
    forEachPart(mean, [&](const Formula& part) {
        const std::string name = part.text.substr(0, part.text.find('['));
        const auto quantity = model.quantityIndex(name);
        if (part.kind == Formula::Kind::Name && !model.inputIndex(name) &&
            (model.variableIndex(name) || (quantity && !model.quantities[*quantity].constant))) {
            names.insert(name);
        }
    });
    return names.size() == 1 ? *names.begin() : "";
}

/// Has the rule take each input at the present time from the observed row.
void readInputsFromRow(const Model& model, Graph& graph, ObservationRule& rule,
                       ObservationModel& observer) {
    const auto made = substituted(graph, rule.arguments, [&](NodeId id) -> std::optional<NodeId> {
        const std::optional<std::size_t> input = inputOf(graph, id);
        if (!input || graph[graph[id].operands[0]].op != Op::Time) {
            return {};
        }
        observer.inputs.push_back(*input);
        observer.spreadInput = id == rule.arguments[1] ? input : observer.spreadInput;
        return graph.parameter(model.parameters.size() + *input);
    });
    std::ranges::copy(made, rule.arguments.begin());
}

}  // namespace

Expression readInput(const Statement& statement, Model& model) {
    Cursor cursor = statement.body();
    const bool stepwise = cursor.accept(",") && cursor.accept("stepwise");
    if (!cursor.atEnd()) {
        fail(cursor.peek().place,
             fmt::format("each input has its own line: input {0}, or input {0}, stepwise",
                         statement.name));
    }
    model.inputs.push_back({statement.name, stepwise});
    return {.code = {{.kind = Instruction::Kind::Input, .index = model.inputs.size() - 1}},
            .place = statement.place};
}

void readObserveLine(const Statement& statement, const Scope& scope, Lowering& lowering,
                     Report& report, Model& model, Dynamics& dynamics) {
    Cursor cursor = statement.body();
    ObservationModel observer{statement.name, readDistribution(cursor, statement)};
    observer.line = statement.place.line;
    const std::string_view form =
        distributionForms.at(static_cast<std::size_t>(observer.distribution));
    observer.formula = {Formula::Kind::Call, std::string(form.substr(0, form.find('(')))};
    const auto need = [&](std::string_view symbol) {
        if (!cursor.accept(symbol)) {
            fail(cursor.peek().place, fmt::format("expected '{}': write {}", symbol, form));
        }
    };
    const std::size_t count = observer.distribution == Distribution::Poisson ? 1 : 2;
    ObservationRule rule{{0, dynamics.graph.constant(0)}};
    for (std::size_t k = 0; k < count; ++k) {
        Expression argument = parseExpression(cursor, scope, report);
        need(k + 1 < count ? "," : ")");
        rule.arguments.at(k) = lowering.lowerObserved(
            argument.code, rule.changes, model.parameters.size() + model.inputs.size());
        observer.formula.operands.push_back(std::move(argument.formula));
    }
    cursor.expectEnd();
    if (model.inputIndex(observer.name)) {
        fail(statement.place,
             fmt::format("{} is an input, so it cannot also be observed", observer.name));
    }
    const bool binomial = observer.distribution == Distribution::Binomial;
    if (binomial) {
        std::swap(rule.arguments[0], rule.arguments[1]);
    }
    for (const std::span<NodeId> list :
         {std::span<NodeId>(rule.arguments), std::span<NodeId>(rule.changes)}) {
        for (NodeId& id : list) {
            id = scope.discrete() && !report.hasErrors()
                     ? lowering.recurrences().resolved(id, statement.place)
                     : id;
        }
    }
    readInputsFromRow(model, dynamics.graph, rule, observer);
    const Formula& mean = observer.formula.operands[binomial ? 1 : 0];
    observer.subject = subjectOf(mean, model);
    observer.direct = !binomial && !observer.subject.empty() && mean.kind == Formula::Kind::Name &&
                      (mean.text == observer.subject ||
                       mean.text == fmt::format("{}[{}]", observer.subject, scope.timeName()));
    observer.perInterval = !rule.changes.empty();
    model.observed.push_back(std::move(observer));
    dynamics.observed.push_back(std::move(rule));
}

void markDrivingInputs(Model& model, Dynamics& dynamics) {
    std::set<const NodeId*> own;
    for (Input& input : model.inputs) {
        input.drivesRun = false;
        own.insert(&dynamics.quantities[*model.quantityIndex(input.name)]);
    }
    std::vector<NodeId> roots;
    for (const NodeId* formula : dynamics.formulas()) {
        roots.insert(roots.end(), own.contains(formula) ? 0 : 1, *formula);
    }
    for (const NodeId id : dynamics.graph.reachableFrom(roots)) {
        if (const std::optional<std::size_t> input = inputOf(dynamics.graph, id)) {
            model.inputs[*input].drivesRun = true;
        }
    }
}

}  // namespace meander::language

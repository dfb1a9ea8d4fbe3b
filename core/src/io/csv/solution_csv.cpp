#include <fmt/format.h>

#include <ostream>

#include "meander/csv.h"
#include "run/solve/driver.h"

namespace meander {
namespace {

struct Column {
    enum Source : std::size_t { Variable, Quantity, Parameter };

    std::string_view name;
    Source source = Variable;
    std::size_t index = 0;
};

Column columnNamed(const Model& model, std::string_view name) {
    if (const auto index = model.variableIndex(name)) {
        return {name, Column::Variable, *index};
    }
    if (const auto index = model.quantityIndex(name)) {
        return {name, Column::Quantity, *index};
    }
    if (const auto index = model.parameterIndex(name)) {
        return {name, Column::Parameter, *index};
    }
    throw InputError(
        fmt::format("The column '{}' is not a variable, a quantity or a parameter.", name));
}

std::vector<Column> chooseColumns(const Model& model, std::span<const std::string> names) {
    std::vector<Column> columns;
    for (const std::string& name : names) {
        if (name != model.timeName) {  // Time comes first in any case.
            columns.push_back(columnNamed(model, name));
        }
    }
    if (names.empty()) {
        for (std::size_t i = 0; i < model.variables.size(); ++i) {
            if (!model.variables[i].auxiliary) {
                columns.push_back({model.variables[i].name, Column::Variable, i});
            }
        }
        for (std::size_t i = 0; i < model.quantities.size(); ++i) {
            columns.push_back({model.quantities[i].name, Column::Quantity, i});
        }
    }
    return columns;
}

}  // namespace

RunSummary writeSolutionCsv(std::ostream& out, const System& system, const Conditions& conditions,
                            const SolveOptions& options, std::span<const std::string> columns,
                            const Supervision& supervision) {
    const std::vector<Column> chosen = chooseColumns(system.model(), columns);
    checkSolveOptions(system, conditions, options);
    CsvWriter csv(out);
    csv.text(system.model().timeName);
    for (const Column& column : chosen) {
        csv.text(column.name);
    }
    csv.endRow();

    // There is no point in solving on for a stream that has failed.
    std::stop_source stop;
    const std::stop_callback forward(supervision.stop, [&] { stop.request_stop(); });
    const auto writeRow = [&](double time, std::span<const double> variables,
                              std::span<const double> quantities,
                              std::span<const double> parameters) {
        const std::array<std::span<const double>, 3> sources{variables, quantities, parameters};
        csv.number(time);
        for (const Column& column : chosen) {
            csv.number(sources[column.source][column.index]);
        }
        csv.endRow();
        if (!out) {
            stop.request_stop();
        }
    };
    return streamFullRows(system, conditions, options, system.model().backwards, writeRow,
                          {stop.get_token(), supervision.progress});
}

}  // namespace meander

#include "meander/fit.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <iostream>

#include "cli/data_flags.h"
#include "cli/json_reports.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

std::optional<double> readBound(const std::string& text) {
    return text.empty() ? std::nullopt : std::optional(flags::readNumber("--bounds", text));
}

void addBounds(std::vector<FreeValue>& free, const std::string& given) {
    const std::size_t equals = given.find('=');
    const std::size_t colon = given.find(':', equals);
    if (colon == std::string::npos) {
        throw InputError(fmt::format("--bounds takes NAME=LO:HI, not '{}'.", given));
    }
    const std::string name = given.substr(0, equals);
    const auto value = std::ranges::find(free, name, &FreeValue::name);
    if (value == free.end()) {
        throw InputError(fmt::format("--bounds names '{}', which --free does not list.", name));
    }
    value->low = readBound(given.substr(equals + 1, colon - equals - 1));
    value->high = readBound(given.substr(colon + 1));
}

FitOptions readOptions(const Request& request, const Problem& problem) {
    FitOptions options;
    for (const std::string& list : request.values("--free")) {
        for (const std::string& name : flags::splitList(list)) {
            options.free.push_back({name, std::nullopt, std::nullopt});
        }
    }
    // A document's own data come with their way of being fitted.
    const bool saved = problem.data && !request.value("DATA");
    if (saved && options.free.empty()) {
        options.free = problem.data->free;
    }
    if (options.free.empty()) {
        throw InputError("Name the parameters and start values to estimate with --free a,b,X.");
    }
    for (const std::string& given : request.values("--bounds")) {
        addBounds(options.free, given);
    }
    options.logarithmic = request.own.contains("--log") || (saved && problem.data->logarithmic);
    const Model& model = problem.system.model();
    for (const auto& [name, value] : problem.choices.settings.values) {
        if (const auto index = model.variableIndex(name)) {
            options.heldStarts.push_back(model.variables[*index].name);
        }
    }
    return options;
}

void printCorrelations(const Fit& found) {
    Table table{{"correlation"}};
    for (std::size_t i = 0; i < found.correlations.size(); ++i) {
        table.front().push_back(found.estimates[i].name);
        auto& row = table.emplace_back(1, found.estimates[i].name);
        for (const double value : found.correlations[i]) {
            row.push_back(std::isnan(value) ? "-" : fmt::format("{:.3f}", value));
        }
    }
    std::cout << '\n';
    printTable(table);
}

void printFit(const Fit& found) {
    Table table{{"name", "estimate", "standard error", "95% interval"}};
    for (const auto& [name, value, error, interval] : found.estimates) {
        table.push_back(
            {name, fmt::format("{:.8g}", value),
             error ? fmt::format("{:.3g}", *error) : "undetermined",
             interval ? fmt::format("{:.6g} to {:.6g}", interval->low, interval->high) : "-"});
    }
    printTable(table);
    std::cout << fmt::format("\nResidual sum of squares: {:.8g}\n", found.misfit.rss);
    if (found.correlations.size() > 1) {
        printCorrelations(found);
    }
}

ExitStatus fitToData(const Request& request) {
    const Problem problem = loadProblem(request.shared);
    const FitOptions options = readOptions(request, problem);
    const Observations observations = loadObservations(request, problem);
    if (const flags::Flags& given = request.shared;
        given.method || given.dt || given.rtol || given.atol) {
        tell("--method, --dt, --rtol and --atol have no effect on a fit.");
    }
    const Fit found = fit(problem.system, problem.choices.conditions, observations, options,
                          ProgressLine().supervision());
    if (request.json) {
        printFitJson(found);
    } else {
        printFit(found);
    }
    if (!found.remark.empty()) {
        tell(found.remark);
    }
    return conclude(found.outcome);
}

}  // namespace

Verb fitVerb() {
    return {"fit",
            "Estimate parameters and start values from data",
            fitToData,
            {{"DATA", "FILE", "A table of times and observed values"},
             {"--free", "a,b,X", "The parameters and start values to estimate"},
             {"--bounds", "NAME=LO:HI", "Limits for a free value; either may be left out"},
             {"--log", "", "Compare logarithms"},
             {"--column", "NAME=HEADER", "The column for a variable or named quantity"},
             {"--time", "HEADER", "The column of times"},
             {"--origin", "T", "The table's time or date at which the model starts"},
             {"--decimal", "point|comma", "The table's decimal mark"},
             {"--dates", "day-first|month-first", "The order in the table's dates"}}};
}

}  // namespace meander::cli

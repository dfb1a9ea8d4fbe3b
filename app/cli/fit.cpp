#include "document/requests/fit.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iostream>

#include "cli/data_flags.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

void printFitJson(const Fit& found) {
    Json values = Json::object();
    Json errors = Json::object();
    Json intervals = Json::object();
    Json correlations = Json::object();
    for (const auto& [name, value, error, interval] : found.estimates) {
        values[name] = value;
        errors[name] = orNull(error);
        intervals[name] = interval ? endsOf(*interval) : Json();
    }
    for (std::size_t i = 0; i < found.correlations.size(); ++i) {
        correlations[found.estimates[i].name] =
            valuesByName(found.estimates, found.correlations[i]);
    }
    printJson({{"values", values},
               {"standard_errors", errors},
               {"intervals", intervals},
               {"correlations", correlations},
               {"rss", found.misfit.rss},
               {"identifiable", found.identifiable},
               {"alternatives", found.alternatives},
               {"remark", found.remark}});
}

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

/// A document's own data come with their way of being fitted.
Dataset readWayOfFitting(const Arguments& arguments, const Setup& setup) {
    Dataset data = setup.data && !arguments.value("DATA") ? *setup.data : Dataset{};
    if (arguments.value("--free")) {
        data.free.clear();
    }
    for (const std::string& list : arguments.values("--free")) {
        for (const std::string& name : flags::splitList(list)) {
            data.free.push_back({name});
        }
    }
    if (data.free.empty()) {
        throw InputError("Name the parameters and start values to estimate with --free a,b,X.");
    }
    for (const std::string& given : arguments.values("--bounds")) {
        addBounds(data.free, given);
    }
    data.logarithmic |= arguments.own.contains("--log");
    return data;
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

ExitStatus fitToData(const Arguments& arguments) {
    Setup setup = loadSetup(arguments.shared);
    Dataset data = readWayOfFitting(arguments, setup);
    data.matched = loadData(arguments, setup);
    setup.data = std::make_shared<const Dataset>(data);
    std::optional<FitRequest> request = FitRequest::of(setup);
    if (!request) {
        throw InputError("There are no observations to fit.");
    }
    if (arguments.value("--free")) {
        request->options.free = data.free;  // So that a name that the model lacks is refused.
    }
    if (const flags::Flags& given = arguments.shared;
        given.method || given.dt || given.rtol || given.atol) {
        tell("--method, --dt, --rtol and --atol have no effect on a fit.");
    }
    const Fit found = request->compute(ProgressLine().supervision());
    if (arguments.json) {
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
             {"--column", "NAME=HEADER",
              "The column for a variable or named quantity; repeat it to pool replicates"},
             {"--time", "HEADER", "The column of times"},
             {"--origin", "T", "The table's time or date at which the model starts"},
             {"--decimal", "point|comma", "The table's decimal mark"},
             {"--dates", "day-first|month-first", "The order in the table's dates"}}};
}

}  // namespace meander::cli

#include "document/requests/fit.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iostream>

#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"
#include "flags/data_flags.h"
#include "meander/csv.h"

namespace meander::cli {
namespace {

/// The profile's, if there is one.
Json intervalOf(const Fit& found, const Estimate& estimate) {
    if (const Profile* profile = found.profileOf(estimate.name)) {
        return Json::array({orNull(profile->low), orNull(profile->high)});
    }
    return estimate.interval ? endsOf(*estimate.interval) : Json();
}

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
    Json profiles = Json::object();
    Json derived = Json::object();
    for (const Estimate& quantity : found.derived) {
        derived[quantity.name] = {{"value", quantity.value},
                                  {"interval", intervalOf(found, quantity)}};
    }
    for (const Estimate& estimate : found.estimates) {
        if (found.profileOf(estimate.name) != nullptr) {
            profiles[estimate.name] = intervalOf(found, estimate);
        }
    }
    printJson({{"values", values},
               {"standard_errors", errors},
               {"intervals", intervals},
               {"correlations", correlations},
               {"rss", found.misfit.rss},
               {"identifiable", found.identifiable},
               {"alternatives", found.alternatives},
               {"remark", found.remark},
               {"log_likelihood", found.misfit.logLikelihood},
               {"aic", orNull(found.aic)},
               {"basis", found.basis},
               {"profile_intervals", profiles},
               {"derived", derived}});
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
Dataset readWayOfFitting(const Arguments& arguments, const Setup& setup, bool ownTable) {
    Dataset data = setup.data && !ownTable ? *setup.data : Dataset{};
    if (arguments.value("--free")) {
        data.free.clear();
    }
    for (const std::string flag : {"--free", "--each"}) {
        for (const std::string& list : arguments.values(flag)) {
            for (const std::string& name : flags::splitList(list)) {
                const auto known = std::ranges::find(data.free, name, &FreeValue::name);
                (known != data.free.end() && flag == "--each" ? *known
                                                              : data.free.emplace_back(name))
                    .separate = flag == "--each";
            }
        }
    }
    if (data.free.empty()) {
        throw InputError("Name the parameters and start values to estimate with --free a,b,X.");
    }
    for (const std::string& given : arguments.values("--bounds")) {
        addBounds(data.free, given);
    }
    data.logarithmic |= arguments.own.contains("--log");
    data.profile = arguments.own.contains("--profile");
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

void printFit(const Fit& found, const Model& model) {
    constexpr std::size_t mostCorrelated = 16;
    Table table{{"name", "estimate", "standard error", "95% interval"}};
    table.front().resize(found.profiles.empty() ? 4 : 5, "95% by profile");
    const auto endText = [](std::optional<double> end) {
        return end ? fmt::format("{:.6g}", *end) : "no limit";
    };
    for (const auto* list : {&found.estimates, &found.derived}) {
        for (const auto& [name, value, error, interval] : *list) {
            const Profile* profile = found.profileOf(name);
            table.push_back(
                {name, fmt::format("{:.8g}", value),
                 error ? fmt::format("{:.3g}", *error) : "undetermined",
                 interval ? fmt::format("{:.6g} to {:.6g}", interval->low, interval->high) : "-"});
            table.back().resize(
                table.front().size(),
                profile != nullptr ? endText(profile->low) + " to " + endText(profile->high) : "-");
        }
    }
    printTable(table);
    std::cout << '\n';
    if (model.observed.empty()) {
        std::cout << fmt::format("Residual sum of squares: {:.8g}\n", found.misfit.rss);
    }
    if (found.aic) {
        std::cout << fmt::format("Log-likelihood: {:.8g}; AIC: {:.8g}\n",
                                 found.misfit.logLikelihood, *found.aic);
    }
    if (found.correlations.size() > 1 && found.correlations.size() <= mostCorrelated) {
        printCorrelations(found);
    }
}

ExitStatus fitToData(const Arguments& arguments) {
    flags::Flags given = arguments.shared;
    if (given.data.file && arguments.value("DATA")) {
        throw InputError("Give the table once: as DATA, or with --data.");
    }
    given.data.file = given.data.file ? given.data.file : arguments.value("DATA");
    given.data.wide = arguments.own.contains("--each");
    Setup setup = loadModel(given);
    Dataset data = readWayOfFitting(arguments, setup, given.data.file.has_value());
    data.matched = flags::loadData(given, setup, flags::DataUse::Observations, tell,
                                   ProgressLine().supervision());
    setup.data = std::make_shared<const Dataset>(data);
    supplyInputs(setup);
    std::optional<FitRequest> request = FitRequest::of(setup);
    if (!request) {
        throw InputError("There are no observations to fit.");
    }
    if (arguments.value("--free") || arguments.value("--each")) {
        request->options.free = data.free;  // So that a name that the model lacks is refused.
    }
    if (given.method || given.dt || given.rtol || given.atol) {
        tell("--method, --dt, --rtol and --atol have no effect on a fit.");
    }
    if (data.logarithmic &&
        std::ranges::all_of(data.matched->observations.series, [&](const auto& series) {
            return setup.model().observationModelOf(series.name) != nullptr;
        })) {
        tell("--log has no effect, since observe lines say how the data scatter.");
    }
    request->options.forecastUntil.reset();  // That is for --until to say.
    const Fit found = request->compute(ProgressLine().supervision());
    if (arguments.json) {
        printFitJson(found);
    } else if (arguments.own.contains("--bands")) {
        writeBandsCsv(std::cout, setup.model(), data.matched->observations, found);
    } else {
        printFit(found, setup.model());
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
             {"--each", "a,X", "Further values to estimate, once for each group"},
             {"--profile", "", "Find the intervals from the profile likelihoods too"},
             {"--bands", "", "Write CSV of the 95% bands, as far as the span goes"}}};
}

}  // namespace meander::cli

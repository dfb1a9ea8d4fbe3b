#include <fmt/format.h>

#include <iostream>

#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"
#include "meander/csv.h"

namespace meander::cli {
namespace {

void printDescriptionJson(const Setup& setup) {
    const Model model = withRegions(setup.model(), setup.regions);
    const Conditions conditions = setup.conditions();
    Json regions = Json::object();
    Json nonnegative = Json::array();
    for (const Variable& variable : model.variables) {
        if (variable.nonnegative) {
            nonnegative.push_back(variable.name);
        }
        if (variable.region) {
            regions[variable.name] = endsOf(*variable.region);
        }
    }
    printJson({{"title", model.title},
               {"about", model.about},
               {"variables", arrayOf(model.variables, &Variable::name)},
               {"parameters", valuesByName(model.parameters, conditions.parameters)},
               {"start", valuesByName(model.variables, conditions.start)},
               {"quantities", arrayOf(model.quantities, &Quantity::name)},
               {"span", endsOf(conditions.span)},
               {"start_time", conditions.timeOfStart()},
               {"regions", regions},
               {"nonnegative", nonnegative},
               {"inputs", arrayOf(model.inputs, &Input::name)},
               {"observed", arrayOf(model.observed, &ObservationModel::name)},
               {"method", methodName(setup.method)},
               {"presets", arrayOf(model.presets, &Preset::name)}});
}

std::string meaningOf(const Naming& naming) {
    return naming.unit.empty() ? naming.label : fmt::format("{} [{}]", naming.label, naming.unit);
}

std::string rangeText(std::optional<Range> range) {
    return range ? fmt::format("[{}, {}]", exactText(range->low), exactText(range->high)) : "";
}

void printDescription(const Setup& setup) {
    const Model model = withRegions(setup.model(), setup.regions);
    const Conditions conditions = setup.conditions();
    printIfAny(model.title);
    printIfAny(model.about);
    std::cout << fmt::format("{} in {}{}{}, method {}\n", model.timeName,
                             rangeText(conditions.span), model.timeUnit.empty() ? "" : " ",
                             model.timeUnit, methodName(setup.method));

    const std::string start =
        conditions.startTime ? "at " + exactText(*conditions.startTime) : "start";
    Table variables{{"variable", start, "region", "meaning"}};
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        const Variable& variable = model.variables[i];
        std::string meaning = meaningOf(variable);
        if (variable.nonnegative) {
            meaning += meaning.empty() ? "nonnegative" : ", nonnegative";
        }
        variables.push_back(
            {variable.name, exactText(conditions.start[i]), rangeText(variable.region), meaning});
    }
    Table parameters{{"parameter", "value", "range", "meaning"}};
    for (std::size_t i = 0; i < model.parameters.size(); ++i) {
        const Parameter& parameter = model.parameters[i];
        parameters.push_back({parameter.name, exactText(conditions.parameters[i]),
                              rangeText(parameter.range), meaningOf(parameter)});
    }
    Table quantities{{"quantity", "at the start", "meaning"}};
    const auto values =
        std::ranges::any_of(model.inputs, &Input::isLacking)
            ? std::vector<double>(model.quantities.size(), NAN)
            : setup.system().quantities(conditions, conditions.timeOfStart(), conditions.start);
    for (std::size_t i = 0; i < values.size(); ++i) {
        quantities.push_back({model.quantities[i].name,
                              std::isnan(values[i]) ? "-" : fmt::format("{:.7g}", values[i]),
                              meaningOf(model.quantities[i])});
    }
    Table presets{{"preset"}};
    for (const Preset& preset : model.presets) {
        presets.push_back({preset.name});
    }
    for (const Table& section : {variables, parameters, quantities, presets}) {
        if (section.size() > 1) {
            std::cout << '\n';
            printTable(section);
        }
    }
}

ExitStatus describe(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    if (arguments.json) {
        printDescriptionJson(setup);
    } else {
        printDescription(setup);
    }
    return ExitStatus::Done;
}

}  // namespace

Verb describeVerb() {
    return {"describe", "A model's variables, parameters, quantities and presets", describe};
}

}  // namespace meander::cli

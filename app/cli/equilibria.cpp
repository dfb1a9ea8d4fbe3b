#include "document/requests/equilibria.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

States statesBeyond(const EquilibriumSurvey& survey, std::span<const Range> region) {
    States all = survey.states;
    all.insert(all.end(), survey.negative.begin(), survey.negative.end());
    return statesOutside(std::move(all), region);
}

void printEquilibriaJson(const Model& model, std::span<const Range> region,
                         const EquilibriumSet& found, const EquilibriumSurvey& survey) {
    Json outside = Json::array();
    for (const std::vector<double>& state : statesBeyond(survey, region)) {
        outside.push_back(valuesByName(model.variables, state));
    }
    Json equilibria = Json::array();
    for (const Equilibrium& equilibrium : found.equilibria) {
        const Json eigenvalues = arrayOf(equilibrium.eigenpairs,
                                         [](const Eigenpair& pair) { return partsOf(pair.value); });
        equilibria.push_back({{"state", valuesByName(model.variables, equilibrium.state)},
                              {"jacobian", equilibrium.jacobian},
                              {"eigenvalues", eigenvalues},
                              {"type", typeName(equilibrium.type)},
                              {"stability", stabilityName(equilibrium.stability)},
                              {"explanation", equilibrium.explanation}});
    }
    Json curves = Json::array();
    for (const EquilibriumCurve& curve : found.curves) {
        Json& points = curves.emplace_back(Json::array());
        for (std::size_t k = 0; k < curve.states.size(); ++k) {
            points.push_back({{"state", valuesByName(model.variables, curve.states[k])},
                              {"stability", stabilityName(curve.stabilities[k])}});
        }
    }
    Json totals = Json::array();
    for (const ConservedTotal& total : found.totals) {
        totals.push_back({{"formula", total.formula},
                          {"weights", valuesByName(model.variables, total.weights)},
                          {"value", total.value}});
    }
    printJson({{"regions", valuesByName(model.variables, region, endsOf)},
               {"equilibria", equilibria},
               {"complete", found.complete},
               {"continuum", found.continuum},
               {"curves", curves},
               {"totals", totals},
               {"remark", found.remark},
               {"beyond", outside},
               {"searched", valuesByName(model.variables, survey.bounds, endsOf)},
               {"searched_completely", survey.complete}});
}

std::string eigenvaluesText(const Equilibrium& equilibrium) {
    std::string text;
    for (const Eigenpair& pair : equilibrium.eigenpairs) {
        if (pair.value.imag() < 0) {
            continue;
        }
        text += fmt::format("{}{:.6g}", text.empty() ? "" : ", ", pair.value.real());
        text += pair.value.imag() > 0 ? fmt::format(" ± {:.6g}i", pair.value.imag()) : "";
    }
    return text;
}

std::string stateText(std::span<const double> state) {
    return fmt::format("({:.6g})", fmt::join(state, ", "));
}

void printIsolated(const Model& model, std::span<const Equilibrium> equilibria) {
    Table table{{"#"}};
    for (const Variable& variable : model.variables) {
        table[0].push_back(variable.name);
    }
    table[0].insert(table[0].end(), {"type", "stability", "eigenvalues"});
    std::string explanations;
    for (const Equilibrium& equilibrium : equilibria) {
        std::vector row{std::to_string(table.size())};
        explanations += fmt::format("{}: {}\n", row[0], equilibrium.explanation);
        for (const double value : equilibrium.state) {
            row.push_back(fmt::format("{:.8g}", value));
        }
        row.emplace_back(typeName(equilibrium.type));
        row.emplace_back(stabilityName(equilibrium.stability));
        row.push_back(eigenvaluesText(equilibrium));
        table.push_back(std::move(row));
    }
    printTable(table);
    std::cout << '\n' << explanations;
}

void printFindings(const Model& model, std::span<const Range> region, const EquilibriumSet& found,
                   const EquilibriumSurvey& survey) {
    for (std::size_t i = 0; i < region.size(); ++i) {
        std::cout << fmt::format("{}{} in [{:.6g}, {:.6g}]", i == 0 ? "" : ", ",
                                 model.variables[i].name, region[i].low, region[i].high);
    }
    for (const ConservedTotal& total : found.totals) {
        std::cout << fmt::format("\n{} stays at {:.8g}, its start value.", total.formula,
                                 total.value);
    }
    std::cout << "\n\n";
    if (found.equilibria.empty()) {
        std::cout << (found.continuum ? "No isolated equilibrium was found.\n"
                                      : "No equilibrium was found.\n");
    } else {
        printIsolated(model, found.equilibria);
    }
    for (const EquilibriumCurve& curve : found.curves) {
        std::cout << fmt::format("A curve of equilibria runs from {} to {}.\n",
                                 stateText(curve.states.front()), stateText(curve.states.back()));
    }
    std::cout << '\n' << (found.complete ? "It is proved that the region holds no others.\n" : "");
    std::cout << describeBeyond(model, survey, region) << '\n';
    for (const std::vector<double>& state : statesBeyond(survey, region)) {
        std::cout << "Beyond the region there is one at " << stateText(state) << ".\n";
    }
    printIfAny(found.remark);
}

ExitStatus listEquilibria(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    const Model& model = setup.model();
    EquilibriaRequest request(setup);
    request.survey =
        std::make_shared<const EquilibriumSurvey>(SurveyRequest{request.problem}.compute({}));
    const auto [region, found, separatrices] = request.compute(ProgressLine().supervision());
    if (arguments.json) {
        printEquilibriaJson(model, region, found, *request.survey);
    } else {
        printFindings(model, region, found, *request.survey);
    }
    return conclude(found.outcome);
}

}  // namespace

Verb equilibriaVerb() {
    return {"equilibria", "Every equilibrium in the region, with its type and stability",
            listEquilibria};
}

}  // namespace meander::cli

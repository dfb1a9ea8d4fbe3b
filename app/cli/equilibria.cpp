#include "meander/equilibria.h"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "cli/json_reports.h"
#include "cli/problem.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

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
    std::string text;
    for (const double value : state) {
        text += fmt::format("{}{:.6g}", text.empty() ? "" : ", ", value);
    }
    return "(" + text + ")";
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

void printFindings(const Model& model, std::span<const Range> region, const EquilibriumSet& found) {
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
    std::cout << found.remark << (found.remark.empty() ? "" : "\n");
}

ExitStatus listEquilibria(const Request& request) {
    const Problem problem = loadProblem(request.shared);
    const Model& model = problem.system.model();
    const bool given = std::ranges::all_of(
        model.variables, [](const Variable& variable) { return variable.region.has_value(); });
    const std::vector<Range> region = chooseRegion(problem, !given && !model.timeDependent);
    const EquilibriumSet found = findEquilibria(problem.system, problem.choices.conditions, region,
                                                ProgressLine().supervision());
    if (request.json) {
        printEquilibriaJson(model, region, found);
    } else {
        printFindings(model, region, found);
    }
    return conclude(found.outcome);
}

}  // namespace

Verb equilibriaVerb() {
    return {"equilibria", "Every equilibrium in the region, with its type and stability",
            listEquilibria};
}

}  // namespace meander::cli

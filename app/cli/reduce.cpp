#include <fmt/format.h>

#include <iostream>

#include "cli/json_reports.h"
#include "cli/problem.h"
#include "cli/terminal.h"
#include "meander/csv.h"
#include "meander/scaling.h"

namespace meander::cli {
namespace {

void printMonomials(Table table, const std::vector<Monomial>& monomials) {
    for (const Monomial& monomial : monomials) {
        table.push_back({monomial.name, monomial.text, exactText(monomial.value)});
    }
    if (!monomials.empty()) {
        printTable(table);
        std::cout << '\n';
    }
}

void printScaling(const Scaling& scaling) {
    if (scaling.removed.empty()) {
        std::cout << "No parameter can be scaled away.\n\n";
    } else {
        std::cout << fmt::format("Scaled away: {}\n\n", fmt::join(scaling.removed, ", "));
    }
    printMonomials({{"name", "scale", "value"}}, scaling.scales);
    printMonomials({{"parameter", "group", "value"}}, scaling.groups);
    std::cout << scaling.text;
}

ExitStatus reduce(const Request& request) {
    const Problem problem = loadProblem(request.shared);
    Model model = problem.system.model();
    model.method = problem.choices.options.method;
    model.dt = problem.choices.options.dt;
    ScalingOptions options;
    if (const auto names = request.value("--using")) {
        options.remove = flags::splitList(*names);
    }
    const Scaling scaling = removeDimensions(model, problem.choices.conditions, options);
    if (request.json) {
        printScalingJson(scaling);
    } else {
        printScaling(scaling);
    }
    return ExitStatus::Done;
}

}  // namespace

Verb reduceVerb() {
    return {"reduce",
            "The model without dimensions, with its scales and groups",
            reduce,
            {{"--using", "A,B", "Parameters to scale away; others follow if more can go"}}};
}

}  // namespace meander::cli

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <iostream>

#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"
#include "document/requests/scaling.h"
#include "meander/csv.h"

namespace meander::cli {
namespace {

void printScalingJson(const Scaling& scaling) {
    const auto byName = [](const std::vector<Monomial>& monomials) {
        Json object = Json::object();
        for (const Monomial& monomial : monomials) {
            object[monomial.name] = {{"formula", monomial.text}, {"value", monomial.value}};
        }
        return object;
    };
    printJson({{"removed", scaling.removed},
               {"groups", byName(scaling.groups)},
               {"scales", byName(scaling.scales)},
               {"notes", scaling.notes},
               {"model", scaling.text}});
}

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

ExitStatus reduce(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    ScalingRequest request(setup);
    if (const auto names = arguments.value("--using")) {
        request.options = {flags::splitList(*names)};
    }
    const Scaling scaling = request.compute({});
    if (arguments.json) {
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

#include "meander/bifurcation.h"

#include <fmt/core.h>

#include <algorithm>
#include <iostream>

#include "cli/json_reports.h"
#include "cli/problem.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

ParameterRange readParameterRange(const std::string& text) {
    const Variation variation = flags::readUncountedVariation(text);
    return {variation.name, variation.range, variation.logarithmic};
}

void printDiagram(const Model& model, const ParameterRange& parameter,
                  const BifurcationDiagram& diagram) {
    std::cout << fmt::format("Branches for {} in [{:.6g}, {:.6g}]: {} of {}, {} of cycles.\n\n",
                             parameter.name, parameter.range.low, parameter.range.high,
                             diagram.branches.size(),
                             model.discrete ? "fixed points" : "equilibria", diagram.cycles.size());
    Table table{{"#", "type", parameter.name}};
    for (const Variable& variable : model.variables) {
        table[0].push_back(variable.name);
    }
    table[0].emplace_back("period");
    std::string explanations;
    for (const SpecialPoint& point : diagram.points) {
        std::vector row{std::to_string(table.size()), std::string(typeName(point.type)),
                        fmt::format("{:.9g}", point.value)};
        if (point.criticality != SpecialPoint::Criticality::Unknown) {
            row[1] += fmt::format(" ({})", criticalityName(point.criticality));
        }
        for (const double value : point.state) {
            row.push_back(fmt::format("{:.8g}", value));
        }
        row.push_back(point.period ? fmt::format("{:.8g}", *point.period) : "");
        explanations += fmt::format("{}: {}\n", row[0], point.explanation);
        table.push_back(std::move(row));
    }
    if (diagram.points.empty()) {
        std::cout << "No special point was found.\n";
    } else {
        printTable(table);
        std::cout << '\n' << explanations;
    }
    std::cout << diagram.remark << (diagram.remark.empty() ? "" : "\n");
}

void printPlane(const ParameterRange& first, const ParameterRange& second,
                const ParameterPlane& plane) {
    Table table{{"what", first.name, second.name}};
    const auto addRow = [&](std::string what, Point at) {
        table.push_back(
            {std::move(what), fmt::format("{:.9g}", at.x), fmt::format("{:.9g}", at.y)});
    };
    for (const ParameterPlane::Curve& curve : plane.curves) {
        addRow(fmt::format("{} curve from", typeName(curve.type)), curve.points.front());
        addRow("  to", curve.points.back());
    }
    for (const SpecialPoint& point : plane.points) {
        addRow(std::string(typeName(point.type)), {point.value, point.secondValue.value()});
    }
    for (const ParameterPlane::Region& region : plane.regions) {
        addRow(fmt::format("{} stable around", region.stableStates), region.middle);
    }
    if (plane.curves.empty()) {
        std::cout << "No curve was found.\n";
    }
    if (table.size() > 1) {
        printTable(table);
    }
    std::cout << plane.remark << (plane.remark.empty() ? "" : "\n");
}

ExitStatus drawPlane(const Problem& problem, const ParameterRange& first,
                     const ParameterRange& second, std::span<const Range> region, bool json) {
    const ParameterPlane plane =
        followInTwoParameters(problem.system, problem.choices.conditions, first, second, region,
                              ProgressLine().supervision());
    if (json) {
        printParameterPlaneJson(problem.system.model(), plane);
    } else {
        printPlane(first, second, plane);
    }
    return conclude(plane.outcome);
}

ExitStatus drawDiagram(const Request& request) {
    const Problem problem = loadProblem(request.shared);
    const Model& model = problem.system.model();
    const std::vector<std::string> varied = request.values("--vary");
    if (varied.empty() || varied.size() > 2) {
        throw InputError("A bifurcation diagram needs --vary NAME=LO:HI, once or twice.");
    }
    const ParameterRange parameter = readParameterRange(varied.front());
    const bool given = std::ranges::all_of(
        model.variables, [](const Variable& variable) { return variable.region.has_value(); });
    const std::vector<Range> region = chooseRegion(problem, !given && !model.timeDependent);
    if (varied.size() == 2) {
        return drawPlane(problem, parameter, readParameterRange(varied.back()), region,
                         request.json);
    }
    const Conditions& conditions = problem.choices.conditions;
    BifurcationDiagram diagram = followEquilibria(problem.system, conditions, parameter, region,
                                                  ProgressLine().supervision());
    if (diagram.outcome.completed()) {
        diagram = followCycles(problem.system, conditions, parameter, region, std::move(diagram),
                               ProgressLine().supervision());
    }
    if (request.json) {
        printBifurcationJson(model, diagram);
    } else {
        printDiagram(model, parameter, diagram);
    }
    return conclude(diagram.outcome);
}

}  // namespace

Verb bifurcationVerb() {
    return {.name = "bifurcation",
            .summary = "Branches of equilibria and cycles over a parameter, and where they change",
            .run = drawDiagram,
            .ownFlags = {{"--vary", "NAME=LO:HI[:log]",
                          "The parameter to follow, and its range; twice for a plane of two"}}};
}

}  // namespace meander::cli

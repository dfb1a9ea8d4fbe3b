#include "document/requests/bifurcation.h"

#include <fmt/format.h>

#include <iostream>

#include "analyses/equilibria/survey.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

std::string describeBounds(const Model& model, const DiagramRequest::Result& result) {
    return "Followed for " + describeRanges(model, result.bounds()) + ".";
}

Json specialPointsJson(const Model& model, std::span<const SpecialPoint> points) {
    Json list = Json::array();
    for (const SpecialPoint& point : points) {
        Json entry{{"type", typeName(point.type)},
                   {"value", point.value},
                   {"state", valuesByName(model.variables, point.state)}};
        if (point.type == SpecialPoint::Type::Hopf) {
            entry["criticality"] = criticalityName(point.criticality);
        }
        if (point.secondValue) {
            entry["second_value"] = *point.secondValue;
        }
        if (point.period) {
            entry["period"] = *point.period;
        }
        entry["explanation"] = point.explanation;
        list.push_back(std::move(entry));
    }
    return list;
}

void printBifurcationJson(const Model& model, const DiagramRequest::Result& result,
                          std::span<const SpecialPoint> beyond) {
    const BifurcationDiagram& diagram = result.diagram;
    Json branches = Json::array();
    for (const EquilibriumBranch& branch : diagram.branches) {
        branches.push_back({{"values", branch.values},
                            {"states", valuesByName(model.variables, branch.variables)},
                            {"stabilities", arrayOf(branch.stabilities, stabilityName)}});
    }
    Json cycles = Json::array();
    for (const CycleBranch& cycle : diagram.cycles) {
        cycles.push_back({{"values", cycle.values},
                          {"periods", cycle.periods},
                          {"min", valuesByName(model.variables, cycle.least)},
                          {"max", valuesByName(model.variables, cycle.greatest)},
                          {"stabilities", arrayOf(cycle.stabilities, stabilityName)}});
    }
    printJson({{"points", specialPointsJson(model, diagram.points)},
               {"remark", diagram.remark},
               {"branches", branches},
               {"cycles", cycles},
               {"tipping", result.tipping},
               {"beyond", specialPointsJson(model, beyond)},
               {"searched", valuesByName(model.variables, diagram.bounds, endsOf)}});
}

void printParameterPlaneJson(const Model& model, const DiagramRequest::Result& result) {
    const ParameterPlane& plane = result.plane;
    Json curves = Json::array();
    for (const ParameterPlane::Curve& curve : plane.curves) {
        curves.push_back(
            {{"type", typeName(curve.type)}, {"points", arrayOf(curve.points, coordinatesOf)}});
    }
    Json regions = Json::array();
    for (const ParameterPlane::Region& region : plane.regions) {
        regions.push_back({{"value", region.middle.x},
                           {"second_value", region.middle.y},
                           {"stable_states", region.stableStates}});
    }
    printJson({{"points", specialPointsJson(model, plane.points)},
               {"regions", regions},
               {"remark", plane.remark},
               {"curves", curves},
               {"searched", valuesByName(model.variables, plane.bounds, endsOf)}});
}

void printDiagram(const Model& model, const ParameterRange& parameter,
                  const DiagramRequest::Result& result, std::span<const SpecialPoint> beyond) {
    const BifurcationDiagram& diagram = result.diagram;
    std::cout << fmt::format("Branches for {} in [{:.6g}, {:.6g}]: {} of {}, {} of cycles.\n{}\n\n",
                             parameter.name, parameter.range.low, parameter.range.high,
                             diagram.branches.size(),
                             model.discrete ? "fixed points" : "equilibria", diagram.cycles.size(),
                             describeBounds(model, result));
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
    for (const SpecialPoint& point : beyond) {
        std::cout << fmt::format("Beyond the region there is a {} point at {} = {:.9g}.\n",
                                 typeName(point.type), parameter.name, point.value);
    }
    for (const double value : result.tipping) {
        std::cout << fmt::format(
            "At {} = {:.9g} an unstable equilibrium passes the start: a tipping point.\n",
            parameter.name, value);
    }
    printIfAny(diagram.remark);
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
    printIfAny(plane.remark);
}

ExitStatus drawDiagram(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    const Model& model = setup.model();
    std::vector<Variation> varied;
    for (const std::string& text : arguments.values("--vary")) {
        varied.push_back(flags::readUncountedVariation(setup, text));
    }
    if (varied.size() > 2 || (varied.empty() && !model.parameterIndex(setup.bifurcation.first))) {
        throw InputError("A bifurcation diagram needs --vary NAME=LO:HI, once or twice.");
    }
    const DiagramRequest request =
        varied.empty() ? DiagramRequest(setup) : DiagramRequest(setup, varied);
    const auto result = wholeDiagram(request, setup.conditions(), ProgressLine().supervision());
    if (request.second) {
        printIfAny(arguments.json ? "" : describeBounds(model, result));
        arguments.json ? printParameterPlaneJson(model, result)
                       : printPlane(request.first, *request.second, result.plane);
        return conclude(result.plane.outcome);
    }
    const std::vector<SpecialPoint> beyond = pointsBeyond(request, ProgressLine().supervision());
    arguments.json ? printBifurcationJson(model, result, beyond)
                   : printDiagram(model, request.first, result, beyond);
    return conclude(result.diagram.outcome);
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

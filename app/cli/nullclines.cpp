#include <fmt/core.h>

#include <iostream>

#include "cli/json_reports.h"
#include "cli/problem.h"
#include "cli/terminal.h"

namespace meander::cli {
namespace {

std::array<std::size_t, 2> chooseAxes(const Model& model, const std::optional<std::string>& text) {
    if (model.variables.size() < 2) {
        throw InputError(fmt::format(
            "Nullclines are curves in the plane of two variables, and this model has only {}. Its "
            "rate is zero at single values, the equilibria, which the window's phase line shows.",
            model.variables[0].name));
    }
    if (!text) {
        return model.axes.value_or(std::array<std::size_t, 2>{0, 1});
    }
    const std::vector<std::string> names = flags::splitList(*text);
    if (names.size() != 2 || names[0] == names[1]) {
        throw InputError(
            fmt::format("--axes needs two different variables, A,B, not '{}'.", *text));
    }
    return {flags::readVariable(model, names[0]), flags::readVariable(model, names[1])};
}

/// Solves the model only if an axis has no region of its own.
Plane choosePlane(const Problem& problem, std::array<std::size_t, 2> axes) {
    const Model& model = problem.system.model();
    const std::vector<Range> regions =
        chooseRegion(problem, !model.variables[axes[0]].region || !model.variables[axes[1]].region);
    return {.variables = axes, .x = regions[axes[0]], .y = regions[axes[1]]};
}

void tellWhatIsHeld(const Problem& problem, const Plane& plane) {
    const Model& model = problem.system.model();
    const Conditions& conditions = problem.choices.conditions;
    std::string held;
    const auto add = [&](std::string_view name, double value) {
        held += fmt::format("{}{} = {}", held.empty() ? "" : ", ", name, value);
    };
    for (const std::size_t variable : heldVariables(problem.system, plane.variables)) {
        add(model.variables[variable].name, conditions.start[variable]);
    }
    if (model.timeDependent) {
        add(model.timeName, conditions.span.low);
    }
    if (!held.empty()) {
        tell(fmt::format("These are the nullclines in the plane of {} and {}, holding {}.",
                         model.variables[plane.variables[0]].name,
                         model.variables[plane.variables[1]].name, held));
    }
}

void printBranches(const Model& model, const Plane& plane,
                   const std::array<Nullcline, 2>& nullclines) {
    const auto pointText = [](Point point) {
        return fmt::format("({:.6g}, {:.6g})", point.x, point.y);
    };
    std::cout << fmt::format("{} in [{:.6g}, {:.6g}], {} in [{:.6g}, {:.6g}]\n\n",
                             model.variables[plane.variables[0]].name, plane.x.low, plane.x.high,
                             model.variables[plane.variables[1]].name, plane.y.low, plane.y.high);
    Table table{{"nullcline", "branch", "points", "from", "to"}};
    for (const Nullcline& nullcline : nullclines) {
        const std::string name = model.variables[nullcline.variable].name + "' = 0";
        if (nullcline.branches.empty()) {
            table.push_back({name, nullcline.everywhere ? "everywhere" : "none"});
        }
        int number = 0;
        for (const Polyline& branch : nullcline.branches) {
            table.push_back({name, std::to_string(++number), std::to_string(branch.size()),
                             pointText(branch.front()), pointText(branch.back())});
        }
    }
    printTable(table);
    std::cout << "\n--json gives every point.\n";
}

ExitStatus traceNullclines(const Request& request) {
    const Problem problem = loadProblem(request.shared);
    const Model& model = problem.system.model();
    const Plane plane = choosePlane(problem, chooseAxes(model, request.value("--axes")));
    tellWhatIsHeld(problem, plane);
    const auto nullclines = findNullclines(problem.system, problem.choices.conditions, plane,
                                           ProgressLine().supervision());
    if (request.json) {
        printNullclinesJson(problem, plane, nullclines);
    } else {
        printBranches(model, plane, nullclines);
    }
    return ExitStatus::Done;
}

}  // namespace

Verb nullclinesVerb() {
    return {"nullclines",
            "The curves on which each of two variables stands still",
            traceNullclines,
            {{"--axes", "A,B", "The plane's variables; the rest are held at their start values"}}};
}

}  // namespace meander::cli

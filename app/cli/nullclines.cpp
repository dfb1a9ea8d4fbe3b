#include <fmt/format.h>

#include <iostream>

#include "analyses/support/support.h"
#include "cli/json.h"
#include "cli/loading.h"
#include "cli/terminal.h"
#include "document/requests/plane.h"

namespace meander::cli {
namespace {

void printNullclinesJson(const Setup& setup, const Plane& plane,
                         const std::array<Nullcline, 2>& nullclines) {
    const Model& model = setup.model();
    Json axes = Json::array();
    Json regions = Json::object();
    Json held = valuesByName(model.variables, setup.conditions().start);
    Json everywhere = Json::array();
    Json curves = Json::object();
    for (const Nullcline& nullcline : nullclines) {
        const std::string& name = model.variables[nullcline.variable].name;
        regions[name] = endsOf(axes.empty() ? plane.x : plane.y);
        axes.push_back(name);
        held.erase(name);
        if (nullcline.everywhere) {
            everywhere.push_back(name);
        }
        Json& branches = curves[name] = Json::array();
        for (const Polyline& branch : nullcline.branches) {
            branches.push_back(arrayOf(branch, coordinatesOf));
        }
    }
    printJson({{"axes", axes},
               {"regions", regions},
               {"held", held},
               {"everywhere", everywhere},
               {"nullclines", curves}});
}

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
    return flags::readAxes(model, *text);
}

/// Solves the model only if an axis has no region of its own.
Plane choosePlane(const Setup& setup, std::array<std::size_t, 2> axes) {
    Trajectory trajectory;
    if (!setup.region(axes[0]) || !setup.region(axes[1])) {
        SolveOptions options = setup.solver();
        options.mostRows = 10'000;
        trajectory =
            solve(setup.system(), setup.conditions(), options, ProgressLine().supervision());
    }
    const auto regions = regionAround(withRegions(setup.model(), setup.regions), trajectory);
    return {.variables = axes, .x = regions[axes[0]], .y = regions[axes[1]]};
}

void tellWhatIsHeld(const Setup& setup, const Plane& plane) {
    const Model& model = setup.model();
    const Conditions conditions = setup.conditions();
    std::string held;
    const auto add = [&](std::string_view name, double value) {
        held += fmt::format("{}{} = {}", held.empty() ? "" : ", ", name, value);
    };
    for (const std::size_t variable : heldVariables(setup.system(), plane.variables)) {
        add(model.variables[variable].name, conditions.start[variable]);
    }
    if (model.timeDependent) {
        add(model.timeName, conditions.timeOfStart());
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

ExitStatus traceNullclines(const Arguments& arguments) {
    const Setup setup = loadSetup(arguments.shared);
    const Model& model = setup.model();
    const Plane plane = choosePlane(setup, chooseAxes(model, arguments.value("--axes")));
    tellWhatIsHeld(setup, plane);
    requireSupport(Analysis::Nullclines, model, setup.conditions());
    const auto nullclines =
        PlaneRequest{setup.problem(), plane}.compute(ProgressLine().supervision()).nullclines;
    if (arguments.json) {
        printNullclinesJson(setup, plane, nullclines);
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

#include "cli/json_reports.h"

#include <iostream>
#include <nlohmann/json.hpp>

namespace meander::cli {
namespace {

using Json = nlohmann::ordered_json;

/// A number that is not finite becomes null.
void print(const Json& report) {
    std::cout << report.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

Json endsOf(Range range) {
    return Json::array({range.low, range.high});
}

template <class Named>
Json namesOf(const std::vector<Named>& list) {
    Json names = Json::array();
    for (const Named& named : list) {
        names.push_back(named.name);
    }
    return names;
}

template <class Named>
Json valuesByName(const std::vector<Named>& list, std::span<const double> values) {
    Json byName = Json::object();
    for (std::size_t i = 0; i < list.size(); ++i) {
        byName[list[i].name] = values[i];
    }
    return byName;
}

Json columnsByName(const Model& model, const std::vector<std::vector<double>>& columns) {
    Json byName = Json::object();
    for (std::size_t i = 0; i < columns.size(); ++i) {
        byName[model.variables[i].name] = columns[i];
    }
    return byName;
}

Json stabilityNames(std::span<const Stability> stabilities) {
    Json names = Json::array();
    for (const Stability stability : stabilities) {
        names.push_back(stabilityName(stability));
    }
    return names;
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

}  // namespace

void printListJson(std::span<const ListedModel> models) {
    Json list = Json::array();
    for (const ListedModel& model : models) {
        list.push_back({{"id", model.id}, {"title", model.title}, {"group", model.group}});
    }
    print({{"models", list}});
}

void printDescriptionJson(const Problem& problem) {
    const Model& model = problem.system.model();
    const Conditions& conditions = problem.choices.conditions;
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
    print({{"title", model.title},
           {"about", model.about},
           {"variables", namesOf(model.variables)},
           {"parameters", valuesByName(model.parameters, conditions.parameters)},
           {"start", valuesByName(model.variables, conditions.start)},
           {"quantities", namesOf(model.quantities)},
           {"span", endsOf(conditions.span)},
           {"regions", regions},
           {"nonnegative", nonnegative},
           {"method", methodName(problem.choices.options.method)},
           {"presets", namesOf(model.presets)}});
}

void printScalingJson(const Scaling& scaling) {
    const auto byName = [](const std::vector<Monomial>& monomials) {
        Json object = Json::object();
        for (const Monomial& monomial : monomials) {
            object[monomial.name] = {{"formula", monomial.text}, {"value", monomial.value}};
        }
        return object;
    };
    print({{"removed", scaling.removed},
           {"groups", byName(scaling.groups)},
           {"scales", byName(scaling.scales)},
           {"notes", scaling.notes},
           {"model", scaling.text}});
}

void printNullclinesJson(const Problem& problem, const Plane& plane,
                         const std::array<Nullcline, 2>& nullclines) {
    const Model& model = problem.system.model();
    Json axes = Json::array();
    Json regions = Json::object();
    Json held = valuesByName(model.variables, problem.choices.conditions.start);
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
            Json& points = branches.emplace_back(Json::array());
            for (const Point point : branch) {
                points.push_back(Json::array({point.x, point.y}));
            }
        }
    }
    print({{"axes", axes},
           {"regions", regions},
           {"held", held},
           {"everywhere", everywhere},
           {"nullclines", curves}});
}

void printAccuracyJson(const Model& model, const RunSummary& run, const Accuracy& accuracy) {
    Json remedies = Json::array();
    for (const auto& [description, options] : accuracy.remedies) {
        remedies.push_back(
            {{"method", methodName(options.method)},
             {"dt", options.dt ? Json(*options.dt) : Json()},
             {"rtol", options.relativeTolerance ? Json(*options.relativeTolerance) : Json()}});
    }
    Json crossing;
    if (const auto& found = accuracy.zeroCrossing) {
        crossing = {{"variable", model.variables[found->variable].name},
                    {"time", found->time},
                    {"cause", found->byMethod ? "method" : "equations"}};
    }
    print({{"verdict", verdictName(accuracy.verdict)},
           {"reliable_until", accuracy.reliableUntil},
           {"advice", accuracy.advice},
           {"greatest_error", accuracy.greatestError},
           {"remedies", remedies},
           {"below_zero", crossing},
           {"method", methodName(run.method)},
           {"stiff_from", run.stiffFrom ? Json(*run.stiffFrom) : Json()}});
}

void printCycleJson(const Model& model, const Cycle& cycle) {
    Json multipliers = Json::array();
    for (const std::complex<double> value : cycle.multipliers) {
        multipliers.push_back(Json::array({value.real(), value.imag()}));
    }
    Json ranges = Json::object();
    for (std::size_t i = 0; i < cycle.ranges.size(); ++i) {
        ranges[model.variables[i].name] = endsOf(cycle.ranges[i]);
    }
    print({{"found", cycle.found},
           {"period", cycle.found ? Json(cycle.period) : Json()},
           {"stability", cycle.found ? Json(stabilityName(cycle.stability)) : Json()},
           {"multipliers", multipliers},
           {"ranges", ranges},
           {"explanation", cycle.explanation}});
}

void printEquilibriaJson(const Model& model, std::span<const Range> region,
                         const EquilibriumSet& found) {
    Json regions = Json::object();
    for (std::size_t i = 0; i < region.size(); ++i) {
        regions[model.variables[i].name] = endsOf(region[i]);
    }
    Json equilibria = Json::array();
    for (const Equilibrium& equilibrium : found.equilibria) {
        Json eigenvalues = Json::array();
        for (const Eigenpair& pair : equilibrium.eigenpairs) {
            eigenvalues.push_back(Json::array({pair.value.real(), pair.value.imag()}));
        }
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
    print({{"regions", regions},
           {"equilibria", equilibria},
           {"complete", found.complete},
           {"continuum", found.continuum},
           {"curves", curves},
           {"totals", totals},
           {"remark", found.remark}});
}

void printBifurcationJson(const Model& model, const BifurcationDiagram& diagram) {
    Json branches = Json::array();
    for (const EquilibriumBranch& branch : diagram.branches) {
        branches.push_back({{"values", branch.values},
                            {"states", columnsByName(model, branch.variables)},
                            {"stabilities", stabilityNames(branch.stabilities)}});
    }
    Json cycles = Json::array();
    for (const CycleBranch& cycle : diagram.cycles) {
        cycles.push_back({{"values", cycle.values},
                          {"periods", cycle.periods},
                          {"min", columnsByName(model, cycle.least)},
                          {"max", columnsByName(model, cycle.greatest)},
                          {"stabilities", stabilityNames(cycle.stabilities)}});
    }
    print({{"points", specialPointsJson(model, diagram.points)},
           {"remark", diagram.remark},
           {"branches", branches},
           {"cycles", cycles}});
}

void printParameterPlaneJson(const Model& model, const ParameterPlane& plane) {
    Json curves = Json::array();
    for (const ParameterPlane::Curve& curve : plane.curves) {
        Json points = Json::array();
        for (const Point point : curve.points) {
            points.push_back({point.x, point.y});
        }
        curves.push_back({{"type", typeName(curve.type)}, {"points", points}});
    }
    Json regions = Json::array();
    for (const ParameterPlane::Region& region : plane.regions) {
        regions.push_back({{"value", region.middle.x},
                           {"second_value", region.middle.y},
                           {"stable_states", region.stableStates}});
    }
    print({{"points", specialPointsJson(model, plane.points)},
           {"regions", regions},
           {"remark", plane.remark},
           {"curves", curves}});
}

void printFitJson(const Fit& found) {
    Json values = Json::object();
    Json errors = Json::object();
    Json intervals = Json::object();
    Json correlations = Json::object();
    for (const auto& [name, value, error, interval] : found.estimates) {
        values[name] = value;
        errors[name] = error ? Json(*error) : Json();
        intervals[name] = interval ? endsOf(*interval) : Json();
    }
    for (std::size_t i = 0; i < found.correlations.size(); ++i) {
        correlations[found.estimates[i].name] =
            valuesByName(found.estimates, found.correlations[i]);
    }
    print({{"values", values},
           {"standard_errors", errors},
           {"intervals", intervals},
           {"correlations", correlations},
           {"rss", found.misfit.rss},
           {"identifiable", found.identifiable},
           {"remark", found.remark}});
}

void printConvergenceJson(const ConvergenceStudy& study) {
    Json methods = Json::object();
    for (const MethodConvergence& method : study.methods) {
        Json runs = Json::array();
        for (const ConvergenceRun& run : method.runs) {
            runs.push_back({{"dt", run.dt},
                            {"error", run.error},
                            {"max_error", run.maxError},
                            {"evaluations", run.evaluations},
                            {"seconds", run.seconds},
                            {"standing", standingName(run.standing)}});
        }
        methods[std::string(methodName(method.method))] = {
            {"order", method.order ? Json(*method.order) : Json()}, {"runs", runs}};
    }
    print({{"reference", study.againstExactSolution ? "exact" : "numerical"},
           {"end_time", study.endTime},
           {"error_floor", study.errorFloor},
           {"remark", study.remark},
           {"methods", methods}});
}

}  // namespace meander::cli

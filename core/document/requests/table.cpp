#include "document/requests/table.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "numerics/mapped.h"

namespace meander::inline document {

Columns TableRequest::compute(const Supervision& supervision) const {
    const auto solveBy = [&](SolveOptions spaced) {
        spaced.every = every;
        return solve(problem.system, problem.conditions, spaced, supervision);
    };
    const Model& model = problem.model();
    const Trajectory main = solveBy(options);
    const Trajectory second = comparison ? solveBy(*comparison) : Trajectory{};
    const auto exact = exactSolution(problem.system, problem.conditions, main.times);

    Columns columns{.outcome = main.summary.outcome};
    const auto add = [&](const std::string& name, std::vector<double> values) {
        values.resize(main.times.size(), std::numeric_limits<double>::quiet_NaN());
        columns.names.push_back(name);
        columns.values.push_back(std::move(values));
    };
    // A run that stops short ends on a row of its own, which has no partner in the other run.
    const auto besideMain = [&](const std::vector<double>& values) {
        return mapped(main.times, [&](double time) {
            const auto row = std::ranges::lower_bound(second.times, time);
            return row != second.times.end() && *row == time ? values[row - second.times.begin()]
                                                             : NAN;
        });
    };

    add(model.timeName, main.times);
    for (std::size_t i = 0; i < model.variables.size(); ++i) {
        if (model.variables[i].auxiliary) {
            continue;
        }
        const std::string& name = model.variables[i].name;
        add(name, main.variables[i]);
        if (comparison) {
            add(name + " by " + std::string(methodTitle(comparison->method)),
                besideMain(second.variables[i]));
        }
        if (i < exact.size() && !exact[i].empty()) {
            std::vector<double> errors(exact[i].size());
            std::ranges::transform(main.variables[i], exact[i], errors.begin(), std::minus());
            add("exact " + name, exact[i]);
            add("error in " + name, std::move(errors));
        }
    }
    for (std::size_t i = 0; i < model.quantities.size(); ++i) {
        if (!model.quantities[i].constant) {
            add(model.quantities[i].name, main.quantities[i]);
        }
    }
    return columns;
}

std::vector<double> rowSpacings(Range span, std::optional<double> dt) {
    constexpr double fewestRows = 4;
    constexpr double mostRows = 20'000;
    const double unit = dt.value_or(1);
    const double coarsest = std::floor(std::log10(span.width() / unit));
    std::vector<double> spacings;
    for (int decade = 0; decade < 6 && std::isfinite(coarsest); ++decade) {
        for (const double leading : {5.0, 2.0, 1.0}) {
            const double units = leading * std::pow(10.0, coarsest - decade);
            const double rows = span.width() / (units * unit);
            if (rows >= fewestRows && rows <= mostRows && (!dt || units >= 1)) {
                spacings.push_back(units * unit);
            }
        }
    }
    if (spacings.empty()) {
        spacings.push_back(dt.value_or(span.width()));
    }
    return spacings;
}

std::vector<double> rowSpacingsOf(const Setup& setup) {
    return rowSpacings(setup.span(), setup.model().discrete ? 1 : setup.solver().dt);
}

double chosenRowSpacing(const Setup& setup) {
    const double wanted = setup.rowSpacing.value_or(setup.span().width() / 40);
    return std::ranges::min(rowSpacingsOf(setup), {},
                            [&](double spacing) { return std::abs(std::log(spacing / wanted)); });
}

}  // namespace meander::inline document

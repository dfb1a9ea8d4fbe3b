#include "analyses/scaling/verification.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "meander/language.h"
#include "model/expression/dynamics.h"
#include "numerics/random.h"

namespace meander::scaling {
namespace {

constexpr double tolerance = 1e-9;

struct Point {
    Conditions conditions;
    double time = 0;
    std::vector<double> state;

    [[nodiscard]] std::vector<double> ratesOf(const Model& model) const {
        return model.dynamics->graph.evaluate(
            model.dynamics->rates, {time, state, conditions.parameters, conditions.start});
    }
};

Point pointNearStart(const Conditions& conditions, const Scaling& scaling, Random& random) {
    Point point{conditions, conditions.span.low + random.share() * conditions.span.width()};
    for (std::size_t i = 0; i < conditions.start.size(); ++i) {
        const double size =
            conditions.start[i] != 0 ? conditions.start[i] : scaling.scales[i + 1].value;
        point.state.push_back(size * (0.5 + random.share()));
    }
    return point;
}

/// How far this moves a rate bounds what rounding can do where its terms cancel.
Point nudged(Point point, Random& random) {
    for (auto* values : {&point.state, &point.conditions.parameters, &point.conditions.start}) {
        for (double& value : *values) {
            value *= 1 + tolerance * random.share();
        }
    }
    point.time *= 1 + tolerance;
    return point;
}

Model readBack(const Model& model, const Scaling& scaling) {
    ParsedModel parsed = parseModel(scaling.text);
    if (!parsed.model) {
        const auto mistake = std::ranges::find(parsed.diagnostics, Diagnostic::Severity::Error,
                                               &Diagnostic::severity);
        throw InputError(fmt::format("The scaled model cannot be written: {}.", mistake->message));
    }
    if (!std::ranges::equal(model.variables, parsed.model->variables, {}, &Variable::name,
                            &Variable::name)) {
        throw InputError("The scaled model cannot be written with the same variables.");
    }
    return std::move(*parsed.model);
}

}  // namespace

void verify(const Model& model, const Conditions& conditions, const Scaling& scaling) {
    constexpr int points = 4;
    const Model scaled = readBack(model, scaling);
    const double timeScale = scaling.scales.front().value;
    Random random;
    for (int trial = 0; trial < points; ++trial) {
        const Point point = pointNearStart(conditions, scaling, random);
        Point image{scaled.conditions(), point.time / timeScale, point.state};
        for (std::size_t i = 0; i < image.state.size(); ++i) {
            image.state[i] /= scaling.scales[i + 1].value;
        }
        const std::vector<double> rates = point.ratesOf(model);
        const std::vector<double> nearby = nudged(point, random).ratesOf(model);
        const std::vector<double> images = image.ratesOf(scaled);
        for (std::size_t i = 0; i < rates.size(); ++i) {
            const double allowed = tolerance * std::abs(rates[i]) + std::abs(nearby[i] - rates[i]);
            const double error = images[i] * scaling.scales[i + 1].value / timeScale - rates[i];
            if (std::isnormal(allowed) && (std::isnan(error) || std::abs(error) > allowed)) {
                throw InputError(fmt::format(
                    "At these values the scaled rate of {} does not reproduce the original, so no "
                    "scaling is given.",
                    model.variables[i].name));
            }
        }
    }
}

}  // namespace meander::scaling

#include "scaling/verification.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/core.h>

#include "expression/dynamics.h"
#include "meander/language.h"

namespace meander::scaling {
namespace {

constexpr double tolerance = 1e-9;

/// Evenly spread over (0, 1), and never a round number at which a rate might jump.
class Scatter {
public:
    double next() {
        share_ = std::fmod(share_ + std::numbers::phi, 1.0);
        return share_;
    }

private:
    double share_ = 0;
};

struct Point {
    Conditions conditions;
    double time = 0;
    std::vector<double> state;

    [[nodiscard]] std::vector<double> ratesOf(const Model& model) const {
        return model.dynamics->graph.evaluate(
            model.dynamics->rates, {time, state, conditions.parameters, conditions.start});
    }
};

Point pointNearStart(const Conditions& conditions, const Scaling& scaling, Scatter& scatter) {
    Point point{conditions, conditions.span.low + scatter.next() * conditions.span.width()};
    for (std::size_t i = 0; i < conditions.start.size(); ++i) {
        const double size =
            conditions.start[i] != 0 ? conditions.start[i] : scaling.scales[i + 1].value;
        point.state.push_back(size * (0.5 + scatter.next()));
    }
    return point;
}

/// How far this moves a rate bounds what rounding can do where its terms cancel.
Point nudged(Point point, Scatter& scatter) {
    for (auto* values : {&point.state, &point.conditions.parameters, &point.conditions.start}) {
        for (double& value : *values) {
            value *= 1 + tolerance * scatter.next();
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
    Scatter scatter;
    for (int trial = 0; trial < points; ++trial) {
        const Point point = pointNearStart(conditions, scaling, scatter);
        Point image{scaled.conditions(), point.time / timeScale, point.state};
        for (std::size_t i = 0; i < image.state.size(); ++i) {
            image.state[i] /= scaling.scales[i + 1].value;
        }
        const std::vector<double> rates = point.ratesOf(model);
        const std::vector<double> nearby = nudged(point, scatter).ratesOf(model);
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

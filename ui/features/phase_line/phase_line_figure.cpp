#include "features/phase_line/phase_line_figure.h"

#include <algorithm>
#include <cmath>

#include "panels/captions.h"

namespace meander::ui {
namespace {

const Stroke rateStroke{Ink::ofSeries(0), 2.2};

void addRateCurve(Figure& figure, const Model& model, const RateAnswer& rate) {
    figure.legend.push_back({rateCaption(model, 0), rateStroke});
    if (!rate) {
        return;
    }
    for (const Polyline& piece : rate->result) {
        figure.layers.emplace_back(Curve{samplesOf(piece), rateStroke});
    }
    if (model.timeDependent) {
        figure.footnote = QObject::tr("The curve changes with time, and is drawn for %1.")
                              .arg(instantCaption(model, rate->request.time));
    }
    if (stopsAtZero(rate->request.problem, 0)) {
        figure.footnote +=
            (figure.footnote.isEmpty() ? QObject::tr("The curve ignores the stop at zero.")
                                       : QObject::tr(" It ignores the stop at zero."));
    }
}

/// Evenly between the markers of the equilibria and of the start, so that they crowd none.
void addFlowArrows(Figure& figure, const Answer<RateRequest>& curve, std::size_t count) {
    const Range values = curve.request.value;
    std::vector<double> stops{values.low, values.high};
    if (const double start = curve.request.problem.conditions.start[0]; values.contains(start)) {
        stops.push_back(start);
    }
    for (const Polyline& piece : curve.result) {
        for (std::size_t i = 1; i < piece.size(); ++i) {
            if ((piece[i - 1].y < 0) != (piece[i].y < 0)) {
                stops.push_back(piece[i].x);
            }
        }
    }
    std::ranges::sort(stops);
    for (std::size_t i = 1; i < stops.size(); ++i) {
        const double places =
            (stops[i] - stops[i - 1]) / values.width() * static_cast<double>(count);
        const int arrows = places < 0.7 ? 0 : std::max(1, qRound(places - 1));
        for (int arrow = 1; arrow <= arrows; ++arrow) {
            const double value = std::lerp(stops[i - 1], stops[i], arrow / (arrows + 1.0));
            if (const double rate = heightAt(curve.result, value).value_or(0); rate != 0) {
                figure.layers.emplace_back(Pointer{{value, 0}, {std::copysign(1.0, rate), 0}});
            }
        }
    }
}

void addCobweb(Figure& figure, const Trace& trace, const std::string& name, Stroke stroke) {
    // More would fill the chart with ink. A thinned run has gaps, across which there is no step.
    constexpr std::size_t mostSteps = 2000;
    const std::span<const double> values = trace.values(name);
    std::vector<Point> corners;
    for (std::size_t i = 0; i + 1 < std::min(values.size(), mostSteps + 1); ++i) {
        if (trace.times()[i + 1] - trace.times()[i] > 1) {
            break;
        }
        corners.push_back({values[i], i == 0 ? 0 : values[i]});
        corners.push_back({values[i], values[i + 1]});
    }
    figure.layers.emplace_back(Curve{samplesOf(corners), stroke});
}

}  // namespace

std::optional<double> heightAt(const std::vector<Polyline>& pieces, double x) {
    for (const Polyline& piece : pieces) {
        const auto after = std::ranges::upper_bound(piece, x, {}, &Point::x);
        if (after != piece.begin() && after != piece.end()) {
            const Point before = *std::prev(after);
            return std::lerp(before.y, after->y, (x - before.x) / (after->x - before.x));
        }
    }
    return std::nullopt;
}

Figure phaseLineFigure(const Model& model, const RateAnswer& rate, std::size_t arrows) {
    Figure figure{.x = {axisCaption(model.variables.front())},
                  .y = {QObject::tr("Rate of change  %1").arg(rateCaption(model, 0))},
                  .layers = {Rule{Qt::Horizontal, 0, {{Ink::Role::Text}, 1.2}}}};
    addRateCurve(figure, model, rate);
    figure.legend.push_back({QObject::tr("Start"), {.dash = Dash::None}, Symbol::Square});
    if (rate) {
        addFlowArrows(figure, *rate, arrows);
    }
    return figure;
}

Figure cobwebFigure(const TraceScene& scene, const RateAnswer& rate) {
    const Model& model = scene.setup.model();
    const Variable& variable = model.variables.front();
    const Stroke diagonal{{Ink::Role::Muted}, 1.2, Dash::Dashed};
    const Stroke orbit{{Ink::Role::Text, 0, 0.8}, 1.1};
    Figure figure{.x = {axisCaption(variable)},
                  .y = {QObject::tr("Next value  %1").arg(rateCaption(model, 0))}};
    if (rate) {
        const auto [low, high] = rate->request.value;
        figure.layers.emplace_back(
            Curve{samplesOf(std::array{Point{low, low}, Point{high, high}}), diagonal});
    }
    for (std::size_t k = 0; k < scene.pins.size(); ++k) {
        const Stroke stroke = scene.strokeOfPin(scene.pinNumbers[k], std::nullopt);
        addCobweb(figure, scene.pins[k], variable.name, {stroke.ink, 1.1, stroke.dash});
    }
    for (const Trace& further : scene.further) {
        addCobweb(figure, further, variable.name, {Ink::ofSeries(1, 0.7), 1});
    }
    if (scene.main) {
        addCobweb(figure, *scene.main, variable.name, orbit);
    }
    addRateCurve(figure, model, rate);
    figure.legend.push_back({QObject::tr("No change"), diagonal});
    if (scene.setup.pins.empty() || scene.setup.pins.size() > mostNamedPins) {
        figure.legend.push_back({QObject::tr("Steps"), orbit});
    }
    scene.addToLegend(figure.legend, orbit);
    return figure;
}

}  // namespace meander::ui

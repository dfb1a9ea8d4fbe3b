#include "panels/phase_line_figure.h"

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
}

void addFlowArrows(Figure& figure, const std::vector<Polyline>& pieces, Range values,
                   std::size_t count) {
    for (std::size_t i = 0; i < count; ++i) {
        const double share = (static_cast<double>(i) + 0.5) / static_cast<double>(count);
        const double value = std::lerp(values.low, values.high, share);
        if (const double rate = heightAt(pieces, value).value_or(0); rate != 0) {
            figure.layers.emplace_back(Pointer{{value, 0}, {std::copysign(1.0, rate), 0}});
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
        addFlowArrows(figure, rate->result, rate->request.value, arrows);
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
    for (const Trace& pin : scene.pins) {
        addCobweb(figure, pin, variable.name, {pinStroke.ink, 1.1});
    }
    for (const Trace& further : scene.further) {
        addCobweb(figure, further, variable.name, {Ink::ofSeries(1, 0.7), 1});
    }
    if (scene.main) {
        addCobweb(figure, *scene.main, variable.name, orbit);
    }
    addRateCurve(figure, model, rate);
    figure.legend.push_back({QObject::tr("No change"), diagonal});
    figure.legend.push_back({QObject::tr("Orbit"), orbit});
    scene.addToLegend(figure.legend);
    return figure;
}

}  // namespace meander::ui

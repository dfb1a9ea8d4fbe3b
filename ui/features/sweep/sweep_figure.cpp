#include "features/sweep/sweep_figure.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "document/ranges.h"
#include "panels/captions.h"
#include "panels/trace_scene.h"

namespace meander::ui {
namespace {

/// Half way between the values, and on the outermost ones.
std::vector<double> edgesAround(const std::vector<double>& values) {
    std::vector<double> edges{values.front()};
    for (std::size_t i = 1; i < values.size(); ++i) {
        edges.push_back(std::midpoint(values[i - 1], values[i]));
    }
    edges.push_back(values.back());
    return edges;
}

double shareOf(double value, Range range, bool logarithmic) {
    const double share = logarithmic
                             ? std::log(value / range.low) / std::log(range.high / range.low)
                             : (value - range.low) / range.width();
    return std::isnan(share) ? 0.5 : std::clamp(share, 0.0, 1.0);
}

Figure familyFigure(const SweepFigure& sweep) {
    const Model& model = sweep.answer.request.problem.model();
    const Variation& varied = sweep.answer.request.options.variations.front();
    Figure figure{
        .x = {timeCaption(model), false, model.discrete},
        .y = {axisCaption(model.variables[sweep.variable])},
        .colourBar = ColourBar{valueCaption(model, varied.name), varied.range, varied.logarithmic}};
    const std::vector<Trace>& family = sweep.answer.result.family;
    for (std::size_t i = 0; i < family.size(); ++i) {
        const double value = sweep.answer.result.summaries.values[0][i];
        const Ink ink = Ink::ofRamp(shareOf(value, varied.range, varied.logarithmic));
        figure.layers.emplace_back(Curve{sweep.curveOf(family[i]),
                                         {ink, 1.5, model.discrete ? Dash::None : Dash::Solid},
                                         model.discrete ? Symbol::Dot : Symbol::None});
    }
    return figure;
}

Figure mapFigure(const SweepFigure& sweep, Range colourRange) {
    const Model& model = sweep.answer.request.problem.model();
    const std::vector<Variation>& varied = sweep.answer.request.options.variations;
    const std::vector<std::vector<double>>& values = sweep.answer.result.summaries.values;
    Figure figure{.x = {valueCaption(model, varied[0].name), varied[0].logarithmic},
                  .y = {valueCaption(model, varied[1].name), varied[1].logarithmic},
                  .colourBar = ColourBar{measureCaption(sweep.measure) + u' ' +
                                             nameCaption(model.variables[sweep.variable].name),
                                         colourRange}};
    const std::vector<Ink> palette = rampPalette();
    std::vector<std::int16_t> cells;
    for (std::size_t row = 0; row < values[1].size(); ++row) {
        for (std::size_t column = 0; column < values[0].size(); ++column) {
            const std::optional<double> value = sweep.valueOf(column * values[1].size() + row);
            const double shade = value ? shareOf(*value, colourRange, false) : 0;
            cells.push_back(static_cast<std::int16_t>(
                value ? std::lround(shade * static_cast<double>(palette.size() - 1)) : -1));
        }
    }
    if (std::ranges::count(cells, -1) > 0) {
        figure.legend.push_back(
            {QObject::tr("Blank: runs away or breaks down"), {.dash = Dash::None}});
    }
    figure.layers.emplace_back(
        Raster{std::make_shared<const std::vector<std::int16_t>>(std::move(cells)),
               edgesAround(values[0]), edgesAround(values[1]), palette});
    return figure;
}

}  // namespace

View SweepFigure::bounds() const {
    const std::vector<Variation>& varied = answer.request.options.variations;
    if (answer.request.isMap()) {
        return {varied[0].range, varied[1].range};
    }
    const std::optional<Range> region = answer.request.problem.model().variables[variable].region;
    std::optional<Range> values;
    for (const Trace& trace : answer.result.family) {
        std::optional<Range> extent = trace.run->extents[variable];
        if (!trace.outcome().completed()) {
            // A run that breaks down is followed to the region's edge, so that a collapse is seen.
            const auto start = boundsOf({&trace.problem.conditions.start[variable], 1});
            extent = extent && region ? withinReach(*extent, *united(region, start), 0) : start;
        }
        values = united(values, extent);
    }
    // Those that soar must not flatten those that stay near the region.
    const auto staysNear = [&](const Trace& trace) {
        const std::optional<Range> extent = trace.run->extents[variable];
        return extent && withinReach(*extent, *region, 1) == *extent;
    };
    if (values && region && values->width() > 10 * region->width() &&
        std::ranges::count_if(answer.result.family, staysNear) >= 3) {
        values = withinReach(*values, *region, 1);
    }
    return {answer.request.problem.conditions.span, padded(values.value_or(Range{}))};
}

Range SweepFigure::shades() const {
    std::vector<double> values;
    values.reserve(answer.result.summaries.endings.size());
    for (std::size_t run = 0; run < answer.result.summaries.endings.size(); ++run) {
        values.push_back(valueOf(run).value_or(NAN));
    }
    const Range found = boundsOf(values).value_or(Range{});
    // Differences at the level of the solver's error are no pattern.
    const double least = 1e-4 * std::max(std::abs(found.low), std::abs(found.high));
    return drawable(found.width() < least ? Range{found.low - least, found.high + least} : found);
}

Figure SweepFigure::figure(Range colourRange) const {
    return answer.request.isMap() ? mapFigure(*this, colourRange) : familyFigure(*this);
}

Samples SweepFigure::curveOf(const Trace& trace) const {
    const std::span<const double> values =
        trace.values(answer.request.problem.model().variables[variable].name);
    return values.empty() ? Samples{} : Samples{trace.run, trace.times(), values, true};
}

std::optional<std::size_t> SweepFigure::runAt(Point at) const {
    const std::vector<std::vector<double>>& values = answer.result.summaries.values;
    const View all = bounds();
    if (!all.x.contains(at.x) || !all.y.contains(at.y)) {
        return std::nullopt;
    }
    const auto nearest = [](const std::vector<double>& among, double value) {
        const auto gap = [&](double each) { return std::abs(each - value); };
        return static_cast<std::size_t>(std::ranges::min_element(among, {}, gap) - among.begin());
    };
    return nearest(values[0], at.x) * values[1].size() + nearest(values[1], at.y);
}

Point SweepFigure::placeOf(std::size_t run) const {
    const std::vector<std::vector<double>>& values = answer.result.summaries.values;
    return {values[0][run / values[1].size()], values[1][run % values[1].size()]};
}

std::optional<double> SweepFigure::valueOf(std::size_t run) const {
    const Sweep& sweep = answer.result.summaries;
    const std::array measures{&sweep.final, &sweep.least, &sweep.greatest};
    return sweep.endings[run] == Termination::Completed
               ? std::optional((*measures.at(static_cast<std::size_t>(measure)))[variable][run])
               : std::nullopt;
}

}  // namespace meander::ui

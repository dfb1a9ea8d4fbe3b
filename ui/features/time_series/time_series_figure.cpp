#include "features/time_series/time_series_figure.h"

#include <QStringList>

#include <algorithm>
#include <array>
#include <cmath>

#include "document/setup.h"
#include "panels/captions.h"
#include "panels/data_layers.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

constexpr Stroke exactStroke{{Ink::Role::Text}, 1.2, Dash::Dashed};

/// Of terms and of steps.
Symbol symbolOf(const Series& series) {
    constexpr std::array symbols{Symbol::Dot, Symbol::Square, Symbol::Triangle, Symbol::Diamond,
                                 Symbol::Cross};
    return symbols.at(series.colour % symbols.size());
}

/// Each group then has its own curve and colour, in place of the run's.
bool isDrawnByGroup(const Setup& setup, const Series& series) {
    return hasGroups(setup) && observedRange(setup, series.naming.name);
}

QString driftCaption(const std::string& name) {
    return QObject::tr("Change in %1").arg(nameCaption(name));
}

QString valueAxisTitle(const std::vector<Series>& members) {
    if (members.size() <= 1) {
        return members.empty() ? QString() : axisCaption(members.front().naming);
    }
    QStringList names;
    std::string unit = members.front().naming.unit;
    for (const Series& series : members) {
        names << nameCaption(series.naming.name);
        if (series.naming.unit != unit) {
            unit.clear();
        }
    }
    constexpr qsizetype longest = 32;
    const QString joined = names.join(", ");
    return withUnit(joined.size() > longest ? QObject::tr("Value") : joined, unit);
}

void addAxes(Figure& figure, const Setup& setup, const std::vector<Series>& shown,
             const Magnification& magnification) {
    std::vector<Series> left;
    std::vector<Series> right;
    for (const Series& series : shown) {
        (magnification.isOnRight(series.naming.name) ? right : left).push_back(series);
    }
    figure.x = timeAxis(setup);
    figure.y = {valueAxisTitle(left), setup.logarithmicValues};
    if (!right.empty()) {
        const Ink ink = right.size() == 1 ? Ink::ofSeries(right[0].colour) : Ink{Ink::Role::Muted};
        const QString title =
            right[0].naming.name == magnification.drifting
                ? withUnit(driftCaption(magnification.drifting), right[0].naming.unit)
                : valueAxisTitle(right);
        figure.right = RightAxis{title, magnification.rightAxis, ink};
    }
}

void addLegend(Figure& figure, const TraceScene& scene, const Magnification& magnification) {
    const std::vector<Series> list = listSeries(scene.setup);
    const bool discrete = scene.setup.model().discrete;
    for (const Series& series : list) {
        if (!series.shown && list.size() > longestSeriesLegend) {
            continue;
        }
        const Model& model = scene.setup.model();
        const bool ofRun =
            !isDrawnByGroup(scene.setup, series) &&
            (model.variableIndex(series.naming.name) || model.quantityIndex(series.naming.name));
        QString text = shortCaption(series.naming);
        if (series.naming.name == magnification.drifting) {
            text = driftCaption(series.naming.name);
        } else if (magnification.isOnRight(series.naming.name)) {
            text += QObject::tr(" (right)");
        } else if (const double factor = magnification.of(series.naming.name); factor != 1) {
            text += " × " + (factor < 1e4 ? numberText(factor)
                                          : "10" + superscriptText(qRound(std::log10(factor))));
        }
        figure.legend.push_back(
            {text,
             {isDrawnByGroup(scene.setup, series) ? Ink() : Ink::ofSeries(series.colour), 2.2,
              discrete && ofRun ? Dash::None : Dash::Solid},
             ofRun && (discrete || (series.shown && scene.main && hasCountableSteps(*scene.main)))
                 ? symbolOf(series)
                 : Symbol::None,
             QString::fromStdString(series.key()),
             series.shown});
    }
    if (scene.setup.model().hasExactSolution) {
        figure.legend.push_back({QObject::tr("Exact"), exactStroke, Symbol::None, layer::exact,
                                 showsExactSolution(scene.setup)});
    }
    const std::vector<Series> shown = shownSeries(scene.setup);
    scene.addToLegend(figure.legend,
                      {shown.size() == 1 ? Ink::ofSeries(shown[0].colour) : Ink(), 2.2},
                      shown.size() > 1);
}

Samples samplesFrom(const Trace& trace, std::span<const double> values, double origin) {
    if (origin == 0) {
        return {trace.run, trace.times(), values, true};
    }
    auto kept = std::make_shared<std::pair<std::shared_ptr<const Run>, std::vector<double>>>(
        trace.run, std::vector(values.begin(), values.end()));
    for (double& value : kept->second) {
        value -= origin;
    }
    return {kept, trace.times(), kept->second, true};
}

void addCurve(Figure& figure, const TraceScene& scene, const Trace& trace, const Series& series,
              Stroke stroke, const Magnification& magnification) {
    const std::string& name = series.naming.name;
    const std::span<const double> values = trace.values(name);
    if (values.empty()) {
        return;
    }
    const Samples samples = samplesFrom(trace, values, magnification.originOf(name, trace));
    const double factor = magnification.of(name);
    if (trace.problem.model().discrete) {
        // The faint line only leads the eye from one point to the next.
        const Ink faint =
            Ink::ofSeries(series.colour, values.size() <= 300 ? 0.3 * stroke.ink.opacity : 0);
        figure.layers.emplace_back(
            Curve{.samples = samples, .stroke = {faint, 1}, .yFactor = factor});
        scene.addCurve(
            figure, trace,
            Curve{samples, {stroke.ink, 2, Dash::None}, symbolOf(series), false, factor});
        return;
    }
    const bool showSteps = hasCountableSteps(trace) && stroke.ink.opacity == 1;
    scene.addCurve(figure, trace,
                   Curve{.samples = samples,
                         .stroke = stroke,
                         .symbol = showSteps ? symbolOf(series) : Symbol::None,
                         .yFactor = factor});
}

void addExactCurve(Figure& figure, const Trace& main, const Series& series, double factor) {
    const auto variable = main.problem.model().variableIndex(series.naming.name);
    if (variable && *variable < main.run->exact.size() && !main.run->exact[*variable].empty()) {
        figure.layers.emplace_back(
            Curve{.samples = {main.run, main.run->exactTimes, main.run->exact[*variable], true},
                  .stroke = exactStroke,
                  .yFactor = factor});
    }
}

/// Writes each curve's name on it, where it is furthest from the others, so that they can be told
/// apart without colour.
void addNames(Figure& figure, const Trace& main, const std::vector<Series>& shown,
              const Magnification& magnification, const View& view) {
    constexpr int places = 17;
    constexpr qsizetype longest = 12;
    const auto shareOf = [&](double value) {
        return figure.y.logarithmic
                   ? std::log(value / view.y.low) / std::log(view.y.high / view.y.low)
                   : (value - view.y.low) / view.y.width();
    };
    const auto pointOf = [&](const Series& series, double along) {
        const double time = figure.x.logarithmic
                                ? view.x.low * std::pow(view.x.high / view.x.low, along)
                                : std::lerp(view.x.low, view.x.high, along);
        const std::string& name = series.naming.name;
        return Point{time,
                     (main.valueAt(name, time).value_or(NAN) - magnification.originOf(name, main)) *
                         magnification.of(name)};
    };
    // Another curve must keep clear of the name's whole width, or the name could be taken for its.
    const auto clearanceOf = [&](const Series& other, double along, double height) {
        const auto gapAt = [&](double offset) {
            return shareOf(pointOf(other, along + offset).y) - shareOf(height);
        };
        const double side = std::copysign(1.0, gapAt(0));
        return std::min({side * gapAt(-0.07), side * gapAt(-0.035), side * gapAt(0),
                         side * gapAt(0.035), side * gapAt(0.07)});
    };
    std::vector<std::pair<double, Point>> best(shown.size());
    for (int place = 2; place < places; ++place) {
        const double along = static_cast<double>(place) / (places + 1);
        for (std::size_t i = 0; i < shown.size(); ++i) {
            const Point point = pointOf(shown[i], along);
            double clearance = view.y.contains(point.y) ? 0.2 : -1;
            for (std::size_t other = 0; other < shown.size(); ++other) {
                if (other != i) {
                    clearance = std::min(clearance, clearanceOf(shown[other], along, point.y));
                }
            }
            // Each has a place that it prefers, so that names seldom jump during a drag.
            const double own = static_cast<double>(i + 1) / static_cast<double>(shown.size() + 1);
            best[i] = std::max(best[i], {clearance * (1 - 0.3 * std::abs(along - own)), point},
                               [](const auto& a, const auto& b) { return a.first < b.first; });
        }
    }
    for (std::size_t i = 0; i < shown.size(); ++i) {
        const QString label = shortCaption(shown[i].naming);
        const bool asInLegend = magnification.originOf(shown[i].naming.name, main) == 0;
        if (best[i].first > 0.04) {
            figure.layers.emplace_back(Marker{
                best[i].second, Symbol::None, Ink::ofSeries(shown[i].colour), 0,
                asInLegend && label.size() <= longest ? label : nameCaption(shown[i].naming.name)});
        }
    }
}

}  // namespace

Figure timeSeriesFigure(const TraceScene& scene, const Magnification& magnification,
                        const View& view, const Expectation& expected) {
    const std::vector<Series> shown = shownSeries(scene.setup);
    Figure figure{.provenance = scene.provenance()};
    addAxes(figure, scene.setup, shown, magnification);
    addLegend(figure, scene, magnification);
    figure.layers.emplace_back(Rule{Qt::Horizontal, 0, {{Ink::Role::Faint}, 1}});

    for (const Series& series : shown) {
        for (std::size_t k = 0; k < scene.pins.size(); ++k) {
            const std::size_t first = figure.layers.size();
            const auto own = shown.size() > 1 || scene.setup.pins.size() == 1
                                 ? std::optional(Ink::ofSeries(series.colour))
                                 : std::nullopt;
            addCurve(figure, scene, scene.pins[k], series,
                     scene.strokeOfPin(scene.pinNumbers[k], own), magnification);
            for (Layer& layer : std::span(figure.layers).subspan(first)) {
                std::get<Curve>(layer).pin = scene.pinNumbers[k];
            }
        }
        for (const Trace& further : scene.further) {
            addCurve(figure, scene, further, series, {Ink::ofSeries(series.colour, 0.6), 1},
                     magnification);
        }
    }
    for (std::size_t i = 0; i < shown.size() && scene.main; ++i) {
        const Series& series = shown[i];
        const double factor = magnification.of(series.naming.name);
        const Ink ink = Ink::ofSeries(series.colour);
        if (isDrawnByGroup(scene.setup, series)) {
            continue;
        }
        if (scene.comparison) {
            addCurve(figure, scene, *scene.comparison, series, {ink, 1.6, Dash::Dotted},
                     magnification);
        }
        addCurve(figure, scene, *scene.main, series, {ink, 2.2}, magnification);
        if (showsExactSolution(scene.setup)) {
            addExactCurve(figure, *scene.main, series, factor);
        }
    }
    constexpr std::size_t mostNamed = 4;  // More names would hide the curves.
    if (shown.size() > 1 && shown.size() <= mostNamed && scene.main &&
        !scene.setup.model().discrete && !ExpectationRequest::applies(scene.setup)) {
        addNames(figure, *scene.main, shown, magnification, view);
    }
    for (const Series& series : shown) {
        const std::string& name = series.naming.name;
        addObservations(figure, scene.setup, expected, name, series.colour, magnification.of(name));
    }
    return figure;
}

Cursor timeSeriesCursor(const TraceScene& scene, const Magnification& magnification, double time,
                        const Expectation& expected) {
    Cursor cursor{.layers = {Rule{.at = time}},
                  .readOut = {{std::nullopt, instantCaption(scene.setup.model(), time)}}};
    constexpr std::size_t mostLines = 10;
    for (const Series& series : shownSeries(scene.setup)) {
        const std::string& name = series.naming.name;
        addExpectedToCursor(cursor, scene.setup, expected, name, series.colour,
                            magnification.of(name), time);
        if (!scene.main || isDrawnByGroup(scene.setup, series)) {
            continue;
        }
        const auto value = scene.main->valueAt(name, time);
        if (!value || cursor.readOut.size() > mostLines) {
            continue;
        }
        const Ink ink = Ink::ofSeries(series.colour);
        const Point at{
            time, (*value - magnification.originOf(name, *scene.main)) * magnification.of(name)};
        cursor.layers.emplace_back(Marker{at, Symbol::Dot, ink, 9});
        QString text = shortCaption(series.naming) + "  " + numberText(*value);
        if (const auto other =
                scene.comparison ? scene.comparison->valueAt(name, time) : std::nullopt) {
            text += QString(" (%1 %2)")
                        .arg(methodCaption(scene.comparison->options.method), numberText(*other));
        }
        cursor.readOut.push_back({ink, text});
    }
    return cursor;
}

}  // namespace meander::ui

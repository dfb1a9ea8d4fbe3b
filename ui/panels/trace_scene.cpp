#include "panels/trace_scene.h"

#include <algorithm>
#include <cmath>

#include "document/ranges.h"
#include "panels/captions.h"
#include "panels/data_layers.h"
#include "panels/pin_names.h"
#include "state/document.h"
#include "worker/verdicts.h"

namespace meander::ui {
namespace {

/// More would cover the curves, and the status bar has it all.
QString firstSentenceOf(const Outcome& outcome) {
    const std::size_t stop = std::min(outcome.message.find(". "), outcome.message.find(": "));
    return QString::fromStdString(
        stop == std::string::npos ? outcome.message : outcome.message.substr(0, stop) + ".");
}

bool ranAway(const Trace& trace) {
    return !trace.outcome().completed() && trace.outcome().reason != Termination::Cancelled;
}

}  // namespace

Range withinReach(Range extent, Range anchor, double widths) {
    const double size = std::max({anchor.width(), std::abs(anchor.low), std::abs(anchor.high)});
    const double reach = widths * (size > 0 ? size : 1);
    const auto cut = [&](double v) {
        return std::clamp(v, anchor.low - reach, anchor.high + reach);
    };
    return {cut(extent.low), cut(extent.high)};
}

bool hasCountableSteps(const Trace& trace) {
    return trace.options.dt && trace.times().size() <= 61;
}

bool stopsAtZero(const Problem& problem, std::size_t variable) {
    const std::vector<bool>& chosen = problem.conditions.nonnegative;
    return chosen.empty() ? problem.model().variables[variable].nonnegative : chosen[variable];
}

TraceScene::TraceScene(const Workbench& bench)
    : setup(bench.document.setup()),
      verdicts(bench.verdicts),
      main(firstTraceOf(bench.runs.main)),
      further(tracesOf(bench.runs.further)) {
    if (setup.isShown(layer::comparison)) {
        comparison = firstTraceOf(bench.runs.comparison);
    }
    const std::vector<Trace> all = pinnedTraces(setup, bench.runs);
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (all[i].run && setup.isShown(all.size() > mostNamedPins ? layer::pins : pinKey(i),
                                        setup.isShown(layer::pins))) {
            pins.push_back(all[i]);
            pinNumbers.push_back(i);
        }
    }
}

Stroke TraceScene::strokeOfPin(std::size_t number, std::optional<Ink> own) const {
    constexpr std::array dashes{Dash::Dashed, Dash::Dotted, Dash::DashDot, Dash::LongDash};
    if (setup.pins.size() == 1 || setup.pins.size() > mostNamedPins) {
        return own ? Stroke{Ink::ofSeries(own->series, 0.28), 2.5} : pinStroke;
    }
    return {Ink::ofSeries(own ? own->series : number + 1, 0.9), number < dashes.size() ? 1.8 : 1,
            dashes.at(number % dashes.size())};
}

QString TraceScene::provenance() const {
    if (!main) {
        return {};
    }
    QStringList sentences;
    if (!setup.model().discrete) {
        sentences << QObject::tr("Method: %1.").arg(methodCaption(main->options));
    }
    if (comparison) {
        sentences << QObject::tr("Dotted: %1.").arg(methodCaption(comparison->options));
    }
    std::vector<Trace> checked = further;
    checked.push_back(*main);
    if (comparison) {
        checked.push_back(*comparison);
    }
    if (const auto part = reliablePart(*main); part && part->high < main->times().back()) {
        sentences << QObject::tr("Faded after %1, where the solution is not reliable.")
                         .arg(instantCaption(setup.model(), part->high));
    } else if (std::ranges::any_of(
                   checked, [&](const Trace& trace) { return reliablePart(trace).has_value(); })) {
        sentences << QObject::tr("Faded parts are not reliable.");
    }
    return (sentences << remark()).join(u' ').trimmed();
}

std::optional<Range> TraceScene::neededRange(const std::string& name) const {
    std::optional<Range> needed = main ? main->extent(name) : std::nullopt;
    if (const auto variable = setup.model().variableIndex(name)) {
        const double start = setup.conditions().start[*variable];
        const std::optional<Range> region = setup.region(*variable);
        if (std::isfinite(start)) {
            if (needed && ranAway(*main)) {
                needed =
                    withinReach(*needed, *united(region, Range{start, start}), region ? 0.25 : 100);
            }
            needed = united(needed, Range{start, start});
        }
    }
    if (const auto extent = comparison ? comparison->extent(name) : std::nullopt;
        extent && needed) {
        needed = united(needed, withinReach(*extent, *needed, 0.5));
    }
    return united(needed, observedRange(setup, name));
}

std::optional<Range> TraceScene::fittedRange(const std::string& name, bool withRegion) const {
    std::optional<Range> fitted = neededRange(name);
    const auto variable = setup.model().variableIndex(name);
    const std::optional<Range> region = variable ? setup.region(*variable) : std::nullopt;
    if (region && ((withRegion && !observedRange(setup, name)) || !main)) {
        fitted = united(fitted, region);
    }
    if (!fitted) {
        return std::nullopt;
    }
    const Range anchor = *united(region, fitted);
    for (const auto* traces : {&further, &pins}) {
        for (const Trace& trace : *traces) {
            if (const auto extent = trace.extent(name)) {
                fitted = united(fitted, withinReach(*extent, anchor, ranAway(trace) ? 0 : 3));
            }
        }
    }
    return fitted;
}

std::optional<Range> TraceScene::reliablePart(const Trace& trace) const {
    const Accuracy* accuracy = verdicts.of(trace);
    if (accuracy == nullptr || accuracy->verdict == Verdict::Accurate) {
        return std::nullopt;
    }
    return Range{accuracy->reliableFrom.value_or(-HUGE_VAL), accuracy->reliableUntil};
}

void TraceScene::addCurve(Figure& figure, const Trace& trace, const Curve& curve) const {
    const std::optional<Range> part = curve.samples.x.empty() ? std::nullopt : reliablePart(trace);
    if (!part) {
        figure.layers.emplace_back(curve);
        return;
    }
    const auto addRows = [&](std::size_t from, std::size_t to, double opacity) {
        Curve piece = curve;
        for (const auto axis : {&Samples::x, &Samples::y}) {
            piece.samples.*axis = (curve.samples.*axis).first(to).subspan(from);
        }
        piece.stroke.ink.opacity *= opacity;
        figure.layers.emplace_back(piece);
    };
    const std::span<const double> times = trace.times();
    const std::size_t first = std::ranges::lower_bound(times, part->low) - times.begin();
    const std::size_t end = std::ranges::upper_bound(times, part->high) - times.begin();
    // A dotted curve is faint already.
    const double faded = curve.stroke.dash == Dash::Dotted ? 0.7 : fadedOpacity;
    if (first > 0) {
        addRows(0, first + 1, faded);
    }
    addRows(std::max<std::size_t>(end, 1) - 1, times.size(), faded);
    addRows(first, end, 1);
}

void TraceScene::addToLegend(std::vector<LegendEntry>& legend, const Stroke& now,
                             bool keepsColours) const {
    if (setup.comparison) {
        legend.push_back({methodCaption(*setup.comparison), comparisonStroke, Symbol::None,
                          layer::comparison, setup.isShown(layer::comparison)});
    }
    if (setup.pins.size() > mostNamedPins) {
        legend.push_back({QObject::tr("Pinned"), pinStroke, Symbol::None, layer::pins,
                          setup.isShown(layer::pins)});
    } else if (!setup.pins.empty()) {
        const QStringList names = pinNames(setup);
        for (std::size_t i = 0; i < setup.pins.size(); ++i) {
            Stroke stroke = strokeOfPin(i, std::nullopt);
            stroke.ink = keepsColours ? Ink{Ink::Role::Text, 0, stroke.ink.opacity} : stroke.ink;
            legend.push_back({names[static_cast<qsizetype>(i)], stroke, Symbol::None,
                              QString::fromStdString(pinKey(i)),
                              setup.isShown(pinKey(i), setup.isShown(layer::pins))});
        }
        legend.push_back({names.back(), now});
    }
}

QString TraceScene::remark() const {
    if (main && ranAway(*main)) {
        return firstSentenceOf(main->outcome());
    }
    if (comparison && ranAway(*comparison)) {
        return methodCaption(comparison->options) + ": " + firstSentenceOf(comparison->outcome());
    }
    return {};
}

NamedTraces TraceScene::namedTraces() const {
    NamedTraces named;
    if (main) {
        named.emplace_back("trajectory", *main);
    }
    if (comparison) {
        named.emplace_back(methodName(comparison->options.method), *comparison);
    }
    for (std::size_t i = 0; i < further.size(); ++i) {
        named.emplace_back("trajectory " + std::to_string(i + 2), further[i]);
    }
    for (std::size_t i = 0; i < pins.size(); ++i) {
        named.emplace_back("pin " + std::to_string(pinNumbers[i] + 1), pins[i]);
    }
    return named;
}

}  // namespace meander::ui

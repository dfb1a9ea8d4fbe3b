#include "panels/data_layers.h"

#include <QObject>

#include "charts/legend.h"
#include "document/dataset.h"
#include "panels/captions.h"

namespace meander::ui {
namespace {

void addPoints(Figure& figure, Samples samples, Ink ink, double factor) {
    figure.layers.emplace_back(
        Curve{std::move(samples), {ink, 1, Dash::None}, Symbol::Ring, false, factor});
    // One entry stands for the series of all colours.
    const Ink key = ink.role == Ink::Role::Series ? Ink{Ink::Role::Muted} : ink;
    addLegendEntry(figure, {QObject::tr("Data"), {key, 1, Dash::None}, Symbol::Ring});
}

std::optional<std::size_t> seriesOf(const Setup& setup, const std::string& name) {
    return setup.data ? setup.data->seriesNamed(name) : std::nullopt;
}

}  // namespace

void addObservations(Figure& figure, const Setup& setup, const std::string& name,
                     std::size_t colour, double factor) {
    const std::optional<std::size_t> index = seriesOf(setup, name);
    if (!index) {
        return;
    }
    const Observations::Series& series = setup.data->matched->observations.series[*index];
    addPoints(figure, {setup.data->matched, series.times, series.values, true},
              Ink::ofSeries(colour), factor);
    if (const Fit* fit = standingFit(setup);
        fit != nullptr && *index < fit->bands.size() && !fit->bands[*index].times.empty()) {
        const ConfidenceBand& band = fit->bands[*index];
        Polyline outline(2 * band.times.size());
        for (std::size_t i = 0; i < band.times.size(); ++i) {
            outline[i] = {band.times[i], band.high[i] * factor};
            outline[outline.size() - 1 - i] = {band.times[i], band.low[i] * factor};
        }
        figure.layers.emplace(figure.layers.begin(),
                              Area{std::make_shared<const std::vector<Polyline>>(1, outline),
                                   Ink::ofSeries(colour, 0.2)});
        addLegendEntry(figure, {QObject::tr("95% band"), {{Ink::Role::Muted, 0, 0.25}, 8}});
    }
}

void addObservedStates(Figure& figure, const Setup& setup) {
    const auto across = seriesOf(setup, setup.model().variables[setup.axes()[0]].name);
    const auto up = seriesOf(setup, setup.model().variables[setup.axes()[1]].name);
    if (!across || !up) {
        return;
    }
    const Observations::Series& x = setup.data->matched->observations.series[*across];
    const Observations::Series& y = setup.data->matched->observations.series[*up];
    std::vector<Point> states;
    for (std::size_t i = 0, j = 0; i < x.times.size() && j < y.times.size();) {
        if (x.times[i] == y.times[j]) {
            states.push_back({x.values[i++], y.values[j++]});
        } else {
            ++(x.times[i] < y.times[j] ? i : j);
        }
    }
    addPoints(figure, samplesOf(states), {Ink::Role::Good}, 1);
}

Axis timeAxis(const Setup& setup) {
    Axis axis{timeCaption(setup.model()), setup.logarithmicTime(), setup.model().discrete};
    if (const MatchedData* matched = setup.data ? setup.data->matched.get() : nullptr;
        matched != nullptr && matched->observations.calendar && !axis.logarithmic) {
        axis.calendar = matched->observations.calendar;
        axis.title =
            QString::fromStdString(matched->table->columns[matched->match.timeColumn].name);
    }
    return axis;
}

std::optional<Range> observedRange(const Setup& setup, const std::string& name) {
    const std::optional<std::size_t> index = seriesOf(setup, name);
    return index ? std::optional(setup.data->matched->extents[*index]) : std::nullopt;
}

}  // namespace meander::ui

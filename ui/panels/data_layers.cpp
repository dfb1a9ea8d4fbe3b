#include "panels/data_layers.h"

#include <QObject>

#include "charts/legend.h"
#include "document/ranges.h"
#include "model/features/observed_values.h"
#include "panels/captions.h"
#include "panels/trace_scene.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

constexpr std::size_t mostNamedGroups = 7;
/// With more rows than this, bars and arrows would only make a smear.
constexpr std::size_t mostMarkedRows = 2000;

void addPoints(Figure& figure, Samples samples, Ink ink, double factor) {
    figure.layers.emplace_back(
        Curve{std::move(samples), {ink, 1, Dash::None}, Symbol::Ring, false, factor});
    // One entry stands for the series of all colours.
    const Ink key = ink.role == Ink::Role::Good ? ink : Ink{Ink::Role::Muted};
    addLegendEntry(figure, {QObject::tr("Data"), {key, 1, Dash::None}, Symbol::Ring});
}

/// Null unless the answer is about these very data.
const InputTable* expectedOf(const Setup& setup, const Expectation& expected, std::size_t index) {
    const ObservationModel* how =
        setup.model().observationModelOf(setup.data->matched->observations.series[index].name);
    return expected && expected->request.misfit.data == setup.data->matched &&
                   (hasGroups(setup) || (how != nullptr && !how->direct))
               ? &expected->result[index]
               : nullptr;
}

/// The standard deviation of each row, if a column gives it.
std::span<const double> errorsOf(const Model& model, const Observations::Series& series) {
    const ObservationModel* how = model.observationModelOf(series.name);
    const auto found = how != nullptr && how->spreadInput &&
                               how->distribution == ObservationModel::Distribution::Normal
                           ? series.inputs.find(model.inputs[*how->spreadInput].name)
                           : series.inputs.end();
    return found == series.inputs.end() ? std::span<const double>() : found->second;
}

/// Draws one series of the data.
struct SeriesDrawing {
    SeriesDrawing(const Setup& shown, std::size_t which, std::size_t colour, double scale)
        : setup(shown),
          index(which),
          series(shown.data->matched->observations.series[which]),
          factor(scale),
          ink(hasGroups(shown) ? inkOfGroup(shown.data->matched->observations, series.group)
                               : Ink::ofSeries(colour)),
          asBars(!series.since.empty() && series.times.size() <= mostMarkedRows &&
                 !hasGroups(shown) && !shown.logarithmicValues && !shown.logarithmicTime() &&
                 std::ranges::adjacent_find(series.times) == series.times.end()),
          shift(asBars ? -usualSpacing(series.times) / 2 : 0) {}

    [[nodiscard]] Ink tint(double opacity) const {
        return {ink.role, ink.series, opacity, ink.shade};
    }

    bool addBand(Figure& figure, const std::vector<ConfidenceBand>& bands, double opacity) const {
        if (index >= bands.size() || bands[index].times.empty()) {
            return false;
        }
        const ConfidenceBand& band = bands[index];
        // A logarithmic axis has no zero for a band to rest on.
        const double least = setup.logarithmicValues
                                 ? 1e-3 * boundsOf(band.high, true).value_or(Range{}).low
                                 : -HUGE_VAL;
        Polyline outline(2 * band.times.size());
        for (std::size_t i = 0; i < band.times.size(); ++i) {
            outline[i] = {band.times[i] + shift, std::max(band.high[i], least) * factor};
            outline[outline.size() - 1 - i] = {band.times[i] + shift,
                                               std::max(band.low[i], least) * factor};
        }
        figure.layers.emplace(
            figure.layers.begin(),
            Area{std::make_shared<const std::vector<Polyline>>(1, outline), tint(opacity)});
        return true;
    }

    void addBars(Figure& figure) const {
        auto bars = std::make_shared<std::vector<Polyline>>();
        for (std::size_t i = 0; i < series.times.size(); ++i) {
            const double gap = 0.06 * (series.times[i] - series.since[i]);
            const double left = series.since[i] + gap;
            const double right = series.times[i] - gap;
            const double top = series.values[i] * factor;
            bars->push_back({{left, 0}, {left, top}, {right, top}, {right, 0}});
        }
        const Ink grey{Ink::Role::Muted, 0, 0.45};
        figure.layers.emplace_back(Area{std::move(bars), grey});
        addLegendEntry(figure, {QObject::tr("Data"), {grey, 8}});
    }

    void addRows(Figure& figure) const {
        const std::span<const double> errors = errorsOf(setup.model(), series);
        std::vector<Point> whiskers;
        std::vector<Point> exact;
        for (std::size_t i = 0; i < series.times.size() && series.times.size() <= mostMarkedRows;
             ++i) {
            const Point at{series.times[i], series.values[i]};
            if (!series.censoring.empty() && series.censoring[i] != Censoring::None) {
                figure.layers.emplace_back(
                    Pointer{{at.x + shift, at.y * factor},
                            {0, series.censoring[i] == Censoring::Below ? -1.0 : 1.0},
                            ink});
                continue;
            }
            exact.push_back(at);
            if (!errors.empty()) {
                whiskers.insert(whiskers.end(),
                                {{at.x, at.y - errors[i]}, {at.x, at.y + errors[i]}, {at.x, NAN}});
            }
        }
        if (!whiskers.empty()) {
            figure.layers.emplace_back(
                Curve{.samples = samplesOf(whiskers), .stroke = {ink, 1.2}, .yFactor = factor});
        }
        if (asBars) {
            addBars(figure);
        } else {
            addPoints(figure,
                      series.times.size() <= mostMarkedRows
                          ? samplesOf(exact)
                          : Samples{setup.data->matched, series.times, series.values, true},
                      ink, factor);
        }
    }

    void addExpected(Figure& figure, const InputTable& curve) const {
        std::vector<Point> points(curve.times.size());
        std::ranges::transform(curve.times, curve.values, points.begin(),
                               [&](double time, double value) {
                                   return Point{time + shift, value};
                               });
        figure.layers.emplace_back(
            Curve{.samples = samplesOf(points), .stroke = {ink, 2.2}, .yFactor = factor});
    }

    const Setup& setup;
    std::size_t index;
    const Observations::Series& series;
    double factor;
    Ink ink;
    bool asBars;
    double shift;  ///< A count is drawn over the middle of its bar, and not at the end.
};

}  // namespace

std::vector<std::size_t> seriesWith(const Setup& setup, const std::string& name) {
    std::vector<std::size_t> found;
    for (std::size_t i = 0; setup.data && i < setup.data->matched->observations.series.size();
         ++i) {
        found.insert(
            found.end(),
            curveNameOf(setup.model(), setup.data->matched->observations.series[i].name) == name
                ? 1
                : 0,
            i);
    }
    return found;
}

bool hasGroups(const Setup& setup) {
    return setup.data && !setup.data->matched->observations.groups.empty();
}

Ink inkOfGroup(const Observations& observations, std::size_t group) {
    const std::size_t count = observations.groups.size();
    return count <= mostNamedGroups
               ? Ink::ofSeries(group)
               : Ink::ofRamp(static_cast<double>(group) / static_cast<double>(count - 1));
}

void addGroupsToLegend(Figure& figure, const Observations& observations, Dash dash) {
    const std::size_t count = observations.groups.size();
    for (std::size_t k = 0; k < count; ++k) {
        if (count <= mostNamedGroups || k == 0 || k + 1 == count) {
            const QString name =
                QString::fromStdString(observations.groups[k].name).simplified().left(20);
            addLegendEntry(figure,
                           {count > mostNamedGroups && k > 0 ? QObject::tr("… %1").arg(name) : name,
                            {inkOfGroup(observations, k), 2.2, dash},
                            dash == Dash::None ? Symbol::Dot : Symbol::None});
        }
    }
}

void addObservations(Figure& figure, const Setup& setup, const Expectation& expected,
                     const std::string& name, std::size_t colour, double factor) {
    const std::vector<std::size_t> all = seriesWith(setup, name);
    const Fit* fit = all.empty() || all.size() > mostNamedGroups ? nullptr : standingFit(setup);
    if (!all.empty()) {
        addGroupsToLegend(figure, setup.data->matched->observations, Dash::Solid);
    }
    for (const std::size_t index : all) {
        const SeriesDrawing drawing(setup, index, colour, factor);
        const InputTable* curve = expectedOf(setup, expected, index);
        if (drawing.asBars) {
            drawing.addRows(figure);
        }
        if (curve != nullptr) {
            drawing.addExpected(figure, *curve);
        }
        if (!drawing.asBars) {
            drawing.addRows(figure);
        }
        if (fit != nullptr && drawing.addBand(figure, fit->bands, 0.2)) {
            addLegendEntry(figure, {QObject::tr("95% band"), {{Ink::Role::Muted, 0, 0.25}, 8}});
        }
        if (fit != nullptr && !fit->predictions.empty() &&
            (!setup.isShown(predictionLayer) || drawing.addBand(figure, fit->predictions, 0.1))) {
            addLegendEntry(figure, {QObject::tr("New data"),
                                    {{Ink::Role::Muted, 0, 0.12}, 8},
                                    Symbol::None,
                                    predictionLayer,
                                    setup.isShown(predictionLayer)});
        }
    }
}

void addExpectedToCursor(Cursor& cursor, const Setup& setup, const Expectation& expected,
                         const std::string& name, std::size_t colour, double factor, double time) {
    constexpr std::size_t mostLines = 10;
    for (const std::size_t index : seriesWith(setup, name)) {
        const InputTable* curve = expectedOf(setup, expected, index);
        if (curve == nullptr || cursor.readOut.size() > mostLines) {
            continue;
        }
        const SeriesDrawing drawing(setup, index, colour, factor);
        const double value = valueBetweenRows(curve->times, curve->values, time - drawing.shift);
        if (!curve->times.empty() &&
            Range{curve->times.front(), curve->times.back()}.contains(time - drawing.shift) &&
            std::isfinite(value)) {
            const std::vector<Observations::Group>& groups =
                setup.data->matched->observations.groups;
            const std::string group =
                groups.empty() ? "" : ", " + groups[drawing.series.group].name;
            cursor.layers.emplace_back(Marker{{time, value * factor}, Symbol::Dot, drawing.ink, 9});
            cursor.readOut.push_back(
                {drawing.ink,
                 QString::fromStdString(name + group).simplified() + "  " + numberText(value)});
        }
    }
}

void addObservedStates(Figure& figure, const Setup& setup) {
    const auto across = seriesWith(setup, setup.model().variables[setup.axes()[0]].name);
    const auto up = seriesWith(setup, setup.model().variables[setup.axes()[1]].name);
    if (across.empty() || up.empty()) {
        return;
    }
    // The plane's trajectory has the first group's values.
    const Observations::Series& x = setup.data->matched->observations.series[across[0]];
    const Observations::Series& y = setup.data->matched->observations.series[up[0]];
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
    std::optional<Range> range;
    for (const std::size_t index : seriesWith(setup, name)) {
        range = united(range, setup.data->matched->extents[index]);
    }
    return range;
}

std::optional<Range> drawnRange(const Setup& setup, const Expectation& expected,
                                const std::string& name, bool logarithmic) {
    std::optional<Range> data;
    std::optional<Range> rest;
    const Fit* fit = standingFit(setup);
    for (const std::size_t index : seriesWith(setup, name)) {
        const Observations::Series& series = setup.data->matched->observations.series[index];
        data = united(data, logarithmic ? boundsOf(series.values, true)
                                        : setup.data->matched->extents[index]);
        const std::span<const double> errors =
            logarithmic ? std::span<const double>() : errorsOf(setup.model(), series);
        for (std::size_t i = 0; i < errors.size(); ++i) {
            data = united(data, Range{series.values[i] - errors[i], series.values[i] + errors[i]});
        }
        if (const InputTable* curve = expectedOf(setup, expected, index)) {
            rest = united(rest, boundsOf(curve->values, logarithmic));
        }
        if (fit != nullptr && index < fit->predictions.size() && setup.isShown(predictionLayer) &&
            !logarithmic) {
            const ConfidenceBand& band = fit->predictions[index];
            const std::size_t inSpan =
                std::ranges::upper_bound(band.times, setup.span().high) - band.times.begin();
            rest = united(rest, boundsOf(std::span(band.high).first(inSpan)));
        }
    }
    return data && rest ? united(data, logarithmic ? Range{std::max(rest->low, data->low / 100),
                                                           std::min(rest->high, data->high * 100)}
                                                   : withinReach(*rest, *data, 1.5))
                        : data;
}

}  // namespace meander::ui

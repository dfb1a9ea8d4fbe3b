#include "analyses/fitting/starts.h"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "analyses/fitting/least_squares.h"
#include "run/evaluate/compiled_system.h"

namespace meander::fitting {
namespace {

/// The observed values of each variable, by time.
using Tracks = std::vector<std::map<double, double>>;

Tracks tracksOf(const Problem& problem, Samples samples) {
    const Model& model = problem.study->model();
    Tracks tracks(model.variables.size());
    for (const Sample& sample : samples) {
        const Observations::Series& series = problem.study->data().series[sample.series];
        const ObservationModel* how = problem.study->howOf(sample.series);
        const auto variable = model.variableIndex(how == nullptr ? series.name
                                                  : how->direct  ? how->subject
                                                                 : "");
        if (variable && series.group == problem.experiments.front()) {
            tracks[*variable][sample.time] = series.values[sample.row];
        }
    }
    return tracks;
}

double interpolate(const std::map<double, double>& track, double time) {
    const auto after = track.lower_bound(time);
    if (after == track.begin()) {
        return after->second;
    }
    const auto [earlier, value] = *std::prev(after);
    return after == track.end()
               ? value
               : std::lerp(value, after->second, (time - earlier) / (after->first - earlier));
}

/// What the data say the rates are at one state.
struct ObservedRates {
    double time = 0;
    std::vector<double> state;
    std::vector<double> rates;
};

std::vector<ObservedRates> observedRates(const Tracks& tracks, bool discrete) {
    std::vector<ObservedRates> all;
    for (auto next = std::next(tracks[0].begin()); next != tracks[0].end(); ++next) {
        const double from = std::prev(next)->first;
        const double until = discrete ? from + 1 : next->first;
        ObservedRates& here = all.emplace_back();
        here.time = discrete ? from : std::midpoint(from, until);
        for (const auto& track : tracks) {
            const double after = interpolate(track, until);
            here.state.push_back(interpolate(track, here.time));
            here.rates.push_back(discrete ? after
                                          : (after - interpolate(track, from)) / (until - from));
        }
    }
    return all;
}

/// Gradient matching, after Varah (1982) but with differences for splines. It needs no run, and is
/// often linear in the values, so it works from far away.
Point matchGradients(const Problem& problem, const Tracks& tracks, const Point& start,
                     const std::stop_token& stop) {
    const CompiledSystem& system = problem.first().system().compiled();
    const std::vector<ObservedRates> observed = observedRates(tracks, system.model.discrete);
    LeastSquares task{.rows = observed.size() * tracks.size(), .mostTrials = 100, .stop = stop};
    task.residuals = [&](std::span<const double> at, std::span<double> results) {
        const Unknowns& unknowns = problem.unknowns;
        Evaluator rates =
            system.evaluator(system.rates, unknowns.conditionsFor(unknowns.valuesAt(at)));
        for (const ObservedRates& here : observed) {
            rates(here.time, here.state.data(), results.data());
            std::ranges::transform(results, here.rates, results.begin(), std::minus());
            results = results.subspan(tracks.size());
        }
    };
    task.jacobian = [&](std::span<const double> at, std::span<double> columns, std::size_t stride) {
        constexpr double step = 1e-6;
        std::vector<double> base(task.rows);
        task.residuals(at, base);
        for (std::size_t j = 0; j < at.size(); ++j) {
            Point moved(at.begin(), at.end());
            moved[j] += step;
            const auto column = columns.subspan(j * stride, task.rows);
            task.residuals(moved, column);
            std::ranges::transform(column, base, column.begin(),
                                   [](double a, double b) { return (a - b) / step; });
        }
    };
    for (const ObservedRates& here : observed) {
        task.regularisation = std::hypot(task.regularisation, 0.01 * lengthOf(here.rates));
    }
    return minimise(task, minimise(task, start));
}

}  // namespace

std::vector<Point> informedStarts(const Problem& problem, Samples samples,
                                  const std::stop_token& stop) {
    const Unknowns& unknowns = problem.unknowns;
    const Tracks tracks = tracksOf(problem, samples);
    std::vector<Point> starts{unknowns.coordinatesOf(unknowns.given())};
    const auto add = [&](const Point& point) {
        if (std::ranges::count(starts, point) == 0) {
            starts.push_back(point);
        }
    };
    for (Conditions conditions :
         {unknowns.given(), problem.first().system().model().conditions()}) {
        for (std::size_t i = 0; i < tracks.size(); ++i) {
            if (!tracks[i].empty()) {
                conditions.start[i] = tracks[i].begin()->second;
            }
        }
        const Point point = unknowns.coordinatesOf(conditions);
        add(point);
        if (std::ranges::all_of(tracks, [](const auto& track) { return track.size() > 2; })) {
            add(matchGradients(problem, tracks, point, stop));
        }
    }
    return starts;
}

Point scatteredStart(const Unknowns& unknowns, std::span<const Point> centres, Random& random) {
    Point point = centres[random.below(centres.size())];
    const double reach = std::numbers::ln10 * (1.75 + 1.25 * random.offset());
    // Changing all the parameters together mostly changes the time scale.
    const double pace = random.below(2) == 0 ? reach * random.offset() : 0;
    const double spread = pace == 0 ? reach : reach / 2;
    for (std::size_t j = 0; j < point.size(); ++j) {
        // A start value that was read from the data is close already.
        const bool read = !unknowns[j].isParameter && centres.back()[j] != centres.front()[j];
        point[j] = read
                       ? centres.back()[j] + 0.3 * random.offset()
                       : point[j] + spread * random.offset() + (unknowns[j].isParameter ? pace : 0);
    }
    return point;
}

}  // namespace meander::fitting

#include "analyses/fitting/study.h"

#include <fmt/format.h>

#include <utility>

#include "analyses/support/support.h"
#include "model/features/observed_values.h"

namespace meander::fitting {
namespace {

constexpr std::size_t mostFreeValues = 2000;

/// `usual`, unless the tables would change its runs.
System suppliedWith(const System& usual, const InputTables& tables) {
    const bool same = std::ranges::all_of(usual.model().inputs, [&](const Input& input) {
        const auto table = tables.find(input.name);
        return !input.drivesRun || table == tables.end() ||
               (input.table && *input.table == table->second);
    });
    return same ? usual : System(withInputs(usual.model(), tables));
}

}  // namespace

Study::Study(const System& system, const Conditions& conditions, const Observations& observations,
             const FitOptions& options, std::span<const Assignments> groupValues)
    : logarithmic(options.logarithmic), data_(&observations) {
    requireSupport(Analysis::Fit, system.model(), conditions);
    checkData(system.model(), conditions.span.low);
    const std::vector<Observations::Group>& groups = observations.groups;
    std::vector<std::vector<std::size_t>> series(std::max<std::size_t>(groups.size(), 1));
    for (std::size_t index = 0; index < observations.series.size(); ++index) {
        if (observations.series[index].group >= series.size()) {
            throw InputError(fmt::format("The observations of {} are of no group.",
                                         observations.series[index].name));
        }
        series[observations.series[index].group].push_back(index);
    }
    for (std::size_t k = 0; k < series.size(); ++k) {
        const System& before = k == 0 ? system : experiments.back().system();
        const System own =
            suppliedWith(before, groups.empty() ? observations.inputs : groups[k].inputs);
        Assignments settings = groups.empty() ? Assignments() : groups[k].values;
        if (k < groupValues.size()) {
            settings.insert(groupValues[k].begin(), groupValues[k].end());
        }
        Unknowns free(own, conditions, options, settings);
        const auto isLikeLast = [&] {
            return &own.model() == &before.model() &&
                   std::ranges::equal(
                       groups[k].values, groups[k - 1].values,
                       [](const auto& a, const auto& b) { return a.first == b.first; });
        };
        auto predictor = k > 0 && isLikeLast()
                             ? experiments.back().predictor
                             : std::make_shared<const Predictor>(own, observations, free);
        experiments.push_back(
            {std::move(predictor), std::move(free), series[k], samplesOf(observations, series[k])});
    }
    listUnknowns();
}

void Study::checkData(const Model& model, double start) {
    for (std::size_t index = 0; index < data().series.size(); ++index) {
        const Observations::Series& series = data().series[index];
        const ObservationModel* how = model.observationModelOf(series.name);
        checkSeries(model, start, series, logarithmic);
        count += series.times.size();
        plainCount += how == nullptr ? series.times.size() : 0;
        if (how != nullptr && how->perInterval && series.since.size() < series.times.size()) {
            if (data_ != &completed_) {
                completed_ = *std::exchange(data_, &completed_);
            }
            completed_.series[index].since = timesBefore(series.times, start);
        }
    }
}

void Study::listUnknowns() {
    const std::vector<bool> scatter =
        scatterParameters(model(), experiments.front().predictor->channels);
    for (std::size_t j = 0; j < local().size(); ++j) {
        const bool separate = local()[j].separate;
        if (separate && data().groups.empty()) {
            throw InputError(
                fmt::format("{} is to be estimated for each group, but the data have no groups.",
                            local()[j].name));
        }
        isScatter.push_back(local()[j].isParameter && scatter[local()[j].index]);
        firstPlaces_.push_back(unknowns.size());
        for (std::size_t k = 0; k < (separate ? experiments.size() : 1); ++k) {
            unknowns.push_back(local()[j]);
            unknowns.back().name = separate ? nameIn(k, local()[j].name) : local()[j].name;
        }
    }
    if (unknowns.size() > mostFreeValues) {
        throw InputError(fmt::format("That makes {} values to estimate, and the limit is 2,000.",
                                     unknowns.size()));
    }
}

Distribution Study::distributionOf(std::size_t series) const {
    if (const ObservationModel* how = howOf(series)) {
        return how->distribution;
    }
    return logarithmic ? Distribution::LogNormal : Distribution::Normal;
}

Point Study::localPart(std::size_t experiment, const Point& all) const {
    Point part(local().size());
    for (std::size_t j = 0; j < part.size(); ++j) {
        part[j] = all[placeOf(experiment, j)];
    }
    return part;
}

Point Study::valuesAt(const Point& coordinates) const {
    Point values(unknowns.size());
    std::ranges::transform(unknowns, coordinates, values.begin(), &Unknown::valueAt);
    return values;
}

Point Study::coordinatesOf(const Point& values) const {
    Point coordinates(unknowns.size());
    std::ranges::transform(unknowns, values, coordinates.begin(), &Unknown::coordinateOf);
    return coordinates;
}

std::string Study::nameIn(std::size_t experiment, const std::string& name) const {
    return data().groups.empty() ? name
                                 : fmt::format("{}[{}]", name, data().groups[experiment].name);
}

}  // namespace meander::fitting

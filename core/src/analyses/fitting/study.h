#pragma once

#include "analyses/fitting/experiment.h"

namespace meander::fitting {

/// All the experiments of a fit. Each has the same free values, in the same order, which are its
/// *local* values. The study's own list has a separate one once for each experiment.
class Study {
public:
    /// Throws InputError. The observations must outlive it.
    Study(const System& system, const Conditions& conditions, const Observations& observations,
          const FitOptions& options, std::span<const Assignments> groupValues = {});
    Study(const Study&) = delete;
    Study& operator=(const Study&) = delete;
    ~Study() = default;

    [[nodiscard]] const Observations& data() const { return *data_; }
    [[nodiscard]] const Model& model() const { return experiments.front().system().model(); }
    [[nodiscard]] const Unknowns& local() const { return experiments.front().unknowns; }
    [[nodiscard]] const ObservationModel* howOf(std::size_t series) const {
        return experiments.front().channelOf(series).how;
    }
    /// Least squares is the normal, or the lognormal, with one scatter for all such series.
    [[nodiscard]] Distribution distributionOf(std::size_t series) const;
    [[nodiscard]] bool isLeastSquares() const { return plainCount == count; }

    /// Where an experiment's local value is in the study's list.
    [[nodiscard]] std::size_t placeOf(std::size_t experiment, std::size_t value) const {
        return firstPlaces_[value] + (local()[value].separate ? experiment : 0);
    }
    [[nodiscard]] Point localPart(std::size_t experiment, const Point& all) const;
    [[nodiscard]] Point valuesAt(const Point& coordinates) const;
    [[nodiscard]] Point coordinatesOf(const Point& values) const;
    /// N[A], or N if there are no groups.
    [[nodiscard]] std::string nameIn(std::size_t experiment, const std::string& name) const;

    [[nodiscard]] Prediction predict(std::size_t experiment, const Point& all,
                                     const RunControl& control, bool withSlopes = false) const {
        return experiments[experiment].predict(localPart(experiment, all), data(),
                                               experiments[experiment].samples, control,
                                               withSlopes);
    }

    std::vector<Experiment> experiments;
    std::vector<Unknown> unknowns;
    std::vector<bool> isScatter;  ///< For each local value: only the scatter depends on it.
    bool logarithmic;
    std::size_t count = 0;       ///< Of the observations.
    std::size_t plainCount = 0;  ///< Of those with no `observe` line.

private:
    void checkData(const Model& model, double start);
    void listUnknowns();

    const Observations* data_;
    Observations completed_;  ///< A copy, if the data do not say where their changes begin.
    std::vector<std::size_t> firstPlaces_;
};

}  // namespace meander::fitting

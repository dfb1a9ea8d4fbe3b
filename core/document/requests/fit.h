#pragma once

#include "document/dataset.h"
#include "document/setup.h"

namespace meander::inline document {

struct MisfitRequest {
    Problem problem;
    std::shared_ptr<const MatchedData> data;
    MisfitOptions options;

    /// Nothing unless the setup has observations.
    [[nodiscard]] static std::optional<MisfitRequest> of(const Setup& setup);
    [[nodiscard]] Misfit compute(const Supervision& supervision) const {
        return compareWithData(problem.system, problem.conditions, data->observations, options,
                               supervision);
    }
    bool operator==(const MisfitRequest&) const = default;
};

/// What the model expects of each series of the data, where that is not simply one of its curves.
struct ExpectationRequest {
    MisfitRequest misfit;

    /// False if the run's own curves show it all.
    [[nodiscard]] static bool applies(const Setup& setup);
    [[nodiscard]] std::vector<InputTable> compute(const Supervision& supervision) const {
        return expectedCurves(misfit.problem.system, misfit.problem.conditions,
                              misfit.data->observations, misfit.options, supervision);
    }
    bool operator==(const ExpectationRequest&) const = default;
};

struct FitRequest {
    Problem problem;
    std::shared_ptr<const MatchedData> data;
    FitOptions options;

    /// Nothing unless the setup has observations.
    [[nodiscard]] static std::optional<FitRequest> of(const Setup& setup);
    [[nodiscard]] Fit compute(const Supervision& supervision) const {
        return fit(problem.system, problem.conditions, data->observations, options, supervision);
    }
};

}  // namespace meander::inline document

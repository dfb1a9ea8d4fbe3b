#pragma once

#include "document/dataset.h"
#include "document/setup.h"

namespace meander::inline document {

struct MisfitRequest {
    Problem problem;
    std::shared_ptr<const MatchedData> data;
    bool logarithmic = false;

    /// Nothing unless the setup has observations.
    [[nodiscard]] static std::optional<MisfitRequest> of(const Setup& setup);
    [[nodiscard]] Misfit compute(const Supervision& supervision) const {
        return measureMisfit(problem.system, problem.conditions, data->observations, logarithmic,
                             supervision);
    }
    bool operator==(const MisfitRequest&) const = default;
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

#pragma once

#include "document/requests/search_region.h"
#include "meander/portrait.h"

namespace meander::inline document {

struct SurveyRequest {
    Problem problem;

    [[nodiscard]] EquilibriumSurvey compute(const Supervision& supervision) const {
        return surveyEquilibria(problem.system, problem.conditions, supervision);
    }
    bool operator==(const SurveyRequest&) const = default;
};

struct EquilibriaRequest {
    struct Result {
        std::vector<Range> region;
        EquilibriumSet found;
        std::vector<Separatrix> separatrices;
    };

    explicit EquilibriaRequest(const Setup& setup) : problem(setup.problem()), region(setup) {}

    Problem problem;
    SearchRegion region;
    std::shared_ptr<const EquilibriumSurvey> survey;  ///< If the region needs one.
    bool withSeparatrices = false;

    [[nodiscard]] Result compute(const Supervision& supervision) const;
    bool operator==(const EquilibriaRequest&) const = default;
};

using States = std::vector<std::vector<double>>;

[[nodiscard]] States statesOutside(States states, std::span<const Range> region);

/// Says where the survey looked and what it knows, given that its states in the region are shown.
[[nodiscard]] std::string describeBeyond(const Model& model, const EquilibriumSurvey& survey,
                                         std::span<const Range> region);

/// Gives each variable a region that holds all the states, with room round them.
void setRegionsAround(Setup& setup, const States& states);

}  // namespace meander::inline document

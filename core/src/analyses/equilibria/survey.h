#pragma once

#include "analyses/equilibria/magnitudes.h"
#include "meander/equilibria.h"

namespace meander {

/// The work of a survey that is one of many, and of one that stands alone: some milliseconds, and
/// some tens of them.
inline constexpr std::size_t lightSurvey = 600'000;
inline constexpr std::size_t fullSurvey = 6'000'000;

[[nodiscard]] EquilibriumSurvey surveyWith(const System& system, const Conditions& conditions,
                                           const Magnitudes& magnitudes, std::size_t work,
                                           const Supervision& supervision);

/// "S, I in [0, 1e+12]; V in [-80, 40]". Ranges that would make too long a list are not named.
[[nodiscard]] std::string describeRanges(const Model& model, std::span<const Range> ranges,
                                         const std::function<std::string(double)>& write = {});

/// As findSurveyedEquilibria, with so much work for the proof.
[[nodiscard]] EquilibriumSet findEquilibriaWithin(
    const System& system, const Conditions& conditions, std::span<const Range> region,
    const EquilibriumSurvey& survey, std::size_t budget, const Supervision& supervision);

}  // namespace meander

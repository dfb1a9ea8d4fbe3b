#include "analyses/continuation/state_space.h"

#include "analyses/support/region_check.h"
#include "analyses/support/support.h"
#include "numerics/mapped.h"
#include "numerics/tolerances.h"
#include "run/ensemble/ensemble.h"
#include "run/evaluate/compiled_system.h"

namespace meander {
namespace {

/// Away from the ends, where a branch may run off to infinity.
constexpr std::array surveyedShares{0.0731, 0.2417, 0.4142, 0.5863, 0.7713, 0.9531};
constexpr double reachBeyondSurvey = 1e6;

VariableAxis axisOver(std::span<const EquilibriumSurvey> surveys, std::size_t i,
                      const Magnitudes& magnitudes) {
    Range region = surveys.front().region[i];
    bool nonnegative = true;
    State sizes;
    for (const EquilibriumSurvey& survey : surveys) {
        region = {std::min(region.low, survey.region[i].low),
                  std::max(region.high, survey.region[i].high)};
        nonnegative = nonnegative && survey.bounds[i].low == 0;
        for (const State& state : survey.states) {
            sizes.push_back(std::abs(state[i]));
        }
    }
    if (magnitudes.radians[i] > 0) {
        return {region, region};
    }
    std::erase(sizes, 0);
    std::ranges::sort(sizes);
    const double knee = sizes.empty()
                            ? magnitudes.typical[i]
                            : std::max(sizes[sizes.size() / 5], unseenShare * sizes.back());
    const double reach = std::pow(
        10.0, std::ceil(std::log10(reachBeyondSurvey * std::max(-region.low, region.high))));
    return {{nonnegative ? 0 : -reach, reach}, region, knee};
}

}  // namespace

StateSpace::StateSpace(const Model& model, std::span<const Range> region)
    : axes(mapped(region, [](Range range) {
          return VariableAxis{range, range};
      })) {
    requireUsableRegion(model, region);
}

StateSpace::StateSpace(const System& system, const Conditions& conditions,
                       std::span<const ParameterAxis> parameters,
                       std::span<const std::optional<Range>> given, const Supervision& supervision)
    : StateSpace(system.model(), mapped(given, [](const auto& range) {
                     return range.value_or(Range{0, 1});
                 })) {
    if (std::ranges::count(given, std::optional<Range>()) == 0) {
        return;
    }
    requireSupport(Analysis::Bifurcation, system.model(), conditions);
    system.compiled().requireFit(conditions);
    magnitudes.emplace(system, conditions, supervision.stop);
    std::vector<EquilibriumSurvey> surveys(parameters.size() * surveyedShares.size());
    // Each must be made even once it is cancelled, and then ends at once.
    Ensemble{surveys.size(), {}}.forEach([&](const Ensemble::Member& member) {
        // For two parameters, along both diagonals.
        const std::size_t k = member.number;
        const double share = surveyedShares.at(k % surveyedShares.size());
        Conditions varied = conditions;
        varied.parameters[parameters.back().index] =
            parameters.back().valueAt(k < surveyedShares.size() ? share : 1 - share);
        varied.parameters[parameters.front().index] = parameters.front().valueAt(share);
        surveys[k] = surveyWith(system, varied, *magnitudes, lightSurvey, {supervision.stop});
    });
    for (std::size_t k = 0; parameters.size() == 1 && k < surveys.size(); ++k) {
        for (const State& state : surveys[k].states) {
            seeds.push_back({surveyedShares.at(k), state});
        }
    }
    State greatest;
    for (std::size_t i = 0; i < axes.size(); ++i) {
        axes[i] = given[i] ? axes[i] : axisOver(surveys, i, *magnitudes);
        greatest.push_back(axes[i].knee > 0 ? axes[i].bounds.high : 0);
    }
    // One bound for all is shorter to state.
    const double reach = std::ranges::max(greatest);
    for (VariableAxis& axis : axes) {
        axis.bounds = axis.knee > 0 ? Range{axis.bounds.low < 0 ? -reach : 0, reach} : axis.bounds;
    }
}

std::vector<Range> StateSpace::bounds() const {
    return mapped(axes, &VariableAxis::bounds);
}

std::vector<Range> StateSpace::region() const {
    return mapped(axes, &VariableAxis::region);
}

}  // namespace meander

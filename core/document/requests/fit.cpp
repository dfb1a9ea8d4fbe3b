#include "document/requests/fit.h"

namespace meander::inline document {

std::optional<MisfitRequest> MisfitRequest::of(const Setup& setup) {
    if (!setup.data || setup.data->matched->observations.series.empty()) {
        return std::nullopt;
    }
    return MisfitRequest{setup.problem(),
                         setup.data->matched,
                         {setup.data->logarithmic, setup.heldStarts(), separateValues(setup)}};
}

bool ExpectationRequest::applies(const Setup& setup) {
    const auto needsCurve = [&](const Observations::Series& series) {
        const ObservationModel* how = setup.model().observationModelOf(series.name);
        return (how != nullptr && !how->direct) ||
               !setup.data->matched->observations.groups.empty();
    };
    return setup.data && std::ranges::any_of(setup.data->matched->observations.series, needsCurve);
}

std::optional<FitRequest> FitRequest::of(const Setup& setup) {
    const std::optional<MisfitRequest> misfit = MisfitRequest::of(setup);
    if (!misfit) {
        return std::nullopt;
    }
    FitOptions options{setup.data->free, setup.data->logarithmic, setup.heldStarts()};
    options.profile = setup.data->profile;
    options.forecastUntil = forecastEnd(setup);
    // The text may have lost a name since it was ticked.
    std::erase_if(options.free, [&](const FreeValue& value) {
        return !setup.model().parameterIndex(value.name) &&
               !setup.model().variableIndex(value.name);
    });
    return FitRequest{misfit->problem, misfit->data, std::move(options)};
}

}  // namespace meander::inline document

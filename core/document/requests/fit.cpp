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

std::optional<ExpectationRequest> ExpectationRequest::of(const Setup& setup) {
    const std::optional<MisfitRequest> misfit = MisfitRequest::of(setup);
    const auto isIndirect = [&](const Observations::Series& series) {
        const ObservationModel* how = setup.model().observationModelOf(series.name);
        return how != nullptr && !how->direct;
    };
    return misfit && (!misfit->data->observations.groups.empty() ||
                      std::ranges::any_of(misfit->data->observations.series, isIndirect))
               ? std::optional(ExpectationRequest{*misfit})
               : std::nullopt;
}

std::optional<FitRequest> FitRequest::of(const Setup& setup) {
    const std::optional<MisfitRequest> misfit = MisfitRequest::of(setup);
    if (!misfit) {
        return std::nullopt;
    }
    FitOptions options{setup.data->free, setup.data->logarithmic, setup.heldStarts()};
    options.profile = setup.data->profile;
    // The text may have lost a name since it was ticked.
    std::erase_if(options.free, [&](const FreeValue& value) {
        return !setup.model().parameterIndex(value.name) &&
               !setup.model().variableIndex(value.name);
    });
    return FitRequest{misfit->problem, misfit->data, std::move(options)};
}

}  // namespace meander::inline document

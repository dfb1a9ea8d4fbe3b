#include "document/requests/fit.h"

namespace meander::inline document {

std::optional<MisfitRequest> MisfitRequest::of(const Setup& setup) {
    if (!setup.data || setup.data->matched->observations.series.empty()) {
        return std::nullopt;
    }
    return MisfitRequest{setup.problem(), setup.data->matched, setup.data->logarithmic};
}

std::optional<FitRequest> FitRequest::of(const Setup& setup) {
    const std::optional<MisfitRequest> misfit = MisfitRequest::of(setup);
    if (!misfit) {
        return std::nullopt;
    }
    FitOptions options{setup.data->free, misfit->logarithmic, setup.heldStarts()};
    // The text may have lost a name since it was ticked.
    std::erase_if(options.free, [&](const FreeValue& value) {
        return !setup.model().parameterIndex(value.name) &&
               !setup.model().variableIndex(value.name);
    });
    return FitRequest{misfit->problem, misfit->data, std::move(options)};
}

}  // namespace meander::inline document

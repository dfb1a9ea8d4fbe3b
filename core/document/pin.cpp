#include "document/pin.h"

namespace meander::inline document {

std::vector<Run> PinRequest::compute(const Supervision& supervision) const {
    std::vector<Run> runs;
    runs.reserve(pins.size());
    for (const std::shared_ptr<const Pin>& pin : pins) {
        const RunRequest request{{pin->trace.problem}, pin->trace.options};
        runs.push_back(std::move(request.compute(supervision).front()));
    }
    return runs;
}

}  // namespace meander::inline document

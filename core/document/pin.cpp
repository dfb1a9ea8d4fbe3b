#include "document/pin.h"

namespace meander::inline document {

std::string pinKey(std::size_t index) {
    return "pin:" + std::to_string(index);
}

void clearPins(Setup& setup) {
    const auto isOfPin = [](const auto& entry) { return entry.first.starts_with("pin"); };
    setup.pins.clear();
    std::erase_if(setup.shown, isOfPin);
    for (auto& [chart, figure] : setup.figures) {
        std::erase_if(figure.curves, isOfPin);
    }
}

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

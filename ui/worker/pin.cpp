#include "worker/pin.h"

#include "document/setup.h"

namespace meander::ui {

std::vector<Run> PinRequest::compute(const Supervision& supervision) const {
    std::vector<Run> runs;
    runs.reserve(pins.size());
    for (const std::shared_ptr<const Pin>& pin : pins) {
        const RunRequest request{{pin->trace.problem}, pin->trace.options};
        runs.push_back(std::move(request.compute(supervision).front()));
    }
    return runs;
}

std::vector<Trace> pinnedTraces(const Setup& setup, const Runs& runs) {
    std::vector<Trace> traces;
    const auto& answer = runs.pins.answer();
    for (const std::shared_ptr<const Pin>& pin : setup.pins) {
        Trace trace = pin->trace;
        for (std::size_t i = 0; answer && i < answer->result.size(); ++i) {
            if (answer->request.pins[i] == pin) {
                trace.run = {answer, &answer->result[i]};
            }
        }
        if (trace.run) {
            traces.push_back(std::move(trace));
        }
    }
    return traces;
}

void addPin(Setup& setup, const Runs& runs) {
    std::optional<Trace> trace = firstTraceOf(runs.main);
    if (!trace || &trace->problem.model() != &setup.model()) {
        // The curve of the present text is still on its way.
        trace = Trace{problemOf(setup), optionsFor(setup, setup.method), nullptr};
    }
    if (setup.pins.empty() || setup.pins.back()->trace.problem != trace->problem ||
        setup.pins.back()->trace.options != trace->options) {
        setup.pins.push_back(std::make_shared<const Pin>(setup.source->goodText, *trace));
    }
}

}  // namespace meander::ui

#include "worker/runs.h"

#include <algorithm>

#include "state/document.h"

namespace meander::ui {

Runs::Runs(Document& document)
    : main(document), comparison(document), further(document), pins(document) {
    connect(&document, &Document::changed, this, [this, &document] { follow(document); });
    connect(&document, &Document::dragEnded, this, [this, &document] { follow(document); });
    follow(document);
}

void Runs::follow(const Document& document) {
    const Setup& setup = document.setup();
    const Problem problem = setup.problem();
    const SolveOptions options = setup.solver();
    main.request({.problems = {problem}, .options = options, .withExact = true});

    if (setup.comparison && !setup.model().discrete) {
        comparison.request({{problem}, setup.solver(*setup.comparison)});
    } else {
        comparison.clear();
    }

    PinRequest unsolved{setup.pins};
    std::erase_if(unsolved.pins, [](const auto& pin) { return pin->trace.run != nullptr; });
    unsolved.pins.empty() ? pins.clear() : pins.request(std::move(unsolved));

    std::vector<Problem> problems;
    problems.reserve(setup.furtherStarts.size());
    for (std::size_t i = 0; i < setup.furtherStarts.size(); ++i) {
        problems.push_back({setup.system(), setup.furtherConditions(i)});
    }
    if (problems.empty()) {
        further.clear();
    } else {
        // While many curves are on the move, they need only be right to the eye.
        SolveOptions forMany = options;
        if (document.isDragging() && problems.size() > 8 && !options.dt &&
            !setup.model().discrete) {
            forMany.relativeTolerance = std::max(1e-5, options.relativeTolerance.value_or(0));
        }
        further.request({std::move(problems), forMany});
    }
}

std::vector<Trace> tracesOf(const RunFeed& feed) {
    std::vector<Trace> traces;
    const RunFeed::Shared& answer = feed.answer();
    for (std::size_t i = 0; answer && i < answer->result.size(); ++i) {
        traces.push_back(
            {answer->request.problems[i], answer->request.options, {answer, &answer->result[i]}});
    }
    return traces;
}

std::optional<Trace> firstTraceOf(const RunFeed& feed) {
    std::vector<Trace> traces = tracesOf(feed);
    return traces.empty() ? std::nullopt : std::optional(std::move(traces.front()));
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
        traces.push_back(std::move(trace));
    }
    return traces;
}

void addPin(Setup& setup, const Runs& runs) {
    std::optional<Trace> trace = firstTraceOf(runs.main);
    if (!trace || &trace->problem.model() != &setup.model()) {
        // The curve of the present text is still on its way.
        trace = Trace{setup.problem(), setup.solver(), nullptr};
    }
    if (setup.pins.empty() || setup.pins.back()->trace.problem != trace->problem ||
        setup.pins.back()->trace.options != trace->options) {
        setup.pins.push_back(std::make_shared<const Pin>(setup.source->goodText, *trace));
    }
}

}  // namespace meander::ui

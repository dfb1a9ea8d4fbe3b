#include "document/file/saved_work.h"

#include "document/dataset.h"
#include "document/file/document_file.h"
#include "document/pin.h"
#include "meander/import.h"

namespace meander::inline document {
namespace {

SavedPin savedPin(const Pin& pin, const Setup& setup) {
    const auto& [problem, options, run] = pin.trace;
    const Conditions& conditions = problem.conditions;
    SavedPin saved{.span = conditions.span,
                   .startTime = conditions.startTime,
                   .method = options.method,
                   .dt = options.dt,
                   .relativeTolerance = options.relativeTolerance,
                   .absoluteTolerance = options.absoluteTolerance,
                   .inputs = inputsOf(problem.model())};
    if (pin.text != setup.source->goodText) {
        saved.model = pin.text;
    }
    for (std::size_t i = 0; i < conditions.parameters.size(); ++i) {
        saved.values[problem.model().parameters[i].name] = conditions.parameters[i];
    }
    for (std::size_t i = 0; i < conditions.start.size(); ++i) {
        saved.values[problem.model().variables[i].name] = conditions.start[i];
    }
    if (!conditions.nonnegative.empty()) {
        saved.nonnegative = conditions.nonnegative;
    }
    // A run that the user stopped comes back as far as it went.
    if (run && pin.trace.outcome().reason == Termination::Cancelled &&
        pin.trace.outcome().time > conditions.timeOfStart()) {
        saved.span.high = pin.trace.outcome().time;
    }
    return saved;
}

Pin pinOf(const SavedPin& saved, const std::shared_ptr<const Source>& own) {
    const auto source = saved.model ? readSource(*saved.model) : own;
    const System system = saved.inputs.empty()
                              ? source->system
                              : System(withInputs(source->system.model(), saved.inputs));
    Conditions conditions = system.model().conditions(saved.values);
    conditions.span = saved.span;
    conditions.startTime = saved.startTime;
    conditions.nonnegative = saved.nonnegative.value_or(std::vector<bool>());
    return {source->text,
            {{system, conditions},
             {.method = saved.method,
              .dt = saved.dt,
              .relativeTolerance = saved.relativeTolerance,
              .absoluteTolerance = saved.absoluteTolerance},
             nullptr}};
}

/// What grows fastest with the number of groups is left out of a large fit, to keep the document
/// within its limit. Fitting again brings it back.
Fit compacted(Fit fit) {
    constexpr std::size_t mostListed = 200;
    fit.correlations.resize(fit.estimates.size() > mostListed ? 0 : fit.correlations.size());
    fit.bands.resize(fit.bands.size() > mostListed ? 0 : fit.bands.size());
    fit.predictions.resize(std::min(fit.predictions.size(), fit.bands.size()));
    return fit;
}

SavedData savedData(const Setup& setup) {
    const Dataset& data = *setup.data;
    const Fit* fit = standingFit(setup);
    return {.name = data.name,
            .table = data.matched->table,
            .match = data.matched->match,
            .placedIn = data.matched->placedIn,
            .free = data.free,
            .logarithmic = data.logarithmic,
            .fit = fit != nullptr ? std::optional(compacted(*fit)) : std::nullopt,
            .profile = data.profile,
            .groupValues = data.groupValues,
            .kept = data.kept};
}

void restoreData(Setup& setup, const SavedData& saved) {
    const auto data = std::make_shared<Dataset>(
        saved.name, matchData(setup.model(), saved.placedIn, saved.table, saved.match), saved.free,
        saved.logarithmic, nullptr, saved.profile, saved.groupValues, saved.kept);
    setup.data = data;  // Before the conditions, whose span covers the data.
    supplyInputs(setup);
    if (saved.fit) {
        data->applied =
            std::make_shared<const AppliedFit>(*saved.fit, setup.system(), setup.conditions());
    }
}

}  // namespace

Work workOf(const Setup& setup) {
    Work work{.model = setup.source->goodText, .settings = setup};
    if (setup.source->text != work.model) {
        work.draft = setup.source->text;
    }
    for (const std::shared_ptr<const Pin>& pin : setup.pins) {
        work.pins.push_back(savedPin(*pin, setup));
    }
    if (setup.data) {
        work.data = savedData(setup);
    }
    return work;
}

Setup setupOf(const Work& work) {
    Setup setup = freshSetup({}, readSource(work.model));
    static_cast<Settings&>(setup) = work.settings;
    for (const SavedPin& pin : work.pins) {
        setup.pins.push_back(std::make_shared<const Pin>(pinOf(pin, setup.source)));
    }
    if (work.data) {
        restoreData(setup, *work.data);
    }
    if (work.draft) {
        adoptSource(setup, readSource(*work.draft));
    }
    return setup;
}

FileKind kindOfFile(const std::filesystem::path& file) {
    if (isDocument(file)) {
        return FileKind::Document;
    }
    return formatOf(file) == ModelFormat::Text ? FileKind::Text : FileKind::Imported;
}

OpenedFile openFile(const std::filesystem::path& file, Reading reading) {
    if (isDocument(file)) {
        Work work = readDocument(file);
        return {FileKind::Document, setupOf(work), std::move(work)};
    }
    ImportedModel imported = importModelFile(file);
    return {kindOfFile(file),
            freshSetup({}, readSource(imported.text, reading)),
            {},
            std::move(imported.notices)};
}

}  // namespace meander::inline document

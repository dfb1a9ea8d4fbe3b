#include "files/saved_work.h"

#include <cmath>

#include "document/dataset.h"
#include "worker/pin.h"

namespace meander::ui {
namespace {

storage::SavedPin savedPin(const Pin& pin, const Setup& setup) {
    const auto& [problem, options, run] = pin.trace;
    const Conditions& conditions = problem.conditions;
    storage::SavedPin saved{.span = conditions.span,
                            .method = options.method,
                            .dt = options.dt,
                            .relativeTolerance = options.relativeTolerance,
                            .absoluteTolerance = options.absoluteTolerance};
    if (pin.text != setup.source->goodText) {
        saved.model = pin.text.toStdString();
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
        pin.trace.outcome().time > saved.span.low) {
        saved.span.high = pin.trace.outcome().time;
    }
    return saved;
}

Pin pinOf(const storage::SavedPin& saved, const std::shared_ptr<const Source>& own) {
    const auto source = saved.model ? readSource(QString::fromStdString(*saved.model)) : own;
    Conditions conditions = source->system.model().conditions(saved.values);
    conditions.span = saved.span;
    conditions.nonnegative = saved.nonnegative.value_or(std::vector<bool>());
    return {source->text,
            {{source->system, conditions},
             {.method = saved.method,
              .dt = saved.dt,
              .relativeTolerance = saved.relativeTolerance,
              .absoluteTolerance = saved.absoluteTolerance},
             nullptr}};
}

storage::SavedData savedData(const Setup& setup) {
    const Dataset& data = *setup.data;
    const Fit* fit = standingFit(setup);
    return {.name = data.name.toStdString(),
            .table = data.matched->table,
            .match = data.matched->match,
            .placedIn = data.matched->placedIn,
            .free = data.free,
            .logarithmic = data.logarithmic,
            .fit = fit != nullptr ? std::optional(*fit) : std::nullopt};
}

void restoreData(Setup& setup, const storage::SavedData& saved) {
    const auto data = std::make_shared<Dataset>(
        QString::fromStdString(saved.name),
        matchData(setup.model(), saved.placedIn, saved.table, saved.match), saved.free,
        saved.logarithmic);
    setup.data = data;  // Before the conditions, whose span covers the data.
    if (saved.fit) {
        data->applied =
            std::make_shared<const AppliedFit>(*saved.fit, setup.system(), setup.conditions());
    }
}

bool isDrawable(Range range) {
    return range.low < range.high && std::isfinite(range.width());
}

}  // namespace

storage::Work workOf(const OpenModel& model) {
    const Setup& setup = *model.snapshot;
    storage::Work work{.model = setup.source->goodText.toStdString(), .settings = setup};
    if (model.text() != setup.source->goodText) {
        work.draft = model.text().toStdString();
    }
    for (const std::shared_ptr<const Pin>& pin : setup.pins) {
        work.pins.push_back(savedPin(*pin, setup));
    }
    if (setup.data) {
        work.data = savedData(setup);
    }
    for (const auto& [chart, frame] : model.frames) {
        if (isDrawable(frame.view.x) && isDrawable(frame.view.y)) {
            work.views[chart] = frame.view;
        }
    }
    for (const QString& panel : model.panels) {
        work.panels.push_back(panel.toStdString());
    }
    return work;
}

OpenModel modelOf(const storage::Work& work) {
    Setup setup = freshSetup({}, readSource(QString::fromStdString(work.model)));
    static_cast<storage::Settings&>(setup) = work.settings;
    for (const storage::SavedPin& pin : work.pins) {
        setup.pins.push_back(std::make_shared<const Pin>(pinOf(pin, setup.source)));
    }
    if (work.data) {
        restoreData(setup, *work.data);
    }
    if (work.draft) {
        adoptSource(setup, readSource(QString::fromStdString(*work.draft)));
    }
    OpenModel model{.snapshot = std::make_shared<const Setup>(std::move(setup))};
    model.saved = model.snapshot;
    for (const auto& [chart, view] : work.views) {
        model.frames[chart].view = view;
    }
    for (const std::string& panel : work.panels) {
        model.panels << QString::fromStdString(panel);
    }
    return model;
}

}  // namespace meander::ui

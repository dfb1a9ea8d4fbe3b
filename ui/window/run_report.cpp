#include "window/run_report.h"

#include <QLocale>

#include <algorithm>

#include "panels/captions.h"
#include "panels/trace_scene.h"
#include "theme/number_text.h"
#include "worker/verdicts.h"

namespace meander::ui {
namespace {

using Mood = Statement::Mood;

QString lowerFirst(const std::string& sentence) {
    const QString text = QString::fromStdString(sentence);
    return text.left(1).toLower() + text.mid(1);
}

/// "RK45, 715 steps."
QString methodOf(const Trace& trace) {
    const Model& model = trace.problem.model();
    const Trajectory& trajectory = trace.run->trajectory;
    const RunSummary& summary = trajectory.summary;
    QString text = methodCaption({.method = summary.method, .dt = trace.options.dt});
    if (summary.stiffFrom) {
        text += QObject::tr(", then BDF once it proved stiff at %1 = %2")
                    .arg(nameCaption(model.timeName), numberText(*summary.stiffFrom, 3));
    }
    text = (model.discrete ? QString() : text + ", ") +
           (summary.steps == 1 ? QObject::tr("%1 step.") : QObject::tr("%1 steps."))
               .arg(QLocale(QLocale::English).toString(static_cast<qulonglong>(summary.steps)));
    if (summary.endedByEvent) {
        text += QObject::tr(" An event stopped it at %1.")
                    .arg(instantCaption(model, summary.outcome.time));
    }
    if (!summary.remark.empty()) {
        text = QString::fromStdString(summary.remark) + u' ' + text;
    }
    return trajectory.thinned
               ? text + QObject::tr(" The charts keep its peaks; CSV has every step.")
               : text;
}

std::vector<Offer> offersOf(const Accuracy& accuracy) {
    std::vector<Offer> offers;
    offers.reserve(accuracy.remedies.size());
    for (const Remedy& remedy : accuracy.remedies) {
        offers.push_back(
            {QObject::tr("Use %1").arg(QString::fromStdString(remedy.description)),
             [options = remedy.options](Setup& setup) { adoptSolver(setup, options); }});
    }
    return offers;
}

RunReport reportVerdict(const TraceScene& scene, const Accuracy& accuracy) {
    const Model& model = scene.setup.model();
    const std::optional<ZeroCrossing>& crossing = accuracy.zeroCrossing;
    if (accuracy.verdict != Verdict::Accurate) {
        const bool early =
            accuracy.reliableFrom && accuracy.reliableUntil == scene.main->times().back();
        const QString until =
            nameCaption(model.timeName) + " = " +
            numberText(early ? *accuracy.reliableFrom : accuracy.reliableUntil, 3);
        const bool sensitive = accuracy.verdict == Verdict::Sensitive;
        QString text = (sensitive ? QObject::tr("Sensitive: %1")
                                  : (early ? QObject::tr("Inaccurate before %1: ")
                                           : QObject::tr("Inaccurate after %1: "))
                                            .arg(until) +
                                        "%1")
                           .arg(lowerFirst(accuracy.explanation));
        if (crossing && !sensitive) {
            text += u' ' + QString::fromStdString(crossing->explanation);
        }
        return {{text, sensitive ? Mood::Warning : Mood::Bad}, offersOf(accuracy)};
    }
    if (crossing) {
        return {
            {QObject::tr("Accurate, but %1").arg(QString::fromStdString(crossing->explanation)),
             Mood::Warning},
            {{QObject::tr("Stop at zero"), [](Setup& setup) { setup.chosenStopAtZero = true; }}}};
    }
    if (const Outcome& outcome = scene.main->outcome(); !outcome.completed()) {
        const QString lead = scene.main->times().size() > 1
                                 ? QObject::tr("Accurate as far as it goes. ")
                                 : QString();
        return {{lead + QString::fromStdString(outcome.message), Mood::Warning}};
    }
    const auto isFaded = [&](const Trace& trace) { return scene.reliablePart(trace).has_value(); };
    if (std::ranges::any_of(scene.further, isFaded)) {
        return {
            {QObject::tr(
                 "The main curves are accurate, but added ones are not where they are faded. %1")
                 .arg(methodOf(*scene.main)),
             Mood::Warning}};
    }
    const QString agreement =
        scene.comparison ? QObject::tr("the solid curves agree with a much finer solution.")
                         : lowerFirst(accuracy.explanation);
    return {{QObject::tr("Accurate: %1 %2").arg(agreement, methodOf(*scene.main)), Mood::Good}};
}

}  // namespace

RunReport reportOnRun(const Workbench& bench) {
    const TraceScene scene(bench);
    const Setup& setup = scene.setup;
    const std::vector<Diagnostic>& diagnostics = setup.source->diagnostics;
    if (const auto mistake =
            std::ranges::find(diagnostics, Diagnostic::Severity::Error, &Diagnostic::severity);
        mistake != diagnostics.end()) {
        return {{QObject::tr("The charts wait for the model text. Line %1: %2")
                     .arg(QString::number(mistake->place.line),
                          QString::fromStdString(mistake->message)),
                 Mood::Bad}};
    }
    const RunFeed& feed = bench.runs.main;
    if (!feed.trouble().isEmpty()) {
        return {{feed.trouble(), Mood::Bad}};
    }
    // One steady line serves all the frames of a drag.
    const Accuracy* accuracy =
        scene.main && !feed.isBusy() ? bench.verdicts.of(*scene.main) : nullptr;
    if (!scene.main || feed.isBusy() || (accuracy == nullptr && bench.document.isDragging())) {
        return {{QObject::tr("Solving…")}};
    }
    if (accuracy != nullptr) {
        return reportVerdict(scene, *accuracy);
    }
    const Outcome& outcome = scene.main->outcome();
    if (outcome.reason == Termination::Cancelled) {
        return {{QObject::tr("Stopped at %1, and not checked.")
                     .arg(instantCaption(setup.model(), outcome.time)),
                 Mood::Warning}};
    }
    if (!outcome.completed()) {
        return {{QString::fromStdString(outcome.message), Mood::Warning}};
    }
    return {
        {(bench.verdicts.isBusy() ? QObject::tr("Checking… %1") : QObject::tr("Not checked. %1"))
             .arg(methodOf(*scene.main))}};
}

}  // namespace meander::ui

#include "features/phase_plane/phase_plane_figure.h"

#include <algorithm>

#include <QStringList>

#include "document/setup.h"
#include "panels/captions.h"
#include "panels/data_layers.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

constexpr Stroke mainStroke{{Ink::Role::Text}, 2.2};
constexpr Stroke furtherStroke{{Ink::Role::Text, 0, 0.62}, 1.3};

Stroke nullclineStroke(std::size_t variable, std::size_t axis) {
    return {Ink::ofSeries(variable), 1.7, axis == 0 ? Dash::Dashed : Dash::DashDot};
}

/// A picture from before an edit is good enough while it is of the same two variables.
bool isOfAxes(const PlaneRequest& request, const Setup& setup) {
    const auto isOfAxis = [&](std::size_t axis) {
        return request.problem.model().variables[request.plane.variables.at(axis)].name ==
               setup.model().variables[setup.axes().at(axis)].name;
    };
    return isOfAxis(0) && isOfAxis(1);
}

QString footnoteOf(const Answer<PlaneRequest>& picture) {
    const Model& model = picture.request.problem.model();
    const Plane& plane = picture.request.plane;
    constexpr std::size_t mostNamed = 4;
    QStringList held;
    if (model.timeDependent) {
        held << instantCaption(model, *plane.time);
    }
    for (const std::size_t variable : picture.result.held) {
        if (std::cmp_equal(held.size(), mostNamed)) {
            held << QObject::tr("and so on");
            break;
        }
        held << QString::fromStdString(model.variables[variable].name) + " = " +
                    numberText(plane.held[variable], 4);
    }
    QStringList sentences;
    if (!held.isEmpty()) {
        sentences << QObject::tr("Arrows and nullclines are for %1.").arg(held.join(", "));
    }
    if (std::ranges::any_of(plane.variables, [&](std::size_t variable) {
            return stopsAtZero(picture.request.problem, variable);
        })) {
        sentences << (held.isEmpty() ? QObject::tr("Arrows and nullclines ignore the stop at zero.")
                                     : QObject::tr("They ignore the stop at zero."));
    }
    for (const Nullcline& nullcline : picture.result.nullclines) {
        if (nullcline.everywhere) {
            sentences << QObject::tr("%1 is zero everywhere.")
                             .arg(rateCaption(model, nullcline.variable));
        }
    }
    return sentences.join(u' ');
}

void addFlow(Figure& figure, const Setup& setup, const PlaneAnswer& picture) {
    const FlowRegions& flow = picture->result.flow;
    for (std::size_t axis = 0; axis < 2 && picture->request.withRegions; ++axis) {
        figure.layers.emplace_back(
            Area{{picture, &flow.rising.at(axis)}, Ink::ofSeries(setup.axes().at(axis), 0.1)});
    }
    for (const Polyline& line : picture->result.streamlines) {
        figure.layers.emplace_back(
            Curve{samplesOf(line), {{Ink::Role::Faint}, 0.9}, Symbol::None, true});
    }
    if (showsField(setup)) {
        const double opacity = picture->request.withRegions ? 0.6 : 1;
        figure.layers.emplace_back(
            Field{{picture, &picture->result.field}, {Ink::Role::Faint, 0, opacity}});
    }
    for (const FlowRegion& region : flow.regions) {
        if (region.clearance > 0.025) {
            figure.layers.emplace_back(
                SignArrows{region.middle,
                           region.signs,
                           {Ink::ofSeries(setup.axes()[0]), Ink::ofSeries(setup.axes()[1])}});
        }
    }
}

void addNullclines(Figure& figure, const Setup& setup, const PlaneAnswer& picture) {
    for (std::size_t axis = 0; axis < 2; ++axis) {
        const std::size_t variable = setup.axes().at(axis);
        if (showsNullcline(setup, variable)) {
            for (const Polyline& branch : picture->result.nullclines.at(axis).branches) {
                figure.layers.emplace_back(
                    Curve{samplesOf(branch), nullclineStroke(variable, axis)});
            }
        }
    }
    if (showsField(setup) || showsNullcline(setup, setup.axes()[0]) ||
        showsNullcline(setup, setup.axes()[1]) || picture->request.withRegions ||
        picture->request.withStreamlines) {
        figure.footnote = footnoteOf(*picture);
    }
}

}  // namespace

Samples pathOf(const Trace& trace, const Setup& setup) {
    const auto [across, up] = setup.axes();
    const std::span<const double> x = trace.values(setup.model().variables[across].name);
    const std::span<const double> y = trace.values(setup.model().variables[up].name);
    return x.empty() || y.empty() ? Samples{} : Samples{trace.run, x, y};
}

Figure phasePlaneFigure(const TraceScene& scene, const PlaneAnswer& picture,
                        const std::vector<Layer>& behindPaths) {
    const Setup& setup = scene.setup;
    const Model& model = setup.model();
    const std::array<std::size_t, 2> axes = setup.axes();
    Figure figure{.x = {axisCaption(model.variables[axes[0]])},
                  .y = {axisCaption(model.variables[axes[1]])}};
    const bool hasPicture = !model.discrete && picture && isOfAxes(picture->request, setup);
    if (hasPicture) {
        addFlow(figure, setup, picture);
    }
    figure.layers.insert(figure.layers.end(), behindPaths.begin(), behindPaths.end());
    if (hasPicture) {
        addNullclines(figure, setup, picture);
    } else if (model.discrete) {
        figure.footnote = QObject::tr(
            "A difference equation jumps from point to point, so it has no direction field or "
            "nullclines.");
    }

    const auto addPath = [&](const Trace& trace, Stroke stroke, bool arrowheads) {
        const Samples path = pathOf(trace, setup);
        const bool showSteps = hasCountableSteps(trace) && stroke.ink.opacity == 1;
        scene.addCurve(figure, trace,
                       model.discrete ? Curve{path, {stroke.ink, 2, Dash::None}, Symbol::Dot}
                                      : Curve{path, stroke, showSteps ? Symbol::Dot : Symbol::None,
                                              arrowheads && !showSteps});
    };
    for (std::size_t k = 0; k < scene.pins.size(); ++k) {
        addPath(scene.pins[k], scene.strokeOfPin(scene.pinNumbers[k], std::nullopt), false);
        std::get<Curve>(figure.layers.back()).pin = scene.pinNumbers[k];
    }
    for (const Trace& further : scene.further) {
        addPath(further, furtherStroke, true);
    }
    if (scene.comparison) {
        addPath(*scene.comparison, comparisonStroke, false);
    }
    if (scene.main) {
        addPath(*scene.main, mainStroke, true);
    }

    for (std::size_t axis = 0; axis < 2 && !model.discrete; ++axis) {
        const bool shown = showsNullcline(setup, axes.at(axis));
        if (shown || planeIsClosed(setup)) {
            figure.legend.push_back(
                {rateCaption(model, axes.at(axis)) + " = 0", nullclineStroke(axes.at(axis), axis),
                 Symbol::None, QString::fromStdString(nullclineKey(setup, axes.at(axis))), shown});
        }
    }
    if (setup.pins.empty() || setup.pins.size() > mostNamedPins) {
        figure.legend.push_back(
            model.discrete ? LegendEntry{QObject::tr("Steps"), {.dash = Dash::None}, Symbol::Dot}
                           : LegendEntry{QObject::tr("Trajectory"), mainStroke});
    }
    scene.addToLegend(figure.legend, mainStroke);
    figure.provenance = scene.provenance();
    addObservedStates(figure, setup);
    return figure;
}

}  // namespace meander::ui

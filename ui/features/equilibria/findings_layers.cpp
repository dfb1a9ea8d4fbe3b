#include "features/equilibria/findings_layers.h"

#include <algorithm>
#include <cmath>

namespace meander::ui {
namespace {

constexpr std::size_t saddleColour = 3;

Ink inkOf(Stability stability, double opacity = 1) {
    constexpr std::array roles{Ink::Role::Good, Ink::Role::Bad, Ink::Role::Accent,
                               Ink::Role::Warning};
    return {roles.at(static_cast<std::size_t>(stability)), 0, opacity};
}

void addCurve(Figure& figure, const EquilibriumCurve& curve, const Projection& project) {
    std::vector<Point> stretch;
    for (std::size_t i = 0; i < curve.states.size(); ++i) {
        stretch.push_back(project(curve.states[i]));
        const bool last = i + 1 == curve.states.size();
        if (last || curve.stabilities[i + 1] != curve.stabilities[i]) {
            if (!last) {
                stretch.push_back(project(curve.states[i + 1]));
            }
            const bool repels = curve.stabilities[i] == Stability::Unstable;
            figure.layers.emplace_back(
                Curve{samplesOf(stretch),
                      {inkOf(curve.stabilities[i], 0.75), 4, repels ? Dash::Dotted : Dash::Solid}});
            stretch.clear();
        }
    }
}

bool isLevel(const Separatrix& separatrix, std::size_t variable) {
    double reach = 0;
    for (const std::vector<double>& values : separatrix.variables) {
        reach = values.empty() ? reach : std::max(reach, std::abs(values.back() - values.front()));
    }
    const std::vector<double>& values = separatrix.variables[variable];
    return std::ranges::all_of(
        values, [&](double value) { return std::abs(value - values.front()) <= 1e-12 * reach; });
}

}  // namespace

Marker markerOf(const Equilibrium& equilibrium) {
    if (equilibrium.type == EquilibriumType::Saddle) {
        return {.symbol = Symbol::Cross, .ink = Ink::ofSeries(saddleColour), .size = 13};
    }
    constexpr std::array symbols{Symbol::Dot, Symbol::Ring, Symbol::Diamond, Symbol::HalfDot};
    return {.symbol = symbols.at(static_cast<std::size_t>(equilibrium.stability)),
            .ink = inkOf(equilibrium.stability),
            .size = 11};
}

void toggleEquilibrium(Findings& findings, int handle) {
    if (handle < 0) {
        const auto index = static_cast<std::size_t>(-1 - handle);
        findings.select(findings.selected() == index ? std::nullopt : std::optional(index));
    }
}

void addEquilibria(Figure& figure, const Findings& findings, const Projection& project) {
    const auto answer = findings.equilibriumSet();
    if (!answer) {
        return;
    }
    const EquilibriumSet& found = answer->result.found;
    for (const EquilibriumCurve& curve : found.curves) {
        addCurve(figure, curve, project);
    }
    for (std::size_t i = 0; i < found.equilibria.size(); ++i) {
        Marker marker = markerOf(found.equilibria[i]);
        marker.at = project(found.equilibria[i].state);
        marker.handle = handleOfEquilibrium(i);
        if (findings.selected() == i) {
            figure.layers.emplace_back(
                Marker{marker.at, Symbol::Dot, {Ink::Role::Accent, 0, 0.22}, 28});
        }
        figure.layers.emplace_back(marker);
    }
}

void addEigenDirections(Figure& figure, const Findings& findings, std::array<std::size_t, 2> axes,
                        const View& view) {
    const auto answer = findings.equilibriumSet();
    if (!answer || !findings.selected()) {
        return;
    }
    const Equilibrium& equilibrium = answer->result.found.equilibria.at(*findings.selected());
    const Point centre{equilibrium.state[axes[0]], equilibrium.state[axes[1]]};
    for (const Eigenpair& pair : equilibrium.eigenpairs) {
        if (pair.value.imag() != 0 || pair.vector.empty()) {
            continue;
        }
        const Point along{pair.vector[axes[0]].real(), pair.vector[axes[1]].real()};
        const double reach = 0.14 / std::hypot(along.x / view.x.width(), along.y / view.y.width());
        if (!std::isfinite(reach)) {
            continue;
        }
        const double growth =
            answer->request.problem.model().discrete ? std::abs(pair.value) - 1 : pair.value.real();
        const Ink ink = inkOf(growth < 0 ? Stability::Stable : Stability::Unstable);
        const auto at = [&](double share) {
            return Point{centre.x + share * reach * along.x, centre.y + share * reach * along.y};
        };
        figure.layers.emplace_back(Curve{samplesOf(std::array{at(-1), at(1)}), {ink, 2.4}});
        for (const double side : {-0.7, 0.7}) {
            const double outward = side * growth;
            figure.layers.emplace_back(
                Pointer{at(side), {outward * along.x, outward * along.y}, ink});
        }
    }
}

std::vector<Layer> separatrixLayers(const Findings& findings, const Setup& setup) {
    const std::array<std::size_t, 2> axes = setup.axes();
    std::vector<Layer> layers;
    if (const auto answer = findings.equilibriumSet()) {
        for (const Separatrix& separatrix : answer->result.separatrices) {
            // One along which a variable holds still would only muddy that variable's nullcline.
            if (std::ranges::any_of(axes, [&](std::size_t variable) {
                    return isLevel(separatrix, variable) && showsNullcline(setup, variable);
                })) {
                continue;
            }
            // Incoming ones divide the basins, so they are drawn thicker.
            layers.emplace_back(
                Curve{{answer, separatrix.variables[axes[0]], separatrix.variables[axes[1]]},
                      {Ink::ofSeries(saddleColour), separatrix.incoming ? 1.9 : 1.1}});
        }
    }
    return layers;
}

std::vector<Layer> cycleLayers(const Findings& findings, std::array<std::size_t, 2> axes) {
    const auto answer = findings.cycle();
    // A closed orbit among others is just the trajectory itself.
    if (!answer || !answer->result.found || answer->result.stability == Stability::Neutral) {
        return {};
    }
    const Cycle& cycle = answer->result;
    const Samples orbit{answer, cycle.variables[axes[0]], cycle.variables[axes[1]]};
    if (!answer->request.problem.model().discrete) {
        return {Curve{orbit, {inkOf(cycle.stability, 0.35), 8}}};
    }
    std::vector<Layer> layers;
    layers.reserve(orbit.x.size());
    for (std::size_t i = 0; i < orbit.x.size(); ++i) {
        layers.emplace_back(
            Marker{{orbit.x[i], orbit.y[i]}, Symbol::Dot, inkOf(cycle.stability, 0.35), 16});
    }
    return layers;
}

std::vector<LegendEntry> legendOf(const Findings& findings, const Setup& setup) {
    std::vector<LegendEntry> legend;
    if (showsSeparatrices(setup) && !separatrixLayers(findings, setup).empty()) {
        legend.push_back({QObject::tr("Separatrix"), {Ink::ofSeries(saddleColour), 1.6}});
    }
    if (setup.isShown(layer::cycle) && !cycleLayers(findings, setup.axes()).empty()) {
        legend.push_back(
            {QObject::tr("Limit cycle"), {inkOf(findings.cycle()->result.stability, 0.35), 6}});
    }
    return legend;
}

}  // namespace meander::ui

#include "features/bifurcation/bifurcation_figure.h"

#include <algorithm>
#include <cmath>

#include "charts/legend.h"
#include "document/ranges.h"
#include "panels/captions.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

using Type = SpecialPoint::Type;

constexpr Ink equilibriumInk{Ink::Role::Text};
constexpr Ink cycleInk{Ink::Role::Good};

QString typeCaption(Type type) {
    switch (type) {
    case Type::Branch:
        return QObject::tr("Branch point");
    case Type::InfinitePeriod:
        return QObject::tr("Period → ∞");
    case Type::Stop:
        return QObject::tr("Search ends here");
    case Type::BogdanovTakens:
        return QObject::tr("Bogdanov–Takens");
    default:
        const QString name = QString::fromUtf8(typeName(type)).replace(u'-', u' ');
        return name.left(1).toUpper() + name.mid(1);
    }
}

Marker markerOf(Type type) {
    switch (type) {
    case Type::Fold:
    case Type::CycleFold:
    case Type::Cusp:
        return {.symbol = Symbol::Dot, .ink = Ink::ofSeries(1)};
    case Type::Hopf:
    case Type::Torus:
        return {.symbol = Symbol::Diamond, .ink = Ink::ofSeries(0)};
    case Type::Branch:
        return {.symbol = Symbol::Square, .ink = Ink::ofSeries(4)};
    case Type::Stop:
        return {.symbol = Symbol::Cross, .ink = {Ink::Role::Bad}};
    default:
        return {.symbol = Symbol::Triangle, .ink = Ink::ofSeries(3)};
    }
}

Stroke strokeOf(Stability stability, Ink ink) {
    if (stability == Stability::Stable) {
        return {ink, 2.4};
    }
    return {ink, 1.4, stability == Stability::Unstable ? Dash::Dashed : Dash::Dotted};
}

void addStretches(Figure& figure, const Samples& curve, const std::vector<Stability>& stabilities,
                  Ink ink) {
    for (std::size_t first = 0, last = 0; first + 1 < curve.x.size(); first = last) {
        while (last + 1 < curve.x.size() && stabilities[last] == stabilities[first]) {
            ++last;
        }
        const std::size_t count = last + 1 - first;
        figure.layers.emplace_back(
            Curve{{curve.owner, curve.x.subspan(first, count), curve.y.subspan(first, count)},
                  strokeOf(stabilities[first], ink)});
    }
}

/// A branch that ends in mid-air has left the region, in this variable or another, and says so.
void markExits(Figure& figure, const BifurcationFigure& source, const EquilibriumBranch& branch) {
    const std::vector<Range>& searched = source.diagram->bounds;
    for (const std::size_t end : {std::size_t{0}, branch.values.size() - 1}) {
        for (std::size_t i = 0; i < searched.size(); ++i) {
            const Range region = searched[i];
            const auto isAt = [&](double edge) {
                return edge != 0 &&
                       std::abs(branch.variables[i][end] - edge) < 1e-6 * region.width();
            };
            if (isAt(region.low) || isAt(region.high)) {
                const LegendEntry entry{QObject::tr("Not followed further"),
                                        {{Ink::Role::Muted}, 1, Dash::None},
                                        Symbol::Ring};
                figure.layers.emplace_back(
                    Marker{{branch.values[end], branch.variables[source.variable][end]},
                           entry.symbol,
                           entry.stroke.ink,
                           7});
                addLegendEntry(figure, entry);
            }
        }
    }
}

void addBranches(Figure& figure, const BifurcationFigure& source) {
    const auto& [answer, diagram, variable] = source;
    for (const auto& [stability, name] : {std::pair(Stability::Stable, QObject::tr("Stable")),
                                          {Stability::Unstable, QObject::tr("Unstable")},
                                          {Stability::Neutral, QObject::tr("Neutral")}}) {
        const Stroke stroke = strokeOf(stability, equilibriumInk);
        const auto dashOf = [](Stability each) { return strokeOf(each, equilibriumInk).dash; };
        const auto hasSome = [&](const auto& branch) {
            // A point or two at a bifurcation draw nothing that shows.
            return !std::ranges::search_n(branch.stabilities, 3, stroke.dash, {}, dashOf).empty();
        };
        if (std::ranges::any_of(diagram->branches, hasSome) ||
            std::ranges::any_of(diagram->cycles, hasSome)) {
            figure.legend.push_back({name, stroke});
        }
    }
    if (!answer->result.orbits.empty()) {
        figure.layers.emplace_back(
            Cloud{{answer, &answer->result.orbits}, Ink::ofSeries(0, 0.75), 0.8});
        figure.legend.push_back(
            {QObject::tr("Values visited"), {Ink::ofSeries(0), 2, Dash::Dotted}});
    }
    for (const CycleBranch& cycle : diagram->cycles) {
        for (const auto* extremes : {&cycle.least, &cycle.greatest}) {
            addStretches(figure, {diagram, cycle.values, (*extremes)[variable]}, cycle.stabilities,
                         cycleInk);
        }
    }
    if (!diagram->cycles.empty()) {
        figure.legend.push_back({QObject::tr("Cycles"), strokeOf(Stability::Stable, cycleInk)});
    }
    // Branches of several variables can lie on top of each other here, and then solid must win.
    const std::ptrdiff_t first = std::ssize(figure.layers);
    for (const EquilibriumBranch& branch : diagram->branches) {
        addStretches(figure, {diagram, branch.values, branch.variables[variable]},
                     branch.stabilities, equilibriumInk);
    }
    std::partition(figure.layers.begin() + first, figure.layers.end(), [](const Layer& layer) {
        return std::get<Curve>(layer).stroke.dash != Dash::Solid;
    });
    for (const EquilibriumBranch& branch : diagram->branches) {
        markExits(figure, source, branch);
    }
    figure.footnote = QString::fromStdString(diagram->remark);
}

void addPlane(Figure& figure, const ParameterPlane& plane) {
    for (const ParameterPlane::Curve& curve : plane.curves) {
        const Dash dash = curve.type == Type::Fold
                              ? Dash::Solid
                              : (curve.type == Type::Hopf ? Dash::LongDash : Dash::DashDot);
        const LegendEntry entry{typeCaption(curve.type), {markerOf(curve.type).ink, 2, dash}};
        figure.layers.emplace_back(Curve{samplesOf(curve.points), entry.stroke});
        addLegendEntry(figure, entry);
    }
    for (const ParameterPlane::Region& region : plane.regions) {
        const QString count = QString::number(region.stableStates);
        figure.layers.emplace_back(
            Marker{.at = region.middle,
                   .symbol = Symbol::None,
                   .label = region.clearance > 0.08 ? QObject::tr("%1 stable").arg(count) : count});
    }
    figure.footnote = QString::fromStdString(plane.remark);
}

/// "Fold, Y = 0.25".
QString labelAt(const QString& name, const ParameterRange& parameter, double value) {
    const bool isRounding =
        !parameter.logarithmic && std::abs(value) < 1e-7 * parameter.range.width();
    return QString("%1, %2 = %3")
        .arg(name, nameCaption(parameter.name), numberText(isRounding ? 0 : value, 4));
}

void addSpecialPoints(Figure& figure, const BifurcationFigure& source) {
    const DiagramRequest& request = source.answer->request;
    std::vector<const SpecialPoint*> points;
    for (const SpecialPoint& point : source.points()) {
        points.push_back(&point);
    }
    // Where labels compete for room, those of equilibria come first; the pointer tells the rest.
    std::ranges::sort(points, {}, [](const SpecialPoint* point) {
        constexpr std::array ofEquilibria{Type::Fold, Type::Hopf, Type::Branch, Type::Flip};
        return std::pair(std::ranges::count(ofEquilibria, point->type) == 0, point);
    });
    constexpr qsizetype mostLabels = 5;
    QStringList labels;
    for (const SpecialPoint* point : points) {
        Marker marker = markerOf(point->type);
        marker.at = source.placeOf(*point);
        marker.size = 9;
        marker.handle = static_cast<int>(point - source.points().data());
        const QString label = request.second
                                  ? specialCaption(*point)
                                  : labelAt(typeCaption(point->type), request.first, point->value);
        if (request.second || (labels.size() < mostLabels && !labels.contains(label))) {
            labels << label;
            marker.label = label;
        }
        figure.layers.emplace_back(marker);
    }
}

void addTippingPoints(Figure& figure, const BifurcationFigure& source) {
    const DiagramRequest& request = source.answer->request;
    const double start = request.problem.conditions.start[0];
    const Stroke stroke{{Ink::Role::Muted}, 1.2, Dash::Dotted};
    for (const double value : source.answer->result.tipping) {
        figure.layers.emplace_back(
            Curve{samplesOf(std::array{Point{request.first.range.low, start},
                                       Point{request.first.range.high, start}}),
                  stroke});
        figure.layers.emplace_back(Marker{{value, start},
                                          Symbol::Ring,
                                          {},
                                          7,
                                          labelAt(QObject::tr("Tipping"), request.first, value)});
        addLegendEntry(figure, {QObject::tr("Start"), stroke});
    }
}

}  // namespace

QString specialCaption(const SpecialPoint& point) {
    using Criticality = SpecialPoint::Criticality;
    if (point.criticality == Criticality::Supercritical ||
        point.criticality == Criticality::Subcritical) {
        return (point.criticality == Criticality::Supercritical ? QObject::tr("%1, supercritical")
                                                                : QObject::tr("%1, subcritical"))
            .arg(typeCaption(point.type));
    }
    return typeCaption(point.type);
}

const std::vector<SpecialPoint>& BifurcationFigure::points() const {
    return answer->request.second ? answer->result.plane.points : diagram->points;
}

Point BifurcationFigure::placeOf(const SpecialPoint& point) const {
    return {point.value, point.secondValue.value_or(
                             variable < point.state.size() ? point.state[variable] : NAN)};
}

View BifurcationFigure::bounds() const {
    const DiagramRequest& request = answer->request;
    if (request.second) {
        return {request.first.range, request.second->range};
    }
    const Range region = diagram->region[variable];
    std::optional<Range> values;
    double leastStable = HUGE_VAL;
    for (const EquilibriumBranch& branch : diagram->branches) {
        for (std::size_t i = 0; i < branch.values.size(); ++i) {
            const double value = std::clamp(branch.variables[variable][i], region.low, region.high);
            values = united(values, Range{value, value});
            leastStable = branch.stabilities[i] == Stability::Stable ? std::min(leastStable, value)
                                                                     : leastStable;
        }
    }
    // An unstable branch that plunges below zero must not take most of the height.
    if (values && values->high > 0 && Range{0, values->high}.contains(leastStable)) {
        values->low = std::max(values->low, -values->high);
    }
    for (const SpecialPoint& point : diagram->points) {
        if (point.type != Type::Stop) {
            values = united(values, Range{point.state[variable], point.state[variable]});
        }
    }
    for (const CycleBranch& cycle : diagram->cycles) {
        // Neutral cycles, as round a centre, come in every size.
        for (std::size_t i = 0; i < cycle.values.size(); ++i) {
            if (cycle.stabilities[i] == Stability::Stable ||
                cycle.stabilities[i] == Stability::Unstable) {
                values =
                    united(values, Range{cycle.least[variable][i], cycle.greatest[variable][i]});
            }
        }
    }
    for (const Point& visited : answer->result.orbits) {
        if (region.contains(visited.y)) {
            values = united(values, Range{visited.y, visited.y});
        }
    }
    return {request.first.range, values && values->width() > 0 ? *values : region};
}

Figure BifurcationFigure::figure() const {
    const DiagramRequest& request = answer->request;
    const Model& model = request.problem.model();
    Figure figure{.x = {valueCaption(model, request.first.name), request.first.logarithmic}};
    if (request.second) {
        figure.y = {valueCaption(model, request.second->name), request.second->logarithmic};
        addPlane(figure, answer->result.plane);
        if (request.sketch) {
            figure.footnote = QObject::tr("Still looking for further curves.");
        }
    } else {
        figure.y = {axisCaption(model.variables[variable])};
        addBranches(figure, *this);
    }
    figure.footnote =
        (figure.footnote + u' ' +
         QObject::tr("Followed for %1.").arg(rangesCaption(model, answer->result.bounds())))
            .trimmed();
    addSpecialPoints(figure, *this);
    addTippingPoints(figure, *this);
    return figure;
}

}  // namespace meander::ui

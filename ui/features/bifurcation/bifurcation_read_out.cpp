#include "features/bifurcation/bifurcation_read_out.h"

#include <QLineF>

#include "charts/lettering.h"
#include "charts/plot.h"
#include "panels/captions.h"
#include "theme/number_text.h"

namespace meander::ui {
namespace {

Cursor readOutOfPoint(const DiagramRequest& request, Point at, const QString& caption,
                      const QString& explanation) {
    QString place = nameCaption(request.first.name) + " = " + numberText(at.x, 7);
    if (request.second) {
        place += ", " + nameCaption(request.second->name) + " = " + numberText(at.y, 7);
    }
    Cursor cursor{.anchor = at, .readOut = {{{}, caption}, {{}, place}}};
    for (const QString& line : wrapped(explanation, labelFont(), 220, 5)) {
        cursor.readOut.push_back({{}, line});
    }
    return cursor;
}

std::optional<Cursor> readOutOfCycle(const BifurcationFigure& source, const Plot& plot,
                                     QPointF pixels) {
    const Model& model = source.answer->request.problem.model();
    for (const CycleBranch& cycle : source.diagram->cycles) {
        for (const auto* extremes : {&cycle.least, &cycle.greatest}) {
            const Samples curve{nullptr, cycle.values, (*extremes)[source.variable]};
            if (const auto row = plot.nearestSample(curve, pixels, 14)) {
                const Point at{curve.x[*row], curve.y[*row]};
                const bool stable = cycle.stabilities[*row] == Stability::Stable;
                return Cursor{
                    {Marker{at, Symbol::Ring, {Ink::Role::Good}, 9}},
                    at,
                    {{{},
                      nameCaption(source.answer->request.first.name) + " = " + numberText(at.x)},
                     {{},
                      (stable ? QObject::tr("Stable cycle, period %1 %2")
                              : QObject::tr("Unstable cycle, period %1 %2"))
                          .arg(numberText(cycle.periods[*row]),
                               QString::fromStdString(model.timeUnit))}}};
            }
        }
    }
    return std::nullopt;
}

}  // namespace

std::optional<Cursor> bifurcationReadOut(const BifurcationFigure& source, const Plot& plot,
                                         QPointF pixels) {
    const DiagramRequest& request = source.answer->request;
    const auto isNear = [&](Point at) { return QLineF(plot.toPixels(at), pixels).length() < 10; };
    for (const SpecialPoint& point : source.points()) {
        if (const Point at = source.placeOf(point); isNear(at)) {
            return readOutOfPoint(request, at, specialCaption(point),
                                  QString::fromStdString(point.explanation));
        }
    }
    for (const double value : source.answer->result.tipping) {
        if (const Point at{value, request.problem.conditions.start[0]}; isNear(at)) {
            return readOutOfPoint(request, at, QObject::tr("Tipping point"),
                                  QObject::tr("An unstable equilibrium passes the start, which "
                                              "then rises where it fell, or falls where it rose."));
        }
    }
    return readOutOfCycle(source, plot, pixels);
}

}  // namespace meander::ui

#pragma once

#include "charts/figure.h"
#include "document/requests/bifurcation.h"
#include "worker/feed.h"

namespace meander::ui {

/// A bifurcation diagram of one variable against a parameter, or the plane of two parameters.
struct BifurcationFigure {
    FeedOf<DiagramRequest>::Shared answer;
    /// The answer's diagram, or a later one that has its cycles too.
    std::shared_ptr<const BifurcationDiagram> diagram;
    std::size_t variable = 0;

    [[nodiscard]] const std::vector<SpecialPoint>& points() const;
    [[nodiscard]] Point placeOf(const SpecialPoint& point) const;
    [[nodiscard]] View bounds() const;
    /// Special point i has the handle i.
    [[nodiscard]] Figure figure() const;
};

/// "Hopf, supercritical".
[[nodiscard]] QString specialCaption(const SpecialPoint& point);

}  // namespace meander::ui

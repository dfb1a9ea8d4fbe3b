#pragma once

#include "charts/figure.h"
#include "document/requests/plane.h"
#include "worker/feed.h"

namespace meander::ui {

/// Basins of attraction: coarse while a slider moves, and then refined to the pixel.
class BasinLayer {
public:
    explicit BasinLayer(Document& document) : feed(document), document_(&document) {}

    FeedOf<BasinRequest> feed;

    /// `arrows` is the grid of the direction field.
    void requestWork(const Problem& problem, const Plane& plane, Grid arrows);
    /// Behind all else.
    void addTo(Figure& figure) const;
    void addToLegend(std::vector<LegendEntry>& legend) const;

private:
    /// Null unless it is of the current model and axes.
    [[nodiscard]] FeedOf<BasinRequest>::Shared answer() const;

    Document* document_;
    bool refining_ = false;
};

}  // namespace meander::ui

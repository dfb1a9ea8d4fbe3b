#pragma once

#include "charts/figure.h"
#include "meander/basins.h"
#include "worker/feed.h"

namespace meander::ui {

struct BasinRequest {
    static constexpr bool usefulInPart = false;

    Problem problem;
    Plane plane;
    Grid coarsest;
    int refinements = 0;
    std::shared_ptr<const Basins> coarser;

    [[nodiscard]] Basins compute(const Supervision& supervision) const;
    [[nodiscard]] bool isOfSamePicture(const BasinRequest& other) const;
    bool operator==(const BasinRequest& other) const {
        return isOfSamePicture(other) && refinements == other.refinements;
    }
};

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

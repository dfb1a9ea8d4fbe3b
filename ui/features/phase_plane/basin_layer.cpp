#include "features/phase_plane/basin_layer.h"

#include <cmath>

#include "panels/captions.h"
#include "state/document.h"

namespace meander::ui {
namespace {

/// Cells of 9, 3 and 1 pixels.
constexpr int mostRefinements = 2;

std::vector<double> edgesOf(Range range, std::size_t cells) {
    std::vector<double> edges;
    for (std::size_t i = 0; i <= cells; ++i) {
        edges.push_back(
            std::lerp(range.low, range.high, static_cast<double>(i) / static_cast<double>(cells)));
    }
    return edges;
}

std::vector<Ink> paletteOf(const Basins& basins) {
    constexpr std::array<std::size_t, 6> colours{2, 4, 5, 3, 6, 1};
    std::vector<Ink> palette;
    palette.reserve(basins.attractors.size());
    std::size_t escapes = 0;
    for (const Attractor& attractor : basins.attractors) {
        palette.push_back(
            attractor.kind == Attractor::Kind::Escape
                ? Ink{Ink::Role::Muted, 0, 0.09 + 0.11 * static_cast<double>(escapes++ % 4)}
                : Ink::ofSeries(colours.at((palette.size() - escapes) % colours.size()), 0.2));
    }
    return palette;
}

}  // namespace

void BasinLayer::requestWork(const Problem& problem, const Plane& plane, Grid arrows) {
    BasinRequest request{problem, plane, {3 * arrows.columns, 3 * arrows.rows}};
    if (const auto& last = feed.answer(); last && last->request.isOfSamePicture(request)) {
        const bool refines = !document_->isDragging() &&
                             last->request.refinements < mostRefinements &&
                             !last->result.attractors.empty();
        if (!refines) {
            feed.pause();
            return;
        }
        request.refinements = last->request.refinements + 1;
        request.coarser = std::make_shared<const Basins>(last->result);
    } else if (refining_) {
        // A drag would otherwise wait for detail that it has just made useless.
        feed.pause();
    }
    refining_ = request.refinements > 0;
    feed.request(std::move(request));
}

FeedOf<BasinRequest>::Shared BasinLayer::answer() const {
    const auto last = feed.answerOfCurrentModel();
    const bool fits = last && last->request.plane.variables == document_->setup().axes();
    return fits && !feed.isStale() ? last : nullptr;
}

void BasinLayer::addTo(Figure& figure) const {
    const auto found = answer();
    const QString remark = found ? QString::fromStdString(found->result.remark) : feed.trouble();
    figure.footnote = (figure.footnote + u' ' + remark).trimmed();
    if (found && !found->result.cells.empty()) {
        const Basins& basins = found->result;
        figure.layers.emplace(figure.layers.begin(),
                              Raster{{found, &basins.cells},
                                     edgesOf(found->request.plane.x, basins.grid.columns),
                                     edgesOf(found->request.plane.y, basins.grid.rows),
                                     paletteOf(basins)});
    }
}

void BasinLayer::addToLegend(std::vector<LegendEntry>& legend) const {
    const auto found = answer();
    const std::vector<Ink> palette = found ? paletteOf(found->result) : std::vector<Ink>();
    for (std::size_t i = 0; i < palette.size(); ++i) {
        const Attractor& attractor = found->result.attractors[i];
        if (attractor.runaway) {
            const QString name =
                nameCaption(found->request.problem.model().variables[*attractor.runaway].name);
            legend.push_back({name + (attractor.falling ? " → −∞" : " → ∞"), {palette[i], 9}});
        }
    }
}

}  // namespace meander::ui

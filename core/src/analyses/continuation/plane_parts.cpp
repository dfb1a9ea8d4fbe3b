#include "analyses/continuation/plane_parts.h"

#include <algorithm>

#include "analyses/plane/plane_function.h"
#include "analyses/plane/polylines.h"

namespace meander {
namespace {

constexpr std::size_t side = 128;
constexpr double spacing = 1.0 / side;
constexpr std::size_t samplesInPart = 8;

struct Cell {
    Point at;
    double depth = 0;  ///< The distance to the nearest curve or edge.
    bool open = false;
};

/// No curve can pass between two neighbours that are both open. The outermost are not open.
std::vector<Cell> cellsBetween(std::span<const Polyline> curves) {
    std::vector<Cell> cells;
    cells.reserve(side * side);
    for (std::size_t i = 0; i < side * side; ++i) {
        const Point at{centreOfCell({0, 1}, i % side, side), centreOfCell({0, 1}, i / side, side)};
        cells.push_back({at, std::min({at.x, at.y, 1 - at.x, 1 - at.y})});
    }
    for (const Polyline& curve : curves) {
        const Polyline rough = simplify(curve, 0.1 * spacing);
        for (std::size_t i = 1; i < rough.size(); ++i) {
            for (Cell& cell : cells) {
                cell.depth =
                    std::min(cell.depth, distanceToSegment(cell.at, rough[i - 1], rough[i]));
            }
        }
    }
    for (Cell& cell : cells) {
        cell.open = cell.depth > 0.65 * spacing;
    }
    return cells;
}

/// Closes the open cells that are joined to `seed`, and returns them.
std::vector<Cell> takeJoined(std::vector<Cell>& cells, std::size_t seed) {
    std::vector<Cell> taken;
    for (std::vector<std::size_t> pending{seed}; !pending.empty();) {
        const std::size_t i = pending.back();
        pending.pop_back();
        if (cells[i].open) {
            cells[i].open = false;
            taken.push_back(cells[i]);
            pending.insert(pending.end(), {i - 1, i + 1, i - side, i + side});
        }
    }
    return taken;
}

PlanePart partOf(const std::vector<Cell>& cells) {
    Point sum;
    for (const Cell& cell : cells) {
        sum = {sum.x + cell.at.x, sum.y + cell.at.y};
    }
    const Point centroid = between({}, sum, 1 / static_cast<double>(cells.size()));
    const Cell middle = std::ranges::max(cells, {}, [&](const Cell& cell) {
        return cell.depth - 0.02 * distance(cell.at, centroid);
    });
    PlanePart part{
        {middle.at}, middle.depth, static_cast<double>(cells.size()) * spacing * spacing};
    const auto remoteness = [&](const Cell& cell) {
        double least = HUGE_VAL;
        for (const Point sample : part.samples) {
            least = std::min(least, distance(cell.at, sample));
        }
        return least;
    };
    while (part.samples.size() < std::min(samplesInPart, cells.size())) {
        part.samples.push_back(std::ranges::max(cells, {}, remoteness).at);
    }
    return part;
}

}  // namespace

std::vector<PlanePart> partsBetween(std::span<const Polyline> curves) {
    std::vector<Cell> cells = cellsBetween(curves);
    std::vector<PlanePart> parts;
    for (std::size_t i = 0; i < cells.size(); ++i) {
        if (cells[i].open) {
            parts.push_back(partOf(takeJoined(cells, i)));
        }
    }
    std::erase_if(parts, [](const PlanePart& part) { return part.clearance < 1.2 * spacing; });
    std::ranges::sort(parts, std::greater{}, &PlanePart::clearance);
    return parts;
}

}  // namespace meander

#include "run/methods/band_layout.h"

#include <numeric>

namespace meander {
namespace {

BandLayout layoutOf(std::span<const std::size_t> order,
                    std::span<const PartialDerivative> entries) {
    BandLayout layout{std::vector<std::size_t>(order.size())};
    for (std::size_t place = 0; place < order.size(); ++place) {
        layout.places[order[place]] = place;
    }
    for (const PartialDerivative& entry : entries) {
        const std::size_t row = layout.places[entry.row];
        const std::size_t column = layout.places[entry.column];
        std::size_t& reach = row > column ? layout.below : layout.above;
        reach = std::max(reach, std::max(row, column) - std::min(row, column));
    }
    return layout;
}

/// Each connected part begins at a variable with the fewest neighbours, such as a chain's end.
std::vector<std::size_t> breadthFirst(std::vector<std::size_t> roots,
                                      std::span<const PartialDerivative> entries) {
    std::vector<std::vector<std::size_t>> neighbours(roots.size());
    for (const PartialDerivative& entry : entries) {
        neighbours[entry.row].push_back(entry.column);
        neighbours[entry.column].push_back(entry.row);
    }
    std::ranges::sort(roots, {}, [&](std::size_t i) { return std::pair{neighbours[i].size(), i}; });
    std::vector<std::size_t> order;
    std::vector<bool> seen(roots.size());
    const auto visit = [&](std::size_t variable) {
        if (!seen[variable]) {
            seen[variable] = true;
            order.push_back(variable);
        }
    };
    std::size_t next = 0;
    for (const std::size_t root : roots) {
        for (visit(root); next < order.size(); ++next) {
            std::ranges::for_each(neighbours[order[next]], visit);
        }
    }
    return order;
}

}  // namespace

BandLayout arrangeInBand(std::span<const PartialDerivative> entries, std::size_t count) {
    std::vector<std::size_t> order(count);
    std::iota(order.begin(), order.end(), 0);
    const BandLayout own = layoutOf(order, entries);
    const BandLayout rearranged = layoutOf(breadthFirst(order, entries), entries);
    return rearranged.workToFactorise() < own.workToFactorise() ? rearranged : own;
}

}  // namespace meander

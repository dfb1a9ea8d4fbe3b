#include "analyses/cycles/recurrence.h"

#include <ranges>

#include "analyses/cycles/section.h"

namespace meander {
namespace {

constexpr std::size_t mostPassages = 64;
constexpr double noiseGap = 1e-7;  ///< In units. A smaller gap is mostly the solver's error.

bool improves(const std::vector<Recurrence>& found, double gap) {
    return gap < 0.1 &&
           (found.empty() || (gap < found.back().gap / 5 && found.back().gap > noiseGap));
}

}  // namespace

std::vector<Recurrence> findRecurrences(Flow& flow, const Path& path, const Units& units) {
    const std::size_t anchor = fastestRow(path, path.rows() * 3 / 4, units);
    const State point = path.state(anchor);
    std::vector<Passage> passages = Section(flow, point, units).passages(path);
    std::erase_if(passages, [&](const Passage& passage) { return passage.row + 1 >= anchor; });
    std::vector<Recurrence> found;
    for (const Passage& passage : passages | std::views::reverse | std::views::take(mostPassages)) {
        const double gap = units.distance(point, passage.state);
        if (improves(found, gap)) {
            found.push_back({point, path.times[anchor] - passage.time, gap});
        }
    }
    return found;
}

std::vector<Recurrence> findRecurrences(const Path& strobed, double strobe, std::size_t mostPeriods,
                                        const Units& units) {
    const State point = strobed.last();
    std::vector<Recurrence> found;
    for (std::size_t count = 1; count < strobed.rows() && count <= mostPeriods; ++count) {
        const double gap = units.distance(point, strobed.row(strobed.rows() - 1 - count));
        if (improves(found, gap)) {
            found.push_back({point, static_cast<double>(count) * strobe, gap});
        }
    }
    return found;
}

}  // namespace meander

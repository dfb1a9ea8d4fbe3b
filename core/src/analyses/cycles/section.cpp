#include "analyses/cycles/section.h"

#include <utility>

#include "numerics/roots.h"

namespace meander {

double cubicBetween(std::array<double, 2> values, std::array<double, 2> slopes, double share) {
    const double change = values[1] - values[0];
    const double bulge = (1 - share) * (slopes[0] - change) + share * (change - slopes[1]);
    return values[0] + share * (change + (1 - share) * bulge);
}

Section::Section(Flow& flow, State point, const Units& units)
    : flow_(&flow),
      point_(std::move(point)),
      normal_(units.measure(units.measure(flow.rates(point_)))) {}

double Section::heightOf(std::span<const double> state) const {
    double height = 0;
    for (std::size_t i = 0; i < state.size(); ++i) {
        height += normal_[i] * (state[i] - point_[i]);
    }
    return height;
}

/// By bisection on the cubic that matches the step's ends and their rates.
Passage Section::locate(const Path& path, std::size_t row) const {
    const double length = path.times[row + 1] - path.times[row];
    const State first = flow_->rates(path.row(row));
    const State last = flow_->rates(path.row(row + 1));
    Passage passage{.row = row, .state = State(path.width)};
    // The last trial, which is left in the passage, is as good as either end.
    bisect(0, 1, 36, [&](double share) {
        for (std::size_t i = 0; i < path.width; ++i) {
            passage.state[i] = cubicBetween({path.row(row)[i], path.row(row + 1)[i]},
                                            {length * first[i], length * last[i]}, share);
        }
        passage.time = path.times[row] + share * length;
        return heightOf(passage.state) < 0;
    });
    return passage;
}

std::vector<Passage> Section::passages(const Path& path) const {
    std::vector<Passage> found;
    bool below = false;
    for (std::size_t row = 0; row < path.rows(); ++row) {
        const bool wasBelow = std::exchange(below, heightOf(path.row(row)) < 0);
        if (wasBelow && !below) {
            found.push_back(locate(path, row - 1));
        }
    }
    return found;
}

std::size_t fastestRow(const Path& path, std::size_t firstRow, const Units& units) {
    std::vector<double> strides;
    double longest = 0;
    for (std::size_t row = firstRow; row + 1 < path.rows(); ++row) {
        strides.push_back(units.distance(path.row(row), path.row(row + 1)));
        longest = std::max(longest, strides.back());
    }
    std::size_t fastest = path.rows() - 1;
    double greatest = 0;
    for (std::size_t i = 1; i < strides.size(); ++i) {
        const std::size_t row = firstRow + i;
        const double speed = strides[i] / (path.times[row + 1] - path.times[row]);
        // Steps crowd round a jump in a rate, which is no place for a section.
        if (speed > greatest && std::min(strides[i - 1], strides[i]) > 0.02 * longest) {
            greatest = speed;
            fastest = row;
        }
    }
    return fastest;
}

}  // namespace meander

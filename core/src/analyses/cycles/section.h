#pragma once

#include "analyses/cycles/flow.h"

namespace meander {

/// The cubic with these values and slopes at 0 and 1.
[[nodiscard]] double cubicBetween(std::array<double, 2> values, std::array<double, 2> slopes,
                                  double share);

/// Where a path passes through a Section.
struct Passage {
    std::size_t row = 0;  ///< The last one before it.
    double time = 0;
    State state;  ///< Interpolated, and so less accurate than the rows.
};

/// A Poincaré section: the hyperplane through a point, square to the flow there in the given units.
class Section {
public:
    Section(Flow& flow, State point, const Units& units);

    /// Those in the direction of the flow at the point, in order of time.
    [[nodiscard]] std::vector<Passage> passages(const Path& path) const;

private:
    [[nodiscard]] double heightOf(std::span<const double> state) const;
    [[nodiscard]] Passage locate(const Path& path, std::size_t row) const;

    Flow* flow_;
    State point_;
    State normal_;
};

/// The row, from `firstRow` on, that the path reaches most quickly. A section there is far from any
/// equilibrium, and the orbits through it are well apart.
[[nodiscard]] std::size_t fastestRow(const Path& path, std::size_t firstRow, const Units& units);

}  // namespace meander

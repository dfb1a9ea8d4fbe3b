#include <numbers>

#include "analyses/plane/outline.h"
#include "analyses/plane/plane_function.h"
#include "meander/portrait.h"

namespace meander {
namespace {

constexpr int cellsAcross = 128;
constexpr int cellCount = cellsAcross * cellsAcross;
/// The sign of a rate that is undefined.
constexpr int undefined = 2;

using Signs = std::array<int, 2>;

/// The signs of a plane's two rates, on the unit square.
class SignField {
public:
    SignField(const System& system, const Conditions& conditions, const Plane& plane,
              const Supervision& supervision)
        : function_(system.compiled(), system.compiled().rates, conditions, plane),
          variables_(plane.variables),
          discrete_(system.model().discrete),
          supervision_(&supervision) {}

    Signs operator()(Point unit) {
        if (supervision_->stop.stop_requested()) {
            return {undefined, undefined};
        }
        function_(unit);
        const Point now = discrete_ ? place(unit) : Point{};
        const double x = function_.result(variables_[0]) - now.x;
        const double y = function_.result(variables_[1]) - now.y;
        if (std::isnan(x) || std::isnan(y)) {
            return {undefined, undefined};
        }
        return {static_cast<int>(apply(Op::Sign, x)), static_cast<int>(apply(Op::Sign, y))};
    }

    [[nodiscard]] Point place(Point unit) const { return function_.place(unit); }

private:
    PlaneFunction function_;
    std::array<std::size_t, 2> variables_;
    bool discrete_;
    const Supervision* supervision_;
};

/// A little off the centre, which a diagonal nullcline would pass through.
Point pointOf(int cell) {
    const int row = cell / cellsAcross;
    return {(cell % cellsAcross + 0.5) / cellsAcross, (row + 0.4871) / cellsAcross};
}

/// Each cell's chamfer distance (Borgefors, 1986), in cells, from other signs or the edge.
std::vector<double> depthsOf(const std::vector<Signs>& signs) {
    std::vector<double> depths(cellCount, HUGE_VAL);
    for (const int way : {1, -1}) {
        for (int count = 0; count < cellCount; ++count) {
            const int cell = way > 0 ? count : cellCount - 1 - count;
            for (const auto& [dx, dy] : {std::pair{1, 0}, {1, 1}, {0, 1}, {-1, 1}}) {
                const int x = cell % cellsAcross - way * dx;
                const int y = cell / cellsAcross - way * dy;
                const double step = dx != 0 && dy != 0 ? std::numbers::sqrt2 : 1;
                const bool same = x >= 0 && x < cellsAcross && y >= 0 && y < cellsAcross &&
                                  signs[y * cellsAcross + x] == signs[cell];
                depths[cell] =
                    std::min(depths[cell], same ? depths[y * cellsAcross + x] + step : step / 2);
            }
        }
    }
    return depths;
}

/// Gathers the cells of a grid into connected regions.
class RateSurvey {
public:
    explicit RateSurvey(SignField& field) : field_(&field), seen_(cellCount) {
        for (int cell = 0; cell < cellCount; ++cell) {
            signs_.push_back(field(pointOf(cell)));
        }
        depths_ = depthsOf(signs_);
    }

    std::vector<FlowRegion> regions() {
        std::vector<FlowRegion> found;
        for (int cell = 0; cell < cellCount; ++cell) {
            if (!seen_[cell] && signs_[cell][0] != undefined) {
                found.push_back(regionOf(flood(cell)));
            }
        }
        std::ranges::sort(found, std::greater{}, &FlowRegion::clearance);
        // The grid breaks the tip of a wedge into crumbs.
        std::vector<FlowRegion> kept;
        for (const FlowRegion& region : found) {
            const bool novel = std::ranges::count(kept, region.signs, &FlowRegion::signs) == 0;
            if (region.clearance > 1.0 / cellsAcross ||
                (novel && region.signs[0] * region.signs[1] != 0)) {
                kept.push_back(region);
            }
        }
        return kept;
    }

private:
    /// Where nullclines cross, cells of opposite regions can be neighbours.
    bool joined(int a, int b) {
        if (signs_[a] != signs_[b] || std::max(depths_[a], depths_[b]) > 1) {
            return signs_[a] == signs_[b];
        }
        return std::ranges::all_of(std::array{0.2, 0.4, 0.6, 0.8}, [&](double share) {
            return (*field_)(between(pointOf(a), pointOf(b), share)) == signs_[a];
        });
    }

    std::vector<int> flood(int seed) {
        std::vector<int> cells{seed};
        seen_[seed] = true;
        for (std::size_t next = 0; next < cells.size(); ++next) {
            const int cell = cells[next];
            const int x = cell % cellsAcross;
            for (const int other : {x > 0 ? cell - 1 : -1, x + 1 < cellsAcross ? cell + 1 : -1,
                                    cell - cellsAcross, cell + cellsAcross}) {
                if (other >= 0 && other < cellCount && !seen_[other] && joined(cell, other)) {
                    seen_[other] = true;
                    cells.push_back(other);
                }
            }
        }
        return cells;
    }

    /// Of the deepest cells, which in a strip are many, takes the one nearest to the centroid.
    [[nodiscard]] FlowRegion regionOf(const std::vector<int>& cells) const {
        Point centroid;
        double count = 0;
        for (const int cell : cells) {
            centroid = between(centroid, pointOf(cell), 1 / ++count);
        }
        const int best = std::ranges::max(cells, {}, [&](int cell) {
            return depths_[cell] - 0.1 * distance(pointOf(cell), centroid);
        });
        return {field_->place(pointOf(best)), depths_[best] / cellsAcross, signs_[best]};
    }

    SignField* field_;
    std::vector<Signs> signs_;
    std::vector<double> depths_;
    std::vector<bool> seen_;
};

}  // namespace

FlowRegions findFlowRegions(const System& system, const Conditions& conditions, const Plane& plane,
                            const Supervision& supervision) {
    SignField field(system, conditions, plane, supervision);
    FlowRegions found{.regions = RateSurvey(field).regions()};
    for (std::size_t axis = 0; axis < 2; ++axis) {
        found.rising[axis] = traceOutlines([&](Point unit) { return field(unit)[axis] == 1; });
        for (Polyline& outline : found.rising[axis]) {
            for (Point& point : outline) {
                point = field.place(point);
            }
        }
    }
    return supervision.stop.stop_requested() ? FlowRegions{} : found;
}

}  // namespace meander

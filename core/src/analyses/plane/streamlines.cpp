#include <algorithm>
#include <cmath>
#include <deque>
#include <optional>

#include "analyses/plane/plane_function.h"
#include "analyses/support/support.h"
#include "meander/portrait.h"
#include "run/evaluate/watch.h"

namespace meander {
namespace {

// After Jobard and Lefer (1997). Lengths are in cells of the grid, which are square on the screen.
constexpr double stepLength = 0.15;
/// A line starts a cell away from the others, and ends when it comes this near to one.
constexpr double leastGap = 0.5;
constexpr std::size_t fewestPoints = 10;

/// The points of the lines so far, by cell.
class Occupancy {
public:
    explicit Occupancy(Grid grid) : grid_(grid), cells_(grid.columns * grid.rows) {}

    [[nodiscard]] bool contains(Point at) const {
        return Range{0, static_cast<double>(grid_.columns)}.contains(at.x) &&
               Range{0, static_cast<double>(grid_.rows)}.contains(at.y);
    }

    void add(Point at) { cells_[row(at.y) * grid_.columns + column(at.x)].push_back(at); }

    [[nodiscard]] bool isClear(Point at, double gap) const {
        for (std::size_t j = row(at.y - gap); j <= row(at.y + gap); ++j) {
            for (std::size_t i = column(at.x - gap); i <= column(at.x + gap); ++i) {
                for (const Point other : cells_[j * grid_.columns + i]) {
                    if (distance(at, other) < gap) {
                        return false;
                    }
                }
            }
        }
        return true;
    }

private:
    static std::size_t cell(double at, std::size_t count) {
        return static_cast<std::size_t>(std::clamp(at, 0.0, static_cast<double>(count - 1)));
    }
    [[nodiscard]] std::size_t column(double x) const { return cell(x, grid_.columns); }
    [[nodiscard]] std::size_t row(double y) const { return cell(y, grid_.rows); }

    Grid grid_;
    std::vector<std::vector<Point>> cells_;
};

class StreamlineTracer {
public:
    StreamlineTracer(const System& system, const Conditions& conditions, const Plane& plane,
                     Grid grid)
        : rates_(system.compiled(), system.compiled().rates, conditions, plane),
          plane_(&plane),
          size_{static_cast<double>(grid.columns), static_cast<double>(grid.rows)},
          taken_(grid) {}

    /// The line through a seed, in the direction of time; empty if there is no room for one.
    Polyline trace(Point seed) {
        if (!taken_.contains(seed) || !taken_.isClear(seed, 0.97)) {
            return {};
        }
        Polyline line = follow(seed, -1);
        std::ranges::reverse(line);
        line.push_back(seed);
        const Polyline ahead = follow(seed, 1);
        line.insert(line.end(), ahead.begin(), ahead.end());
        for (const Point point : line) {
            taken_.add(point);
        }
        return line.size() < fewestPoints ? Polyline() : line;
    }

    [[nodiscard]] Point place(Point at) const {
        return rates_.place({at.x / size_.x, at.y / size_.y});
    }
    std::size_t takeWork() { return rates_.takeWork(); }

private:
    std::optional<Point> heading(Point at) {
        rates_({at.x / size_.x, at.y / size_.y});
        const Point rate{rates_.result(plane_->variables[0]) / plane_->x.width() * size_.x,
                         rates_.result(plane_->variables[1]) / plane_->y.width() * size_.y};
        const double speed = std::hypot(rate.x, rate.y);
        return std::isnormal(speed) ? std::optional(Point{rate.x / speed, rate.y / speed})
                                    : std::nullopt;
    }

    Polyline follow(Point at, double sign) {
        // A line is in its own way only where it has come round, so its newest points do not count.
        constexpr auto lag = static_cast<std::size_t>(2 * leastGap / stepLength);
        const auto ahead = [&](Point along, double share) {
            return Point{at.x + sign * share * stepLength * along.x,
                         at.y + sign * share * stepLength * along.y};
        };
        Polyline points;
        while (points.size() < 10'000) {
            const std::optional<Point> first = heading(at);
            const std::optional<Point> middle = first ? heading(ahead(*first, 0.5)) : first;
            // A sharp turn is an equilibrium or a pole.
            if (!middle || first->x * middle->x + first->y * middle->y < 0.9) {
                break;
            }
            at = ahead(*middle, 1);
            if (!taken_.contains(at) || !taken_.isClear(at, leastGap)) {
                break;
            }
            points.push_back(at);
            if (points.size() > 2 * lag) {
                taken_.add(points[points.size() - lag]);
            }
        }
        return points;
    }

    PlaneFunction rates_;
    const Plane* plane_;
    Point size_;
    Occupancy taken_;
};

void seedBeside(const Polyline& line, std::deque<Point>& seeds) {
    for (std::size_t i = 1; i < line.size(); i += 3) {
        const Point across{(line[i - 1].y - line[i].y) / stepLength,
                           (line[i].x - line[i - 1].x) / stepLength};
        seeds.push_back({line[i].x + across.x, line[i].y + across.y});
        seeds.push_back({line[i].x - across.x, line[i].y - across.y});
    }
}

}  // namespace

std::vector<Polyline> findStreamlines(const System& system, const Conditions& conditions,
                                      const Plane& plane, Grid grid,
                                      const Supervision& supervision) {
    requireSupport(Analysis::Streamlines, system.model(), conditions);
    if (std::min(grid.columns, grid.rows) == 0 || std::max(grid.columns, grid.rows) > 1000) {
        throw InputError("The grid for streamlines must have from 1 to 1000 columns and rows.");
    }
    StreamlineTracer tracer(system, conditions, plane, grid);
    Watch watch(supervision);
    std::vector<Polyline> lines;
    const std::size_t cells = grid.columns * grid.rows;
    // Every cell is tried in turn, from the middle on, for parts that no line leads to.
    for (std::size_t i = 0; i < cells && !watch.cancelled(); ++i) {
        const std::size_t cell = (i + grid.rows / 2 * grid.columns + grid.columns / 2) % cells;
        const std::size_t row = cell / grid.columns;
        std::deque<Point> seeds{
            {static_cast<double>(cell % grid.columns) + 0.5, static_cast<double>(row) + 0.5}};
        for (; !seeds.empty() && !watch.cancelled(); seeds.pop_front()) {
            Polyline line = tracer.trace(seeds.front());
            watch.spend(tracer.takeWork(), static_cast<double>(i) / static_cast<double>(cells));
            if (!line.empty()) {
                seedBeside(line, seeds);
                std::ranges::transform(line, line.begin(),
                                       [&](Point at) { return tracer.place(at); });
                lines.push_back(std::move(line));
            }
        }
    }
    return lines;
}

}  // namespace meander

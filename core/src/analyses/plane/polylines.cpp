#include "analyses/plane/polylines.h"

#include <cstdint>
#include <utility>

namespace meander {
namespace {

/// Finds the nearest end of an unused line, among ends sorted into squares one gap wide.
class EndIndex {
public:
    struct End {
        std::pair<std::int64_t, std::int64_t> square;
        Point at;
        std::size_t line = 0;
        bool isFront = false;
    };

    EndIndex(const std::vector<Polyline>& lines, double gap) : gap_(gap), used_(lines.size()) {
        for (std::size_t i = 0; i < lines.size(); ++i) {
            ends_.push_back({squareOf(lines[i].front()), lines[i].front(), i, true});
            ends_.push_back({squareOf(lines[i].back()), lines[i].back(), i, false});
        }
        std::ranges::sort(ends_, {}, &End::square);
    }

    /// Returns false if the line was used already.
    bool use(std::size_t line) {
        const bool fresh = !used_[line];
        used_[line] = true;
        return fresh;
    }

    [[nodiscard]] const End* nearest(Point point) const {
        const auto [column, row] = squareOf(point);
        const End* best = nullptr;
        double least = gap_;
        for (std::int64_t x = column - 1; x <= column + 1; ++x) {
            auto end = std::ranges::lower_bound(ends_, std::pair{x, row - 1}, {}, &End::square);
            for (; end != ends_.end() && end->square <= std::pair{x, row + 1}; ++end) {
                if (!used_[end->line] && distance(end->at, point) <= least) {
                    least = distance(end->at, point);
                    best = &*end;
                }
            }
        }
        return best;
    }

private:
    [[nodiscard]] std::pair<std::int64_t, std::int64_t> squareOf(Point point) const {
        return {static_cast<std::int64_t>(point.x / gap_),
                static_cast<std::int64_t>(point.y / gap_)};
    }

    double gap_;
    std::vector<bool> used_;
    std::vector<End> ends_;
};

}  // namespace

double distanceToSegment(Point point, Point a, Point b) {
    const double squared = (b.x - a.x) * (b.x - a.x) + (b.y - a.y) * (b.y - a.y);
    const double along = (point.x - a.x) * (b.x - a.x) + (point.y - a.y) * (b.y - a.y);
    return distance(point, between(a, b, squared > 0 ? std::clamp(along / squared, 0.0, 1.0) : 0));
}

std::optional<Segment> clipToUnitSquare(Segment segment, double slack) {
    for (const auto axis : {&Point::x, &Point::y}) {
        for (const double edge : {0.0, 1.0}) {
            for (Point& end : segment) {
                end.*axis = std::abs(end.*axis - edge) <= slack ? edge : end.*axis;
            }
            const auto isOutside = [&](Point end) {
                return edge == 0 ? end.*axis < 0 : end.*axis > 1;
            };
            const auto [a, b] = segment;
            if (isOutside(a) && isOutside(b)) {
                return {};
            }
            if (isOutside(a) || isOutside(b)) {
                Point& cut = segment[isOutside(a) ? 0 : 1];
                cut = between(a, b, (edge - a.*axis) / (b.*axis - a.*axis));
                cut.*axis = edge;
            }
        }
    }
    return segment[0] == segment[1] ? std::nullopt : std::optional(segment);
}

std::vector<Polyline> joinEnds(const std::vector<Polyline>& lines, double gap) {
    EndIndex index(lines, gap);
    std::vector<Polyline> joined;
    for (std::size_t first = 0; first < lines.size(); ++first) {
        if (!index.use(first)) {
            continue;
        }
        Polyline chain = lines[first];
        for (int direction = 0; direction < 2; ++direction) {
            while (const EndIndex::End* end = index.nearest(chain.back())) {
                index.use(end->line);
                const Polyline& next = lines[end->line];
                if (end->isFront) {
                    chain.insert(chain.end(), next.begin(), next.end());
                } else {
                    chain.insert(chain.end(), next.rbegin(), next.rend());
                }
            }
            std::ranges::reverse(chain);
        }
        if (chain.size() > 4 && distance(chain.front(), chain.back()) <= gap) {
            chain.push_back(chain.front());
        }
        joined.push_back(std::move(chain));
    }
    return joined;
}

/// The method of Douglas and Peucker (1973).
Polyline simplify(const Polyline& line, double tolerance) {
    Polyline kept{line.front()};
    std::size_t from = 0;
    std::vector<std::size_t> pending{line.size() - 1};
    while (!pending.empty()) {
        const std::size_t to = pending.back();
        std::size_t farthest = to;
        double greatest = tolerance;
        for (std::size_t i = from + 1; i < to; ++i) {
            if (const double gap = distanceToSegment(line[i], line[from], line[to]);
                gap > greatest) {
                greatest = gap;
                farthest = i;
            }
        }
        if (farthest == to) {
            kept.push_back(line[to]);
            from = to;
            pending.pop_back();
        } else {
            pending.push_back(farthest);
        }
    }
    return kept;
}

}  // namespace meander

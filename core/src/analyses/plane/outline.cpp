#include "analyses/plane/outline.h"

#include <algorithm>

#include "analyses/plane/polylines.h"

namespace meander {
namespace {

constexpr int outlineSide = 1024;
constexpr int stride = 8;
/// Beyond this the set is as fine as the lattice, and its outlines are of no use.
constexpr std::size_t mostPoints = 400'000;

struct Site {
    int x = 0;
    int y = 0;

    Site operator+(Site other) const { return {x + other.x, y + other.y}; }
    bool operator==(const Site&) const = default;
};

/// From a site inside the set to a neighbour outside it.
struct Exit {
    Site from;
    int direction = 0;

    bool operator==(const Exit&) const = default;
};

constexpr std::array<Site, 4> directions{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};

/// Walks along the set's edge, so that the fine lattice is only evaluated there.
class Tracer {
public:
    explicit Tracer(const std::function<bool(Point)>& holds) : holds_(&holds) {}

    /// Traces the outlines that cross one row of the lattice.
    void scan(int y) {
        bool before = false;
        for (int x = -1; x < outlineSide;) {
            int low = x;
            x = x < 0 || x == outlineSide - 1 ? x + 1 : std::min(x + stride, outlineSide - 1);
            if (inside({x, y}) == before) {
                continue;
            }
            for (int high = x; high - low > 1;) {
                const int middle = (low + high) / 2;
                (inside({middle, y}) == before ? low : high) = middle;
            }
            trace(before ? Exit{{low, y}, 0} : Exit{{low + 1, y}, 2});
            before = !before;
        }
    }

    std::vector<Polyline> outlines;

private:
    /// Sites lie within the square, where a rate that is zero along an edge has its sign.
    static Point pointOf(Site site) {
        return {(site.x + 0.5) / outlineSide, (site.y + 0.5) / outlineSide};
    }
    static bool onLattice(Site site) {
        return site.x >= 0 && site.x < outlineSide && site.y >= 0 && site.y < outlineSide;
    }
    [[nodiscard]] bool inside(Site site) const {
        return onLattice(site) && (*holds_)(pointOf(site));
    }

    [[nodiscard]] Point locate(Exit exit) const {
        const Site beyond = exit.from + directions[exit.direction];
        Point in = pointOf(exit.from);
        Point out = pointOf(beyond);
        for (int halving = 0; halving < 2 && onLattice(beyond); ++halving) {
            const Point middle = between(in, out, 0.5);
            ((*holds_)(middle) ? in : out) = middle;
        }
        return between(in, out, 0.5);
    }

    /// Anticlockwise round the set. Sites that touch only at a corner are apart.
    [[nodiscard]] Exit next(Exit exit) const {
        const int onward = (exit.direction + 1) % 4;
        const Site ahead = exit.from + directions[onward];
        if (!inside(ahead)) {
            return {exit.from, onward};
        }
        const Site round = ahead + directions[exit.direction];
        return inside(round) ? Exit{round, (exit.direction + 3) % 4} : Exit{ahead, exit.direction};
    }

    void trace(Exit exit) {
        const auto indexOf = [](Exit e) {
            return 4 * (e.from.y * outlineSide + e.from.x) + e.direction;
        };
        if (points_ > mostPoints) {
            return;
        }
        Polyline line;
        for (; !passed_[indexOf(exit)]; exit = next(exit)) {
            passed_[indexOf(exit)] = true;
            line.push_back(locate(exit));
        }
        if (!line.empty()) {
            points_ += line.size();
            line.push_back(line.front());
            outlines.push_back(simplify(line, 0.3 / outlineSide));
        }
    }

    const std::function<bool(Point)>* holds_;
    std::vector<bool> passed_ = std::vector<bool>(std::size_t{4} * outlineSide * outlineSide);
    std::size_t points_ = 0;
};

}  // namespace

std::vector<Polyline> traceOutlines(const std::function<bool(Point)>& holds) {
    Tracer tracer(holds);
    for (int line = 0; line < outlineSide; line += stride) {
        tracer.scan(line);
    }
    tracer.scan(outlineSide - 1);
    return std::move(tracer.outlines);
}

}  // namespace meander

#include "analyses/plane/zero_contour.h"

#include "analyses/plane/edge_roots.h"

namespace meander {
namespace {

constexpr std::size_t coarseCells = 48;
/// Past this many cells of one size, none is divided: the function is too wild to resolve.
constexpr std::size_t mostContourCells = 60'000;
/// How far a segment may stray from the curve, as a share of the view.
constexpr double accuracy = 1e-4;

/// The grid overhangs the view by odd amounts. So a zero on the view's edge, on an axis or on a
/// diagonal is an ordinary change of sign, and falls on no sample.
constexpr Range acrossGrid{-0.00731415926, 1.00527182818};
constexpr Range upGrid{-0.00414213562, 1.00861803398};

/// Lower left, lower right, upper left, upper right.
using Cell = std::array<Sample, 4>;
/// A cell's corners, the middles of its edges and its centre, row by row from the lower left.
using Stencil = std::array<Sample, 9>;
constexpr std::array<std::array<std::size_t, 3>, 4> edgesInTurn{
    {{0, 1, 2}, {2, 5, 8}, {6, 7, 8}, {0, 3, 6}}};

/// True if the values rise or fall by steady ratios, which however steep lead to no zero.
bool isExponential(const Stencil& stencil) {
    const auto isSteady = [&](const std::array<std::size_t, 3>& line) {
        const double middle = stencil[line[1]].value;
        return std::abs(stencil[line[0]].value / middle * (stencil[line[2]].value / middle) - 1) <
               0.01;
    };
    return std::ranges::all_of(edgesInTurn, isSteady) && isSteady({0, 4, 8});
}

/// What a stencil shows of the function in its cell.
struct Shape {
    Range values{HUGE_VAL, -HUGE_VAL};
    double warp = 0;  ///< How far it is from a plane.
    std::size_t undefined = 0;

    explicit Shape(const Stencil& stencil) {
        for (const Sample& sample : stencil) {
            undefined += std::isnan(sample.value) ? 1U : 0U;
            values = {std::min(values.low, sample.value), std::max(values.high, sample.value)};
        }
        const auto sag = [&](std::size_t a, std::size_t middle, std::size_t b) {
            return std::abs(stencil[middle].value - (stencil[a].value + stencil[b].value) / 2);
        };
        warp = std::max(
            {sag(0, 1, 2), sag(2, 5, 8), sag(6, 7, 8), sag(0, 3, 6), sag(0, 4, 8), sag(2, 4, 6)});
    }

    [[nodiscard]] bool mayVanish() const {
        if (undefined > 0) {
            return undefined < std::tuple_size_v<Stencil>;
        }
        if (values.contains(0)) {
            return values.width() > 0;
        }
        const double clearance = std::min(std::abs(values.low), std::abs(values.high));
        return std::isfinite(warp) && clearance < 2 * warp;
    }

    [[nodiscard]] bool isFlat(double size) const {
        return undefined == 0 && std::isfinite(values.width()) &&
               warp <= std::min(0.05, accuracy / size) * values.width();
    }
};

/// Marching squares (after Lorensen and Cline, 1987) on a quadtree. A cell that may hold a zero is
/// divided until the function is nearly a plane in it, which resolves bends, crossings and ends.
class ContourTracer {
public:
    ContourTracer(PlaneFunction& function, Watch& watch, double share)
        : function_(&function), watch_(&watch), share_(share) {}

    std::vector<Segment> trace() {
        std::vector<Cell> cells = coarseGrid();
        const double finest = std::max(finestCell, 64 * function_->resolution());
        for (double size = acrossGrid.width() / coarseCells; !cells.empty(); size /= 2) {
            const bool last = size <= finest || cells.size() > mostContourCells;
            std::vector<Cell> finer;
            for (const Cell& cell : cells) {
                if (interrupted()) {
                    return std::move(segments_);
                }
                visit(fillIn(cell), size, last, finer);
            }
            cells = std::move(finer);
        }
        return std::move(segments_);
    }

private:
    bool interrupted() {
        watch_->spend(function_->takeWork(), share_);
        return watch_->cancelled();
    }

    Sample sample(Point at) { return {at, (*function_)(at)}; }

    std::vector<Cell> coarseGrid() {
        constexpr std::size_t side = coarseCells + 1;
        const auto line = [](Range range, std::size_t i) {
            return range.low + range.width() * static_cast<double>(i) / coarseCells;
        };
        std::vector<Sample> nodes(side * side);
        std::vector<Cell> cells;
        cells.reserve(coarseCells * coarseCells);
        for (std::size_t i = 0; i < nodes.size() && !interrupted(); ++i) {
            nodes[i] = sample({line(acrossGrid, i % side), line(upGrid, i / side)});
            if (i % side > 0 && i > side) {
                cells.push_back({nodes[i - side - 1], nodes[i - side], nodes[i - 1], nodes[i]});
            }
        }
        return cells;
    }

    Stencil fillIn(const Cell& cell) {
        const Point low = cell[0].at;
        const Point high = cell[3].at;
        const Point centre = between(low, high, 0.5);
        return {cell[0],        sample({centre.x, low.y}),  cell[1], sample({low.x, centre.y}),
                sample(centre), sample({high.x, centre.y}), cell[2], sample({centre.x, high.y}),
                cell[3]};
    }

    void visit(const Stencil& stencil, double size, bool last, std::vector<Cell>& finer) {
        const Shape shape(stencil);
        if (!shape.mayVanish() || (!shape.values.contains(0) && isExponential(stencil))) {
            return;
        }
        const bool flat = shape.isFlat(size);
        // The edge of the domain is long, so it is followed closely only where zeros meet it.
        const bool border = shape.undefined > 0 && size < 16 * finestCell;
        if (last || flat || border) {
            findRoots(stencil, last && !flat);
            if (last || (flat && roots_.size() == 2)) {
                connectRoots();
                return;
            }
            if (roots_.empty() && !(border && shape.values.contains(0)) &&
                !(flat && !shape.values.contains(0))) {
                return;
            }
        }
        for (const std::size_t corner : {0U, 1U, 3U, 4U}) {
            finer.push_back(
                {stencil[corner], stencil[corner + 1], stencil[corner + 3], stencil[corner + 4]});
        }
    }

    void findRoots(const Stencil& stencil, bool withTouches) {
        roots_.clear();
        for (const auto& [a, middle, b] : edgesInTurn) {
            std::optional<Point> root = findCrossing(*function_, stencil[a], stencil[b]);
            if (!root && withTouches) {
                root = findTouch(*function_, stencil[a], stencil[middle], stencil[b]);
            }
            if (root) {
                roots_.push_back(*root);
            }
        }
    }

    /// Four roots in one of the smallest cells are two branches that cross.
    void connectRoots() {
        if (roots_.size() == 4) {
            segments_.push_back({roots_[0], roots_[2]});
            segments_.push_back({roots_[1], roots_[3]});
            return;
        }
        for (std::size_t i = 1; i < roots_.size(); ++i) {
            segments_.push_back({roots_[i - 1], roots_[i]});
        }
    }

    PlaneFunction* function_;
    Watch* watch_;
    double share_;
    std::vector<Point> roots_;
    std::vector<Segment> segments_;
};

}  // namespace

std::vector<Segment> traceZeros(PlaneFunction& function, Watch& watch, double share) {
    return ContourTracer(function, watch, share).trace();
}

}  // namespace meander

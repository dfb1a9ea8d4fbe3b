#include "analyses/continuation/collocation.h"

#include "numerics/newton.h"

namespace meander {
namespace {

/// Clears the first columns below the diagonal. The last two rows are never pivots, since they
/// reach into pieces that are still to come.
void eliminate(Matrix& front, std::size_t columns) {
    for (std::size_t column = 0; column < columns; ++column) {
        std::size_t best = column;
        for (std::size_t row = column + 1; row + 2 < front.rows(); ++row) {
            best = std::abs(front(row, column)) > std::abs(front(best, column)) ? row : best;
        }
        const std::span<double> pivot = front.row(column);
        if (best != column) {
            std::ranges::swap_ranges(pivot, front.row(best));
        }
        for (std::size_t row = column + 1; row < front.rows(); ++row) {
            const std::span<double> target = front.row(row);
            const double factor = target[column] / pivot[column];
            for (std::size_t k = column + 1; k < pivot.size() && factor != 0; ++k) {
                target[k] -= factor * pivot[k];
            }
        }
    }
}

}  // namespace

Loop weighted(Loop change, const Loop& loop) {
    // A coordinate that ranges far is measured against its own range.
    const State extents = loop.extents();
    for (std::size_t index = 0; index < loop.nodes(); ++index) {
        const double width = loop.width(index / Loop::degree) / Loop::degree;
        for (std::size_t i = 0; i < loop.size; ++i) {
            change.values[index * loop.size + i] *= width / (1 + extents[i] * extents[i]);
        }
    }
    change.logPeriod *= 0.05;
    return change;
}

Loop normalised(const Loop& change, const Loop& loop) {
    return change.times(0).plus(1 / std::sqrt(dot(weighted(change, loop), change)), change);
}

Collocation::Collocation(CycleField& field) : batch_(field), field_(&field) {}

// A front's columns are the piece's first node, its last, the loop's first, the period, the
// parameter and two right sides. Its rows are the piece's own, and then those that are carried from
// piece to piece: the ties to the loop's first node, and the two conditions.
void Collocation::advanceFront(std::size_t piece, std::size_t lane,
                               const std::array<Loop, 2>& conditions, const Matrix& before) {
    const std::size_t size = field_->size();
    Matrix& front = fronts_[piece];
    Matrix& inner = inner_[piece];
    std::ranges::fill(front.entries(), 0);
    const auto columnFor = [size](std::size_t k) { return k < size ? k : k + 2 * size; };
    for (std::size_t row = size; row < front.rows(); ++row) {
        std::copy_n(&before.row(row)[size], size, &front(row, 0));
        std::copy_n(&before.row(row)[2 * size], size + 4, &front(row, 2 * size));
    }
    const std::array gradients{&conditions[0].values[piece * Loop::degree * size],
                               &conditions[1].values[piece * Loop::degree * size]};
    for (std::size_t k = 0; k < inner.columns(); ++k) {
        std::array<double, 2> sums{};
        for (std::size_t row = 0; row < inner.rows(); ++row) {
            const double entry = inner(row, k) = batch_.result(lane, row, k);
            sums = {sums[0] + gradients[0][size + row] * entry,
                    sums[1] + gradients[1][size + row] * entry};
        }
        for (std::size_t which = 0; which < 2; ++which) {
            front(2 * size + which, columnFor(k)) +=
                (k < size ? gradients[which][k] : 0) - sums[which];
        }
        for (std::size_t i = 0; i < size; ++i) {
            front(i, columnFor(k)) = batch_.result(lane, inner.rows() + i, k);
            front(i, size + i) = 1;
        }
    }
    eliminate(front, size);
}

Loop Collocation::substitute(Loop change, const State& last, std::size_t side) const {
    const std::size_t size = change.size;
    State known(2 * size);
    known.insert(known.end(), last.begin(), last.end());
    std::copy_n(last.begin(), size, known.begin());
    // What the inner nodes depend on: the first node, the period, the parameter and the residual.
    State given = last;
    given.push_back(side == 0 ? -1 : 0);
    for (std::size_t piece = change.pieces(); piece-- > 0;) {
        std::copy_n(known.data(), size, &known[size]);
        double* nodes = &change.values[piece * Loop::degree * size];
        for (std::size_t k = size; k-- > 0;) {
            const std::span<const double> row = fronts_[piece].row(k);
            nodes[k] = given[k] = known[k] =
                (row[known.size() + side] -
                 dot(std::span(known).subspan(k + 1), row.subspan(k + 1))) /
                row[k];
        }
        for (std::size_t row = 0; row < inner_[piece].rows(); ++row) {
            nodes[size + row] = -dot(given, inner_[piece].row(row));
        }
    }
    change.logPeriod = last[size];
    change.share = last[size + 1];
    return change;
}

std::optional<CyclePoint> Collocation::solve(const Loop& loop,
                                             const std::array<Loop, 2>& conditions) {
    const std::size_t size = loop.size;
    const std::size_t sides = 3 * size + 2;
    Matrix start(2 * size + 2, sides + 2);
    if (fronts_.size() < loop.pieces()) {
        fronts_.resize(loop.pieces(), start);
        inner_.resize(loop.pieces(), Matrix((Loop::degree - 1) * size, size + 3));
    }
    for (std::size_t i = 0; i < size; ++i) {
        start(size + i, size + i) = 1;
        start(size + i, 2 * size + i) = -1;
    }
    start(2 * size + 1, sides - 2) = conditions[1].logPeriod;
    start(2 * size + 1, sides - 1) = conditions[1].share;
    start(2 * size + 1, sides + 1) = 1;
    for (std::size_t piece = 0; piece < loop.pieces(); ++piece) {
        if (piece % laneCount == 0) {
            if (field_->problem().spent()) {
                return {};
            }
            batch_.condense(loop, piece, std::min(laneCount, loop.pieces() - piece));
        }
        advanceFront(piece, piece % laneCount, conditions, piece == 0 ? start : fronts_[piece - 1]);
    }
    Matrix closing(size + 2, size + 2);
    std::array<State, 2> rightSides;
    for (std::size_t row = 0; row < size + 2; ++row) {
        const std::span<const double> left = fronts_[loop.pieces() - 1].row(size + row);
        for (std::size_t k = 0; k < size + 2; ++k) {
            closing(row, k) = left[2 * size + k] + (k < size ? left[size + k] : 0);
        }
        rightSides[0].push_back(left[sides]);
        rightSides[1].push_back(left[sides + 1]);
    }
    const auto correction = solveLinear(closing, rightSides[0]);
    const auto tangent = solveLinear(closing, rightSides[1]);
    if (!correction || !tangent) {
        return {};
    }
    return CyclePoint{substitute(loop, *correction, 0), substitute(loop, *tangent, 1)};
}

std::optional<CyclePoint> Collocation::correct(Loop guess, const Loop& direction,
                                               int mostIterations) {
    // The first is the integral phase condition, and the second that of pseudo-arclength.
    const std::array conditions{weighted(normalised(guess.derivative(), guess), guess),
                                weighted(direction, guess)};
    std::optional<CyclePoint> step;
    const NewtonControl newton{
        .mostIterations = mostIterations, .tolerance = 1e-8, .longestStep = 2, .greatestGrowth = 2};
    const bool converged = iterateNewton(newton, [&]() -> double {
        if (step = solve(guess, conditions); !step) {
            return NAN;
        }
        const double length = std::sqrt(dot(weighted(step->loop, guess), step->loop));
        guess = guess.plus(-1, step->loop);
        return length;
    });
    if (!converged) {
        return {};
    }
    return CyclePoint{guess, normalised(step->tangent, guess)};
}

}  // namespace meander

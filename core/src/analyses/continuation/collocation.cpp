#include "analyses/continuation/collocation.h"

#include "numerics/newton.h"

namespace meander {
namespace {

constexpr std::array<double, Loop::degree> gaussPoints{0.06943184420297371, 0.33000947820757187,
                                                       0.66999052179242813, 0.93056815579702629};
constexpr std::array<double, Loop::degree> gaussWeights{0.17392742256872693, 0.32607257743127307,
                                                        0.32607257743127307, 0.17392742256872693};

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

/// Back substitution, for the right side in column `side`. `last` holds the first node, the period
/// and the parameter.
Loop substitute(std::span<Matrix> fronts, Loop change, const State& last, std::size_t side) {
    const std::size_t size = change.size;
    const std::size_t inner = Loop::degree * size;
    State known(inner + size);
    known.insert(known.end(), last.begin(), last.end());
    std::copy_n(last.begin(), size, known.begin());
    for (std::size_t piece = change.pieces(); piece-- > 0;) {
        std::copy_n(known.data(), size, &known[inner]);
        for (std::size_t k = inner; k-- > 0;) {
            const std::span<const double> row = fronts[piece].row(k);
            known[k] =
                (row[side] - dot(std::span(known).subspan(k + 1), row.subspan(k + 1))) / row[k];
        }
        std::copy_n(known.begin(), inner, &change.values[piece * inner]);
    }
    change.logPeriod = last[size];
    change.share = last[size + 1];
    return change;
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

Collocation::Collocation(CycleField& field)
    : field_(&field), value_(field.size()), slope_(field.size()) {
    std::ranges::transform(gaussPoints, valueWeights_.begin(), Loop::valueWeights);
    std::ranges::transform(gaussPoints, slopeWeights_.begin(), Loop::slopeWeights);
}

bool Collocation::linearise(const Loop& loop, std::size_t piece, Matrix& rows) {
    const std::size_t size = loop.size;
    const double duration = std::exp(loop.logPeriod) * loop.width(piece);
    field_->problem().work += rows.entries().size() * (8 + Loop::degree * size / 2);
    for (std::size_t point = 0; point < Loop::degree; ++point) {
        loop.combine(piece, valueWeights_[point], value_);
        loop.combine(piece, slopeWeights_[point], slope_);
        if (field_->problem().spent() || !field_->evaluate(value_, loop.share)) {
            return false;
        }
        for (std::size_t i = 0; i < size; ++i) {
            const std::span<double> row = rows.row(point * size + i);
            for (std::size_t k = 0; k <= Loop::degree; ++k) {
                const double factor = -duration * valueWeights_[point][k];
                for (std::size_t j = 0; j < size; ++j) {
                    row[k * size + j] = factor * field_->jacobian()(i, j);
                }
                row[k * size + i] += slopeWeights_[point][k];
            }
            const std::span<double> rest = row.last(4);
            rest[0] = -duration * field_->rates()[i];
            rest[1] = -duration * field_->jacobian()(i, size);
            rest[2] = slope_[i] + rest[0];
        }
    }
    return true;
}

std::optional<CyclePoint> Collocation::solve(const Loop& loop,
                                             const std::array<Loop, 2>& conditions) {
    // A front's columns are the piece's nodes, the loop's first node, the period, the parameter and
    // two right sides. Its last rows are carried from piece to piece: those that tie the piece's
    // start to the first node, and the two conditions.
    const std::size_t size = loop.size;
    const std::size_t inner = Loop::degree * size;
    const std::size_t first = inner + size;
    const std::size_t sides = first + size + 2;
    Matrix start(first + 2, sides + 2);
    for (std::size_t i = 0; i < size; ++i) {
        start(inner + i, inner + i) = 1;
        start(inner + i, first + i) = -1;
    }
    start(first + 1, sides - 2) = conditions[1].logPeriod;
    start(first + 1, sides - 1) = conditions[1].share;
    start(first + 1, sides + 1) = 1;
    fronts_.resize(std::max(fronts_.size(), loop.pieces()));
    Matrix* before = &start;
    for (std::size_t piece = 0; piece < loop.pieces(); ++piece) {
        Matrix& front = fronts_[piece] = Matrix(first + 2, sides + 2);
        if (!linearise(loop, piece, front)) {
            return {};
        }
        for (std::size_t row = inner; row < front.rows(); ++row) {
            std::copy_n(&(*before)(row, inner), size, &front(row, 0));
            std::copy_n(&(*before)(row, first), size + 4, &front(row, first));
            for (std::size_t k = 0; k < inner && row >= first; ++k) {
                front(row, k) += conditions[row - first].values[piece * inner + k];
            }
        }
        eliminate(front, inner);
        before = &front;
    }
    Matrix closing(size + 2, size + 2);
    std::array<State, 2> rightSides;
    for (std::size_t row = 0; row < size + 2; ++row) {
        const std::span<const double> left = before->row(inner + row);
        for (std::size_t k = 0; k < size + 2; ++k) {
            closing(row, k) = left[first + k] + (k < size ? left[inner + k] : 0);
        }
        rightSides[0].push_back(left[sides]);
        rightSides[1].push_back(left[sides + 1]);
    }
    const auto correction = solveLinear(closing, rightSides[0]);
    const auto tangent = solveLinear(closing, rightSides[1]);
    if (!correction || !tangent) {
        return {};
    }
    return CyclePoint{substitute(fronts_, loop, *correction, sides),
                      substitute(fronts_, loop, *tangent, sides + 1)};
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

double Collocation::logContraction(const Loop& loop) {
    double sum = 0;
    for (std::size_t piece = 0; piece < loop.pieces(); ++piece) {
        for (std::size_t point = 0; point < Loop::degree; ++point) {
            loop.combine(piece, valueWeights_[point], value_);
            field_->evaluate(value_, loop.share);
            for (std::size_t i = 0; i < loop.size; ++i) {
                sum += gaussWeights[point] * loop.width(piece) * field_->jacobian()(i, i);
            }
        }
    }
    return sum * std::exp(loop.logPeriod);
}

/// A smooth stretch of the cycle may be one piece although nearby solutions change fast there.
State Collocation::meshForMultipliers(const Loop& loop) {
    State mesh;
    for (std::size_t piece = 0; piece < loop.pieces(); ++piece) {
        field_->evaluate(loop.node(piece * Loop::degree + Loop::degree / 2), loop.share);
        double squares = 0;  // Of the eigenvalues.
        for (std::size_t i = 0; i < loop.size; ++i) {
            for (std::size_t j = 0; j < loop.size; ++j) {
                squares += field_->jacobian()(i, j) * field_->jacobian()(j, i);
            }
        }
        const double change =
            std::sqrt(std::abs(squares)) * std::exp(loop.logPeriod) * loop.width(piece);
        const int parts = 1 + static_cast<int>(std::min(30.0, change / 4));
        for (int part = 0; part < parts; ++part) {
            mesh.push_back(loop.mesh[piece] + loop.width(piece) * part / parts);
        }
    }
    mesh.push_back(1);
    return mesh;
}

/// The derivative of a piece's end by its start, less the part along the flow. Were that part left
/// in until the lap ends, its error would swamp the multipliers of a canard.
std::optional<Matrix> Collocation::transfer(const Loop& loop, std::size_t piece) {
    const std::size_t size = loop.size;
    const std::size_t inner = Loop::degree * size;
    Matrix rows(inner + 2, inner + size + 4);
    if (!linearise(loop, piece, rows) ||
        !field_->evaluate(loop.node((piece + 1) * Loop::degree), loop.share)) {
        return {};
    }
    for (std::size_t row = 0; row < inner; ++row) {
        std::rotate(&rows(row, 0), &rows(row, size), &rows(row, inner + size));
    }
    eliminate(rows, inner);
    const State& flow = field_->rates();
    Matrix matrix(size, size);
    for (std::size_t column = 0; column < size; ++column) {
        State end(size);
        for (std::size_t i = size; i-- > 0;) {
            const auto row = rows.row(inner - size + i).subspan(inner - size);
            end[i] =
                -(row[size + column] + dot(std::span(end).subspan(i + 1), row.subspan(i + 1))) /
                row[i];
        }
        const double along = dot(end, flow) / dot(flow, flow);
        for (std::size_t i = 0; i < size; ++i) {
            matrix(i, column) = end[i] - along * flow[i];
        }
    }
    return matrix;
}

std::vector<std::complex<double>> Collocation::logMultipliers(const Loop& loop) {
    if (loop.size == 2) {
        return {logContraction(loop)};  // Liouville's formula.
    }
    Matrix product = Matrix::identity(loop.size);
    double logScale = 0;
    const Loop fine = loop.onMesh(meshForMultipliers(loop));
    for (std::size_t piece = 0; piece < fine.pieces(); ++piece) {
        const std::optional<Matrix> factor = transfer(fine, piece);
        if (!factor) {
            return {};
        }
        product = *factor * product;
        const double scale = lengthOf(product.entries());
        logScale += std::log(scale);
        divide(product.entries(), scale);
    }
    std::vector<std::complex<double>> logarithms = spectrumOf(product).value_or(Spectrum{}).values;
    for (std::complex<double>& value : logarithms) {
        // So far below the greatest, a multiplier is rounding error.
        value = std::abs(value) < negligibleShare ? -HUGE_VAL : std::log(value) + logScale;
    }
    return logarithms;
}

}  // namespace meander

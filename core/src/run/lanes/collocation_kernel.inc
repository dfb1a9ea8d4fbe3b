// The kernel that condenses collocation equations. kernels.cpp includes this once for each
// instruction set.

/// A matrix for each lane of one vector. It is packed close, so that it stays in the cache.
struct VectorMatrix {
    double* entries;
    std::size_t rows;
    std::size_t columns;

    [[nodiscard]] HWY_INLINE Vector at(std::size_t row, std::size_t column) const {
        return hn::Load(tag, entries + (row * columns + column) * width);
    }
    HWY_INLINE void set(std::size_t row, std::size_t column, Vector value) const {
        hn::Store(value, tag, entries + (row * columns + column) * width);
    }
};

/// The columns are the later nodes, the first node, and the further unknowns.
HWY_INLINE void assemble(const LaneCollocation& pieces, std::size_t lane, VectorMatrix matrix) {
    constexpr std::size_t degree = LaneCollocation::degree;
    const std::size_t size = pieces.size;
    for (std::size_t row = 0; row < matrix.rows; ++row) {
        const std::size_t point = row / size;
        const std::size_t i = row % size;
        for (std::size_t k = 0; k <= degree; ++k) {
            const std::size_t first = (k == 0 ? degree : k - 1) * size;
            const Vector factor = all(-pieces.valueWeights[point][k]) * load(*pieces.duration, lane);
            for (std::size_t j = 0; j < size; ++j) {
                matrix.set(row, first + j, factor * load(pieces.jacobians[point][i * size + j], lane));
            }
            matrix.set(row, first + i, matrix.at(row, first + i) + all(pieces.slopeWeights[point][k]));
        }
        for (std::size_t e = 0; e < pieces.extraCount; ++e) {
            matrix.set(row, (degree + 1) * size + e, load(pieces.extras[row * pieces.extraCount + e], lane));
        }
    }
}

/// Each lane has its own pivots. A row gives way only to a much greater one, since swaps are slow.
HWY_INLINE void choosePivot(VectorMatrix matrix, std::size_t column) {
    for (std::size_t row = column + 1; row < matrix.rows; ++row) {
        const Mask better = hn::Abs(matrix.at(row, column)) > all(8) * hn::Abs(matrix.at(column, column));
        if (hn::AllFalse(tag, better)) {
            continue;
        }
        for (std::size_t k = column; k < matrix.columns; ++k) {
            const Vector upper = matrix.at(column, k);
            const Vector lower = matrix.at(row, k);
            matrix.set(column, k, hn::IfThenElse(better, lower, upper));
            matrix.set(row, k, hn::IfThenElse(better, upper, lower));
        }
    }
}

/// Takes a multiple of one row from another, in the columns from `first` on.
HWY_INLINE void clearEntry(VectorMatrix matrix, std::size_t row, std::size_t pivot, std::size_t first) {
    const Vector factor = matrix.at(row, pivot);
    for (std::size_t k = first; k < matrix.columns; ++k) {
        matrix.set(row, k, matrix.at(row, k) - factor * matrix.at(pivot, k));
    }
}

void condense(const LaneCollocation& pieces) {
    const VectorMatrix matrix{pieces.scratch->data(), LaneCollocation::degree * pieces.size, pieces.columns()};
    const std::size_t firstWanted = matrix.rows - pieces.wanted;
    const std::size_t sides = matrix.columns - matrix.rows;
    for (std::size_t lane = 0; lane < pieces.lanes; lane += width) {
        assemble(pieces, lane, matrix);
        for (std::size_t pivot = 0; pivot < matrix.rows; ++pivot) {
            choosePivot(matrix, pivot);
            const Vector reciprocal = all(1) / matrix.at(pivot, pivot);
            for (std::size_t k = pivot + 1; k < matrix.columns; ++k) {
                matrix.set(pivot, k, matrix.at(pivot, k) * reciprocal);
            }
            for (std::size_t row = pivot + 1; row < matrix.rows; ++row) {
                clearEntry(matrix, row, pivot, pivot + 1);
            }
        }
        for (std::size_t pivot = matrix.rows; pivot-- > firstWanted;) {
            for (std::size_t row = firstWanted; row < pivot; ++row) {
                clearEntry(matrix, row, pivot, matrix.rows);
            }
            for (std::size_t k = 0; k < sides; ++k) {
                store(matrix.at(pivot, matrix.rows + k), pieces.results[(pivot - firstWanted) * sides + k], lane);
            }
        }
    }
}

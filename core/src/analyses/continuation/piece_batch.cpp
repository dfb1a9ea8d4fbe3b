#include "analyses/continuation/piece_batch.h"

namespace meander {

static_assert(Loop::degree == LaneCollocation::degree);

PieceBatch::PieceBatch(CycleField& field)
    : field_(&field),
      equations_{.size = field.size(), .extraCount = extraUnknowns},
      extras_(Loop::degree * field.size() * extraUnknowns),
      results_(Loop::degree * field.size() * (field.size() + extraUnknowns)),
      scratch_(equations_.scratchSize()) {
    std::ranges::transform(gaussPoints, equations_.valueWeights.begin(), Loop::valueWeights);
    std::ranges::transform(gaussPoints, equations_.slopeWeights.begin(), Loop::slopeWeights);
    atPoints_.fill(std::vector<Lanes>(field.resultCount()));
}

void PieceBatch::place(const Loop& loop, std::size_t lane, std::size_t piece,
                       const Loop::Weights& weights) {
    const std::span<Lanes> points = field_->points();
    for (std::size_t i = 0; i < loop.size; ++i) {
        points[i][lane] = loop.combine(piece, weights, i);
    }
}

void PieceBatch::condense(const Loop& loop, std::size_t firstPiece, std::size_t count) {
    const double period = std::exp(loop.logPeriod);
    for (std::size_t lane = 0; lane < count; ++lane) {
        durations_[lane] = period * loop.width(firstPiece + lane);
    }
    for (std::size_t point = 0; point < Loop::degree; ++point) {
        for (std::size_t lane = 0; lane < count; ++lane) {
            place(loop, lane, firstPiece + lane, equations_.valueWeights[point]);
        }
        field_->evaluatePoints(count, loop.share, atPoints_[point].data());
        for (std::size_t i = 0; i < loop.size; ++i) {
            Lanes* row = &extras_[(point * loop.size + i) * extraUnknowns];
            const Lanes& rates = atPoints_[point][field_->firstRate() + i];
            const Lanes& sensitivities = atPoints_[point][field_->firstSensitivity() + i];
            for (std::size_t lane = 0; lane < count; ++lane) {
                row[0][lane] = -durations_[lane] * rates[lane];
                row[1][lane] = -durations_[lane] * sensitivities[lane];
                row[2][lane] = loop.combine(firstPiece + lane, equations_.slopeWeights[point], i) +
                               row[0][lane];
            }
        }
    }
    solve(count, extraUnknowns, Loop::degree * loop.size);
}

void PieceBatch::transfer(const Loop& loop, std::span<const Part> parts) {
    const double period = std::exp(loop.logPeriod);
    for (std::size_t point = 0; point <= Loop::degree; ++point) {
        const double share = point < Loop::degree ? gaussPoints[point] : 1;
        for (std::size_t lane = 0; lane < parts.size(); ++lane) {
            const auto [piece, start, length] = parts[lane];
            place(loop, lane, piece, Loop::valueWeights(start + share * length));
            durations_[lane] = period * loop.width(piece) * length;
        }
        field_->evaluatePoints(parts.size(), loop.share, atPoints_[point].data());
    }
    solve(parts.size(), 0, loop.size);
}

void PieceBatch::solve(std::size_t count, std::size_t extraCount, std::size_t wanted) {
    equations_.lanes = count;
    equations_.duration = &durations_;
    for (std::size_t point = 0; point < Loop::degree; ++point) {
        equations_.jacobians[point] = atPoints_[point].data();
    }
    equations_.extraCount = extraCount;
    equations_.extras = extras_.data();
    equations_.wanted = wanted;
    equations_.results = results_.data();
    equations_.scratch = scratch_.data();
    kernels_->condense(equations_);
    const std::size_t rows = Loop::degree * equations_.size;
    field_->problem().work += count * (rows + 2) * (equations_.columns() + 4) * (8 + rows / 2);
}

}  // namespace meander

#include "analyses/continuation/multipliers.h"

namespace meander {
namespace {

constexpr std::array<double, Loop::degree> gaussWeights{0.17392742256872693, 0.32607257743127307,
                                                        0.32607257743127307, 0.17392742256872693};

}  // namespace

double Multipliers::logContraction(const Loop& loop) {
    State value(loop.size);
    double sum = 0;
    for (std::size_t piece = 0; piece < loop.pieces(); ++piece) {
        for (std::size_t point = 0; point < Loop::degree; ++point) {
            loop.combine(piece, Loop::valueWeights(gaussPoints[point]), value);
            const std::span<const double> jacobian = field_->evaluate(value, loop.share);
            for (std::size_t i = 0; i < loop.size; ++i) {
                sum += gaussWeights[point] * loop.width(piece) * jacobian[i * loop.size + i];
            }
        }
    }
    return sum * std::exp(loop.logPeriod);
}

/// A smooth stretch of the cycle may be one piece although nearby solutions change fast there.
std::vector<PieceBatch::Part> Multipliers::partsOf(const Loop& loop) {
    const double period = std::exp(loop.logPeriod);
    std::vector<PieceBatch::Part> parts;
    for (std::size_t piece = 0; piece < loop.pieces(); ++piece) {
        const std::span<const double> jacobian =
            field_->evaluate(loop.node(piece * Loop::degree + Loop::degree / 2), loop.share);
        double squares = 0;  // Of the eigenvalues.
        for (std::size_t i = 0; i < loop.size; ++i) {
            for (std::size_t j = 0; j < loop.size; ++j) {
                squares += jacobian[i * loop.size + j] * jacobian[j * loop.size + i];
            }
        }
        const double change = std::sqrt(std::abs(squares)) * period * loop.width(piece);
        const int count = 1 + static_cast<int>(std::min(30.0, change / 4));
        for (int part = 0; part < count; ++part) {
            parts.push_back({piece, 1.0 * part / count, 1.0 / count});
        }
    }
    return parts;
}

/// What lies along the flow is taken out. Were it left in until the lap ends, its error would swamp
/// the multipliers of a canard.
void Multipliers::carry(std::size_t lane, const Matrix& from, Matrix& to) {
    const std::size_t size = from.rows();
    double squaredSpeed = 0;
    for (std::size_t i = 0; i < size; ++i) {
        squaredSpeed += batch_.rateAtEnd(lane, i) * batch_.rateAtEnd(lane, i);
    }
    for (std::size_t column = 0; column < size; ++column) {
        double along = 0;
        for (std::size_t i = 0; i < size; ++i) {
            double sum = 0;
            for (std::size_t j = 0; j < size; ++j) {
                sum -= batch_.result(lane, i, j) * from(j, column);
            }
            to(i, column) = sum;
            along += sum * batch_.rateAtEnd(lane, i);
        }
        along /= squaredSpeed;
        for (std::size_t i = 0; i < size; ++i) {
            to(i, column) -= along * batch_.rateAtEnd(lane, i);
        }
    }
}

std::vector<std::complex<double>> Multipliers::logarithms(const Loop& loop) {
    if (loop.size == 2) {
        return {logContraction(loop)};  // Liouville's formula.
    }
    constexpr std::size_t partsBetweenScalings = 8;
    const std::vector<PieceBatch::Part> parts = partsOf(loop);
    Matrix product = Matrix::identity(loop.size);
    Matrix next = product;
    double logScale = 0;
    for (std::size_t k = 0; k < parts.size(); ++k) {
        if (k % laneCount == 0) {
            batch_.transfer(loop,
                            std::span(parts).subspan(k, std::min(laneCount, parts.size() - k)));
        }
        carry(k % laneCount, product, next);
        std::swap(product, next);
        if (k % partsBetweenScalings == 0 || k + 1 == parts.size()) {
            const double scale = lengthOf(product.entries());
            logScale += std::log(scale);
            divide(product.entries(), scale);
            if (!std::isfinite(logScale) || field_->problem().spent()) {
                return {};
            }
        }
    }
    std::vector<std::complex<double>> values = spectrumOf(product).value_or(Spectrum{}).values;
    for (std::complex<double>& value : values) {
        // So far below the greatest, a multiplier is rounding error.
        value = std::abs(value) < negligibleShare ? -HUGE_VAL : std::log(value) + logScale;
    }
    return values;
}

}  // namespace meander

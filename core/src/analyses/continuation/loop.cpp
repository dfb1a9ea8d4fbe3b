#include "analyses/continuation/loop.h"

namespace meander {
namespace {

/// Lagrange's polynomial for a node, without the factor of the node `skipped`.
double lagrangeProduct(std::size_t node, std::size_t skipped, double share) {
    double above = 1;
    double below = 1;
    for (std::size_t other = 0; other <= Loop::degree; ++other) {
        if (other != node) {
            above *=
                other == skipped ? Loop::degree : Loop::degree * share - static_cast<double>(other);
            below *= static_cast<double>(node) - static_cast<double>(other);
        }
    }
    return above / below;
}

/// For each piece, the fifth root of the fifth derivative, from the jumps in the fourth.
State roughnessOf(const Loop& loop) {
    const std::size_t pieces = loop.pieces();
    std::vector<State> fourths(pieces, State(loop.size));
    for (std::size_t piece = 0; piece < pieces; ++piece) {
        loop.combine(piece, {1, -4, 6, -4, 1}, fourths[piece]);
        const double scale = std::pow(Loop::degree / loop.width(piece), Loop::degree);
        fourths[piece] = plusMultiple(State(loop.size), scale, fourths[piece]);
    }
    Units units{loop.extents()};
    const double widest = std::max(negligibleShare, std::ranges::max(units.sizes));
    for (double& size : units.sizes) {
        size = std::min(1.0, std::max(size, 0.01 * widest));
    }
    State roughness(pieces);
    for (std::size_t piece = 0; piece < pieces; ++piece) {
        const std::size_t next = (piece + 1) % pieces;
        const double fifth = 2 * units.distance(fourths[piece], fourths[next]) /
                             (loop.width(piece) + loop.width(next));
        const double half = std::pow(fifth, 1.0 / (Loop::degree + 1)) / 2;
        roughness[piece] += half;
        roughness[next] += half;
    }
    return roughness;
}

}  // namespace

Loop::Weights Loop::slopeWeights(double share) {
    Weights weights{};
    for (std::size_t node = 0; node <= Loop::degree; ++node) {
        for (std::size_t skipped = 0; skipped <= Loop::degree; ++skipped) {
            weights[node] += skipped == node ? 0 : lagrangeProduct(node, skipped, share);
        }
    }
    return weights;
}

State Loop::evenMesh(std::size_t pieces) {
    State mesh;
    for (std::size_t i = 0; i <= pieces; ++i) {
        mesh.push_back(static_cast<double>(i) / static_cast<double>(pieces));
    }
    return mesh;
}

Loop Loop::sampled(State mesh, const std::function<State(double)>& curve) {
    Loop loop{.mesh = std::move(mesh)};
    for (std::size_t index = 0; index < loop.nodes(); ++index) {
        const State value = curve(loop.phaseOf(index));
        loop.size = value.size();
        loop.values.insert(loop.values.end(), value.begin(), value.end());
    }
    return loop;
}

double Loop::phaseOf(std::size_t index) const {
    const std::size_t piece = index / Loop::degree;
    return mesh[piece] + width(piece) * static_cast<double>(index % Loop::degree) / Loop::degree;
}

void Loop::combine(std::size_t piece, const Weights& weights, std::span<double> sum) const {
    for (std::size_t i = 0; i < size; ++i) {
        sum[i] = combine(piece, weights, i);
    }
}

State Loop::at(double phase) const {
    phase -= std::floor(phase);
    const std::size_t piece =
        std::upper_bound(mesh.begin() + 1, mesh.end() - 1, phase) - mesh.begin() - 1;
    State value(size);
    combine(piece, valueWeights((phase - mesh[piece]) / width(piece)), value);
    return value;
}

Loop Loop::derivative() const {
    Loop derivative = times(0);
    for (std::size_t k = 0; k < Loop::degree; ++k) {
        const Weights weights = slopeWeights(static_cast<double>(k) / Loop::degree);
        for (std::size_t piece = 0; piece < pieces(); ++piece) {
            const auto slope =
                std::span(derivative.values).subspan((piece * Loop::degree + k) * size, size);
            combine(piece, weights, slope);
            divide(slope, width(piece));
        }
    }
    return derivative;
}

State Loop::extents() const {
    State extents(size);
    for (std::size_t i = 0; i < size; ++i) {
        Range range{values[i], values[i]};
        for (std::size_t k = i; k < values.size(); k += size) {
            range = {std::min(range.low, values[k]), std::max(range.high, values[k])};
        }
        extents[i] = range.width();
    }
    return extents;
}

Loop Loop::plus(double factor, const Loop& other) const {
    return {mesh, size, plusMultiple(values, factor, other.values),
            logPeriod + factor * other.logPeriod, share + factor * other.share};
}

Loop Loop::towards(const Loop& other, double part) const {
    Loop middle = plus(part, other.plus(-1, *this));
    std::ranges::transform(mesh, other.mesh, middle.mesh.begin(),
                           [part](double a, double b) { return std::lerp(a, b, part); });
    return middle;
}

Loop Loop::onMesh(State other) const {
    Loop loop{std::move(other), size, {}, logPeriod, share};
    loop.values.resize(loop.nodes() * size);
    std::size_t piece = 0;
    for (std::size_t index = 0; index < loop.nodes(); ++index) {
        const double phase = loop.phaseOf(index);
        while (piece + 1 < pieces() && mesh[piece + 1] <= phase) {
            ++piece;
        }
        combine(piece, valueWeights((phase - mesh[piece]) / width(piece)),
                std::span(loop.values).subspan(index * size, size));
    }
    return loop;
}

State Loop::fittingMesh() const {
    constexpr double roughnessOfPiece = 0.2;
    const State roughness = roughnessOf(*this);
    State sums{0};
    for (std::size_t piece = 0; piece < pieces(); ++piece) {
        // The constant keeps some pieces where the curve all but rests.
        sums.push_back(sums.back() + (roughness[piece] + 2) * width(piece));
    }
    // Unlike std::clamp, these do not pass on the NaN of a loop that has overflowed.
    State fitting =
        evenMesh(std::lround(std::fmin(std::fmax(sums.back() / roughnessOfPiece, 24), 240)));
    std::size_t piece = 0;
    for (double& phase : std::span(fitting).first(fitting.size() - 1)) {
        const double sum = phase * sums.back();
        while (sums[piece + 1] < sum) {
            ++piece;
        }
        phase = mesh[piece] + width(piece) * (sum - sums[piece]) / (sums[piece + 1] - sums[piece]);
    }
    return fitting;
}

double dot(const Loop& a, const Loop& b) {
    return dot(a.values, b.values) + a.logPeriod * b.logPeriod + a.share * b.share;
}

}  // namespace meander

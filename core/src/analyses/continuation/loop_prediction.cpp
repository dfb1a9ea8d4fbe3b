#include "analyses/continuation/collocation.h"

namespace meander {
namespace {

/// Solves d[k] x[k] + c[k-1] (x[k] - x[k-1]) + c[k] (x[k] - x[k+1]) = r[k] on a ring, nearly: by
/// the Thomas algorithm on three copies in a row, of which the middle one is kept.
State solveOnRing(const State& diagonal, const State& rightSide, const State& coupling) {
    const std::size_t count = diagonal.size();
    State ratios(3 * count);
    State solution(3 * count + 1);
    for (std::size_t k = 0; k < ratios.size(); ++k) {
        const double behind = k > 0 ? coupling[(k - 1) % count] : 0;
        const double ahead = k + 1 < ratios.size() ? coupling[k % count] : 0;
        const std::size_t last = k > 0 ? k - 1 : 0;
        const double pivot = diagonal[k % count] + ahead + behind * (1 - ratios[last]);
        solution[k] = (rightSide[k % count] + behind * solution[last]) / pivot;
        ratios[k] = ahead / pivot;
    }
    for (std::size_t k = ratios.size(); k-- > 0;) {
        solution[k] += ratios[k] * solution[k + 1];
    }
    return {&solution[count], &solution[2 * count]};
}

/// For each point of the mesh, the smooth drift of phase that best explains the tangent.
State driftOf(const CyclePoint& point, const Loop& derivative) {
    const Loop& loop = point.loop;
    const Loop weightedDerivative = weighted(derivative, loop);
    const double extent = std::min(1.0, std::ranges::max(loop.extents()));
    State diagonal(loop.pieces());
    State rightSide(loop.pieces());
    State coupling(loop.pieces());
    for (std::size_t index = 0; index < loop.nodes(); ++index) {
        const std::size_t nearest = (index + Loop::degree / 2) / Loop::degree % loop.pieces();
        diagonal[nearest] += dot(weightedDerivative.node(index), derivative.node(index));
        rightSide[nearest] -= dot(weightedDerivative.node(index), point.tangent.node(index));
    }
    for (std::size_t piece = 0; piece < loop.pieces(); ++piece) {
        coupling[piece] = 0.1 * extent * extent / loop.width(piece);
    }
    State drift = solveOnRing(diagonal, rightSide, coupling);
    drift.push_back(drift.front());
    return drift;
}

}  // namespace

Loop predicted(const CyclePoint& from, double step) {
    const Loop& loop = from.loop;
    const Loop derivative = loop.derivative();
    const State drift = driftOf(from, derivative);
    Loop straight = loop.plus(step, from.tangent);
    Loop carried = straight;
    for (std::size_t piece = 0; piece < loop.pieces(); ++piece) {
        const double growth = step * (drift[piece + 1] - drift[piece]) / loop.width(piece);
        if (!(std::abs(growth) < 0.7)) {
            return straight;
        }
        carried.mesh[piece] += step * (drift[piece] - drift[0]);
    }
    for (std::size_t i = 0; i < loop.values.size(); ++i) {
        const std::size_t index = i / loop.size;
        const std::size_t piece = index / Loop::degree;
        const double part = static_cast<double>(index % Loop::degree) / Loop::degree;
        carried.values[i] +=
            step * std::lerp(drift[piece], drift[piece + 1], part) * derivative.values[i];
    }
    return carried;
}

}  // namespace meander

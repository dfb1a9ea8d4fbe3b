#include "analyses/continuation/collocation.h"

namespace meander {
namespace {

/// Solves the tridiagonal equations of beads on a ring, each tied to its place and, by `ties`, to
/// the next. Three laps of an open string stand in for the ring, and the middle one is kept.
State balance(const State& holds, const State& pulls, const State& ties) {
    const std::size_t count = holds.size();
    State passed(3 * count);
    State places(3 * count + 1);
    for (std::size_t k = 0; k < passed.size(); ++k) {
        const double behind = k > 0 ? ties[(k - 1) % count] : 0;
        const double ahead = k + 1 < passed.size() ? ties[k % count] : 0;
        const std::size_t last = k > 0 ? k - 1 : 0;
        const double pivot = holds[k % count] + ahead + behind * (1 - passed[last]);
        places[k] = (pulls[k % count] + behind * places[last]) / pivot;
        passed[k] = ahead / pivot;
    }
    for (std::size_t k = passed.size(); k-- > 0;) {
        places[k] += passed[k] * places[k + 1];
    }
    return {&places[count], &places[2 * count]};
}

/// For each point of the mesh, the smooth drift of phase that best explains the tangent.
State driftOf(const CyclePoint& point, const Loop& slopes) {
    const Loop& loop = point.loop;
    const Loop weightedSlopes = weighted(slopes, loop);
    const double extent = std::min(1.0, std::ranges::max(loop.extents()));
    State holds(loop.pieces());
    State pulls(loop.pieces());
    State ties(loop.pieces());
    for (std::size_t index = 0; index < loop.nodes(); ++index) {
        const std::size_t nearest = (index + Loop::degree / 2) / Loop::degree % loop.pieces();
        holds[nearest] += dot(weightedSlopes.node(index), slopes.node(index));
        pulls[nearest] -= dot(weightedSlopes.node(index), point.tangent.node(index));
    }
    for (std::size_t piece = 0; piece < loop.pieces(); ++piece) {
        ties[piece] = 0.1 * extent * extent / loop.width(piece);
    }
    State drift = balance(holds, pulls, ties);
    drift.push_back(drift.front());
    return drift;
}

}  // namespace

Loop predicted(const CyclePoint& from, double step) {
    const Loop& loop = from.loop;
    const Loop slopes = loop.slopes();
    const State drift = driftOf(from, slopes);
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
            step * std::lerp(drift[piece], drift[piece + 1], part) * slopes.values[i];
    }
    return carried;
}

}  // namespace meander

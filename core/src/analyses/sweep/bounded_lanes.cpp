#include "analyses/sweep/bounded_lanes.h"

#include "analyses/sweep/quartic.h"

namespace meander {
namespace {

LaneControl controlFor(const RunPlan& plan, std::size_t width) {
    const Range span = plan.span;
    const double resolved = 1e-13 * std::max(std::abs(span.low), std::abs(span.high));
    return {.absolute = std::vector<Lanes>(width),
            .relative = plan.tolerances.relative,
            .firstLength = std::max(1e-6 * span.width(), resolved),
            .longest = longestStepIn(span),
            .end = span.high};
}

}  // namespace

BoundedLanes::BoundedLanes(LaneEvaluator trial, const RunPlan& plan,
                           std::span<const double> restingState)
    : lanes_(std::move(trial), controlFor(plan, restingState.size())),
      least_(restingState.size()),
      greatest_(restingState.size()),
      start_(plan.span.low) {
    std::ranges::transform(restingState, state().begin(), allLanes);
}

LaneSet BoundedLanes::advance(LaneSet busy) {
    lanes_.attempt();
    const LaneStep step = lanes_.step();
    const double slack = lanes_.control().relative;
    for (std::size_t v = 0; v < least_.size(); ++v) {
        const LaneSet bulging = lanes_.trial().kernels().bound(
            step, lanes_.ratios(), v, slack, least_[v], greatest_[v], inner_.data());
        forEachLane(bulging & busy, [&](std::size_t lane) {
            Range bounds{least_[v][lane], greatest_[v][lane]};
            widenOver({step.from[v][lane], inner_[0][lane], inner_[1][lane], inner_[2][lane],
                       step.to[v][lane]},
                      bounds, slack);
            least_[v][lane] = bounds.low;
            greatest_[v][lane] = bounds.high;
        });
    }
    return lanes_.conclude() & busy;
}

}  // namespace meander

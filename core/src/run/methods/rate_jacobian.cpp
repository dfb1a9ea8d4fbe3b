#include "run/methods/rate_jacobian.h"

#include <algorithm>

#include "numerics/mapped.h"
#include "run/evaluate/tape_replay.h"

namespace meander {

void RateJacobian::follow(const Evaluator& rates) {
    if (source_ != &rates.tape()) {
        source_ = &rates.tape();
        const std::size_t count = source_->variableCount;
        Graph graph;
        entries_ =
            partialDerivatives(graph, replayTape(*source_, graph, variableNodes(graph, count)));
        tape_ = compileTape(graph, mapped(entries_, &PartialDerivative::node), count);
        values_.resize(entries_.size());
        layout_ = arrangeInBand(entries_, count);
    }
    evaluator_ = Evaluator(tape_, rates.inputs(), {});
}

void RateJacobian::evaluate(double time, const double* state) {
    if (evaluator_) {
        (*evaluator_)(time, state, values_.data());
    }
    std::ranges::replace_if(
        values_, [](double value) { return !std::isfinite(value); }, 0);
}

}  // namespace meander

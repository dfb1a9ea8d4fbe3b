#pragma once

#include <span>
#include <vector>

#include "model/expression/enclosure.h"
#include "run/evaluate/tape.h"

namespace meander {

/// Runs a tape over a whole box of times and states at once, for one setting of the parameters and
/// start values (Moore, 1966). It belongs to one thread, and the tape must outlive it.
class IntervalEvaluator {
public:
    IntervalEvaluator(const Tape& tape, std::span<const double> parameters,
                      std::span<const double> start);

    /// `state` has an interval for each variable, none of them empty.
    void run(Interval time, std::span<const Interval> state);
    [[nodiscard]] const Enclosure& result(std::size_t root) const {
        return registers_[tape_->results[root]];
    }

    [[nodiscard]] const Tape& tape() const { return *tape_; }

private:
    void execute(std::span<const Instruction> code);

    const Tape* tape_;
    std::vector<Enclosure> registers_;
};

}  // namespace meander

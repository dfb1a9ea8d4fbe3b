#include "run/events/switch_scanner.h"

#include <utility>

namespace meander {
namespace {

using Kind = Switches::Kind;

constexpr int mostDoubts = 200;
constexpr double undefinedSide = HUGE_VAL;

}  // namespace

SwitchScanner::SwitchScanner(const Switches& switches, const Conditions& conditions, Watch& watch)
    : switches_(&switches),
      evaluator_(switches.tape, conditions.parameters, conditions.start),
      watch_(&watch),
      span_(conditions.span),
      left_{span_.low, conditions.start, std::vector<double>(switches.tape.results.size()),
            std::vector<double>(switches.kinds.size())},
      middle_(left_),
      right_(left_),
      deadBands_(switches.kinds.size()),
      swings_(deadBands_) {
    measure(left_);
}

void SwitchScanner::jump(const Conditions& conditions, double time, std::span<const double> state) {
    evaluator_ = Evaluator(switches_->tape, conditions.parameters, conditions.start);
    left_.time = time;
    std::ranges::copy(state, left_.state.begin());
    measure(left_);
    doubts_ = 0;
}

void SwitchScanner::measure(Sample& sample) {
    evaluator_(sample.time, sample.state.data(), sample.results.data());
    for (std::size_t i = 0; i < sample.sides.size(); ++i) {
        const double value = sample.value(i);
        const Kind kind = switches_->kinds[i];
        if (kind == Kind::Phase || std::isnan(value)) {
            sample.sides[i] = undefinedSide;
        } else if (kind == Kind::Cell) {
            sample.sides[i] = std::floor(value);
        } else {
            sample.sides[i] = std::abs(value) <= deadBands_[i] ? 0 : std::copysign(1.0, value);
        }
    }
}

void SwitchScanner::sampleAt(double time, Sample& sample) {
    sample.time = time;
    denseState(*stepper_, *block_, step_, time, sample.state);
    measure(sample);
    watch_->spend(4 * switches_->tape.work(), (time - span_.low) / span_.width());
}

bool SwitchScanner::findInstant(const StepBlock& block, Stepper& stepper, double until) {
    block_ = &block;
    stepper_ = &stepper;
    const double* ends = block.rows().times + 1;
    step_ = std::upper_bound(ends, ends + block.steps(), left_.time) - ends;
    for (; step_ < block.steps() && left_.time < until; ++step_) {
        if (scanStep(std::min(until, ends[step_]))) {
            return true;
        }
    }
    return false;
}

/// Goes in strides over which every switch is plain enough to cross at most once.
bool SwitchScanner::scanStep(double end) {
    const double length = end - block_->rows().times[step_];
    double stride = length;
    while (left_.time < end && !watch_->cancelled()) {
        const double to = left_.time + 1.01 * stride >= end ? end : left_.time + stride;
        const double width = to - left_.time;
        sampleAt(to, right_);
        sampleAt(left_.time + width / 2, middle_);
        const bool divisible = width > 32 * machineEpsilon * std::max(std::abs(to), length);
        if (divisible && isTooQuick()) {
            doubts_ = 0;
            stride = width / 2;
        } else if (divisible && doubts_ < mostDoubts && mayHideCrossing()) {
            ++doubts_;
            stride = width / 2;
        } else if (left_.sides != middle_.sides || left_.sides != right_.sides) {
            locate(1e-3 * machineEpsilon * length);
            return true;
        } else {
            noteSwing(middle_);
            std::swap(left_, right_);
            stride = 2 * width;
        }
    }
    doubts_ = 0;
    return false;
}

bool SwitchScanner::isTooQuick() const {
    for (std::size_t i = 0; i < deadBands_.size(); ++i) {
        const Kind kind = switches_->kinds[i];
        const double travel = std::abs(middle_.value(i) - left_.value(i)) +
                              std::abs(right_.value(i) - middle_.value(i));
        if ((kind == Kind::Cell || kind == Kind::Phase) && travel > 1 && std::isfinite(travel)) {
            return true;
        }
    }
    return false;
}

/// The parabola through three samples is monotonic if its rise is over twice its bend, and strays
/// from them by less than the bend. Both tests leave a margin for what is not a parabola.
bool SwitchScanner::mayHideCrossing() const {
    for (std::size_t i = 0; i < deadBands_.size(); ++i) {
        const Kind kind = switches_->kinds[i];
        const double level = kind == Kind::Cell ? std::round(middle_.value(i)) : 0;
        const double a = left_.value(i) - level;
        const double b = middle_.value(i) - level;
        const double c = right_.value(i) - level;
        const double bend = std::abs(a - 2 * b + c);
        const double clearance = std::max(std::min({a, b, c}), -std::max({a, b, c}));
        const double noise = 16 * middle_.rounding(i);
        if (kind != Kind::Phase && bend > noise && 4 * bend > std::abs(c - a) &&
            2 * bend > clearance) {
            return true;
        }
    }
    return false;
}

/// By bisection, since only that is sure to end on neighbouring numbers, and at a jump too.
void SwitchScanner::locate(double resolution) {
    while (true) {
        if (middle_.sides == left_.sides) {
            noteSwing(middle_);
        }
        std::swap(middle_.sides == left_.sides ? left_ : right_, middle_);
        const double time = left_.time + (right_.time - left_.time) / 2;
        if (time <= left_.time || time >= right_.time || right_.time - left_.time < resolution) {
            break;
        }
        sampleAt(time, middle_);
    }
    noteInstant();
    std::swap(left_, right_);
}

void SwitchScanner::noteSwing(const Sample& sample) {
    for (std::size_t i = 0; i < swings_.size(); ++i) {
        swings_[i] = std::max({swings_[i], std::abs(sample.value(i)), std::abs(left_.value(i))});
    }
}

void SwitchScanner::noteInstant() {
    double cellsPassed = 0;
    instant_ = right_.time;
    swing_ = 0;
    for (std::size_t i = 0; i < swings_.size(); ++i) {
        if (left_.sides[i] == right_.sides[i]) {
            continue;
        }
        const bool cell = switches_->kinds[i] == Kind::Cell;
        if (cell) {
            cellsPassed = std::max(cellsPassed, 1 + std::abs(right_.sides[i]));
            doubts_ = 0;
        }
        if (left_.value(i) == (cell ? left_.sides[i] : 0)) {
            instant_ = left_.time;
        }
        swing_ = std::max(swing_, cell ? HUGE_VAL : swings_[i] / (right_.rounding(i) + 1e-300));
        swings_[i] = right_.sides[i] == 0 ? swings_[i] : 0;
    }
    noteZeros(cellsPassed);
}

/// mod(t, 1) lands on 0, up to rounding, as it wraps round; but it only jumps over 0.5.
void SwitchScanner::noteZeros(double cellsPassed) {
    for (std::size_t i = 0; i < deadBands_.size(); ++i) {
        const Kind kind = switches_->kinds[i];
        if (kind != Kind::Sign && kind != Kind::Equality) {
            continue;
        }
        const double size = std::abs(right_.value(i));
        const double change = std::abs(right_.value(i) - left_.value(i));
        const bool met = cellsPassed > 0
                             ? size < 16 * machineEpsilon * cellsPassed * change
                             : kind == Kind::Equality && left_.sides[i] * right_.sides[i] == -1;
        if (met) {
            deadBands_[i] = cellsPassed > 0 ? size : change;
            right_.sides[i] = 0;
        } else if (right_.sides[i] != 0) {
            deadBands_[i] = 0;
        }
    }
}

double SwitchScanner::side(std::size_t which) const {
    return left_.sides[which] == undefinedSide ? std::nan("") : left_.sides[which];
}

}  // namespace meander

#include "run/lanes/series_lanes.h"

#include <cfloat>

#include "numerics/polynomial.h"
#include "run/evaluate/series/expansion.h"
#include "run/lanes/step_tape.h"
#include "run/methods/fault.h"

namespace meander {
namespace {

using machine::Value;

/// In instructions. Beyond this, Dormand-Prince is the quicker in lanes.
constexpr std::size_t mostSeriesWorkInLanes = 20'000;
/// Close to underflow, an error cannot be measured.
constexpr double leastMeasurable = 1e-290;

/// The variables of a step's tape are those that it carries on, and then the absolute tolerances.
/// Its results begin with the carried ones too.
struct LaneLayout {
    std::size_t width = 0;
    std::size_t order = 0;

    [[nodiscard]] std::size_t least() const { return width; }
    [[nodiscard]] std::size_t greatest() const { return 2 * width; }
    [[nodiscard]] std::size_t scale() const { return 3 * width; }
    [[nodiscard]] std::size_t longest() const { return scale() + 1; }  ///< Less after a rejection.
    [[nodiscard]] std::size_t carried() const { return longest() + 1; }

    [[nodiscard]] std::size_t time() const { return carried(); }
    /// Above zero if some variable may leave its bounds within the step.
    [[nodiscard]] std::size_t anyBulges() const { return time() + 1; }
    /// The same of one variable. The terms of its polynomial over the step follow.
    [[nodiscard]] std::size_t bulges(std::size_t i) const {
        return anyBulges() + 1 + i * (order + 2);
    }
    [[nodiscard]] std::size_t results() const { return bulges(width); }
};

Value sizeOf(Value a) {
    return apply(Op::Abs, a);
}

Value lesser(Value a, Value b) {
    return apply(Op::Min, a, b);
}

Value greater(Value a, Value b) {
    return apply(Op::Max, a, b);
}

/// Records what the scalar stepper does, but with one try to a step.
class StepRecorder {
public:
    StepRecorder(const Tape& rates, const RunPlan& plan, LaneLayout layout, Value time,
                 std::span<const Value> variables)
        : rates_(&rates),
          plan_(&plan),
          layout_(layout),
          time_(time),
          variables_(variables),
          expansion_(*seriesRulesOf(rates), layout.order, Recording{time.program}),
          results_(layout.results()) {}

    std::vector<Value> record() && {
        const Value scale = variables_[layout_.scale()];
        expansion_.expand(time_, scale, variables_.data());
        const Value wanted = lesser(scale * share(), variables_[layout_.longest()]);
        const Value target = lesser(time_ + wanted, number(plan_->span.high));
        // A difference of two times, so that their rounding does not add up.
        const Value length = target - time_;
        const SeriesSum<Value> sum(layout_.order, length / scale);
        std::vector<End> ends(layout_.width);
        for (std::size_t i = 0; i < ends.size(); ++i) {
            ends[i] = sum(expansion_.variable(i));
        }
        const Value rejected = apply(Op::Less, number(1), errorRatio(sum, ends, target, length));
        const auto ifRejected = [&](Value then, Value otherwise) {
            return apply(Op::Select, rejected, then, otherwise);
        };
        Value anyBulges = number(0);
        for (std::size_t i = 0; i < ends.size(); ++i) {
            results_[i] = ifRejected(variables_[i], ends[i].value);
            anyBulges = anyBulges + noteBounds(i, ends[i]);
        }
        results_[layout_.anyBulges()] = ifRejected(number(0), anyBulges);
        results_[layout_.scale()] = wanted;
        results_[layout_.longest()] = ifRejected(0.5 * length, number(longestStepIn(plan_->span)));
        results_[layout_.time()] = ifRejected(time_, target);
        return std::move(results_);
    }

private:
    using End = SeriesSum<Value>::End;

    [[nodiscard]] Value number(double value) const { return time_.program->constant(value); }

    [[nodiscard]] Value allowed(std::size_t i, Value size) const {
        return greater(plan_->tolerances.relative * size + variables_[layout_.carried() + i],
                       number(leastMeasurable));
    }

    /// Of the scale.
    Value share() {
        const auto order = static_cast<double>(layout_.order);
        Value ratio = number(std::pow(greatestSeriesGrowth, -order));
        for (std::size_t i = 0; i < layout_.width; ++i) {
            ratio = greater(expansion_.tail(i) / allowed(i, expansion_.size(i)), ratio);
        }
        const Value shrinkage = apply(Op::Exp, (1 / order) * apply(Op::Log, ratio));
        return number(1) / greater((1 / seriesSafety) * shrinkage, expansion_.pace());
    }

    /// NaN if the step's end is not usable.
    Value errorRatio(const SeriesSum<Value>& sum, std::span<const End> ends, Value target,
                     Value length) {
        std::vector<Value> to(ends.size());
        std::vector<Value> slopes(ends.size());
        std::ranges::transform(ends, to.begin(), &End::value);
        time_.program->evaluate(*rates_, target, to.data(), slopes.data());
        Value ratio = number(0);
        for (std::size_t i = 0; i < ends.size(); ++i) {
            const Value size = greater(sizeOf(to[i]), sizeOf(variables_[i]));
            const Value error = sizeOf(sum.error(ends[i].slope, length, slopes[i]));
            // A sum passes on any NaN, and is no less than the worst.
            ratio = ratio + error / allowed(i, size) + 0.0 * ((DBL_MAX / greatestUsable) * size);
        }
        return ratio;
    }

    /// Widens the bounds to the step's end, and returns whether it may pass them on the way: its
    /// slope may vanish, and it strays far enough from its chord.
    Value noteBounds(std::size_t i, const End& end) {
        const Value low = lesser(results_[i], variables_[layout_.least() + i]);
        const Value high = greater(results_[i], variables_[layout_.greatest() + i]);
        results_[layout_.least() + i] = low;
        results_[layout_.greatest() + i] = high;

        const auto& terms = end.terms;
        Value rest = 4 * sizeOf(terms[4]);
        for (std::size_t k = 5; k <= layout_.order; ++k) {
            rest = rest + static_cast<double>(k) * sizeOf(terms[k]);
        }
        // On [0, 1], x - x^2 is at most 1/4, and x - x^3 at most 0.385.
        const Value bend = 0.75 * sizeOf(terms[3]) + rest;
        const Value straying = 0.25 * (sizeOf(terms[2]) + rest) + 0.385 * sizeOf(terms[3]);
        const Value leastSlope = sizeOf(terms[1] + end.slope) - sizeOf(terms[1] - end.slope);
        const Value room =
            lesser(high - greater(terms[0], end.value), lesser(terms[0], end.value) - low);
        const Value slack = plan_->tolerances.relative * sizeOf(end.value);
        std::copy_n(terms.begin(), layout_.order + 1, &results_[layout_.bulges(i) + 1]);
        return results_[layout_.bulges(i)] =
                   apply(Op::Less, leastSlope, 2 * bend) * apply(Op::Less, room + slack, straying);
    }

    const Tape* rates_;
    const RunPlan* plan_;
    LaneLayout layout_;
    Value time_;
    std::span<const Value> variables_;
    Expansion<Recording> expansion_;
    std::vector<Value> results_;
};

}  // namespace

bool SeriesLanes::suit(const Tape& rates, const RunPlan& plan) {
    return hasSeriesWithin(rates, seriesOrderFor(plan.tolerances.relative), mostSeriesWorkInLanes);
}

Tape SeriesLanes::compile(const Tape& rates, const RunPlan& plan) {
    const LaneLayout layout{rates.variableCount, seriesOrderFor(plan.tolerances.relative)};
    return compileStep(rates, layout.carried() + layout.width, [&](Value time, auto variables) {
        return StepRecorder(rates, plan, layout, time, variables).record();
    });
}

SeriesLanes::SeriesLanes(LaneEvaluator step, const RunPlan& plan,
                         std::span<const double> restingState)
    : step_(std::move(step)),
      span_(plan.span),
      width_(restingState.size()),
      order_(seriesOrderFor(plan.tolerances.relative)),
      results_(LaneLayout{width_, order_}.results()) {
    step_.useMachineCode();
    std::ranges::transform(restingState, state().begin(), allLanes);
    forEachLane(~LaneSet{0}, [&](std::size_t lane) { start(lane); });
    step_.time().fill(span_.high);
}

void SeriesLanes::start(std::size_t lane) {
    const LaneLayout layout{width_, order_};
    step_.time()[lane] = span_.low;
    step_.variables()[layout.scale()][lane] = longestStepIn(span_);
    step_.variables()[layout.longest()][lane] = longestStepIn(span_);
}

LaneSet SeriesLanes::advance(LaneSet busy) {
    const LaneLayout layout{width_, order_};
    step_.run(results_.data());
    std::copy_n(results_.begin(), layout.carried(), step_.variables().begin());
    step_.time() = results_[layout.time()];
    LaneSet bulging = 0;
    LaneSet ended = 0;
    for (std::size_t lane = 0; lane < laneCount; ++lane) {
        bulging |= static_cast<LaneSet>(results_[layout.anyBulges()][lane] > 0) << lane;
        ended |= static_cast<LaneSet>(step_.time()[lane] == span_.high) << lane;
    }
    forEachLane(bulging & busy, [&](std::size_t lane) { widenOverStep(lane); });
    return ended & busy;
}

void SeriesLanes::widenOverStep(std::size_t lane) {
    const LaneLayout layout{width_, order_};
    std::array<double, highestSeriesOrder + 1> terms{};
    for (std::size_t i = 0; i < width_; ++i) {
        if (results_[layout.bulges(i)][lane] > 0) {
            for (std::size_t k = 0; k <= order_; ++k) {
                terms[k] = results_[layout.bulges(i) + 1 + k][lane];
            }
            Range bounds{least()[i][lane], greatest()[i][lane]};
            widenToTurningValues(std::span(terms).first(order_ + 1), bounds);
            least()[i][lane] = bounds.low;
            greatest()[i][lane] = bounds.high;
        }
    }
}

}  // namespace meander

#include "analyses/fitting/probe.h"

#include "model/expression/dynamics.h"
#include "run/methods/step_control.h"
#include "run/solve/driver.h"

namespace meander::fitting {
namespace {

class SampleReader : public Inspector {
public:
    SampleReader(const Tape& tape, const Leg& leg, Samples samples, const Probe::Sink& sink,
                 std::stop_token stop)
        : formulas_(tape, leg.conditions.parameters, leg.conditions.start),
          direction_(leg.direction),
          samples_(samples),
          sink_(sink),
          stop_(std::move(stop)),
          state_(leg.conditions.start),
          results_(tape.results.size()) {}

    void inspect(const StepBlock& block, Stepper& stepper, double until) override {
        const Rows rows = block.rows();
        std::size_t step = 0;
        while (pending() && samples_[next_].time < until) {
            const double time = samples_[next_].time;
            while (step + 1 < block.steps() && rows.times[step + 1] <= time) {
                ++step;
            }
            if (time <= rows.times[step]) {
                handOver(rows.state(step));
            } else {
                denseState(stepper, block, step, time, state_);
                handOver(state_);
            }
        }
    }

    void noteJump(const Conditions& conditions, double /*time*/,
                  std::span<const double> /*state*/) override {
        formulas_ = Evaluator(formulas_.tape(), conditions.parameters, conditions.start);
    }

    void finishWith(std::span<const double> state) {
        while (pending()) {
            handOver(state);
        }
    }

    [[nodiscard]] bool finished() const { return next_ == samples_.size(); }

private:
    [[nodiscard]] bool pending() const { return !finished() && !stop_.stop_requested(); }

    void handOver(std::span<const double> state) {
        const double time = samples_[next_].time;
        formulas_(direction_ * time, state.data(), results_.data());
        for (; !finished() && samples_[next_].time == time; ++next_) {
            sink_(next_, results_);
        }
    }

    Evaluator formulas_;
    double direction_;
    Samples samples_;
    const Probe::Sink& sink_;
    std::stop_token stop_;
    std::vector<double> state_;
    std::vector<double> results_;
    std::size_t next_ = 0;
};

}  // namespace

Probe::Probe(System system, const Graph& graph, std::span<const NodeId> formulas)
    : system_(std::move(system)), tape_(compileTape(graph, formulas, model().variables.size())) {}

RunSummary Probe::read(Conditions conditions, Samples samples, const RunControl& control,
                       const Sink& sink) const {
    const double start = conditions.timeOfStart();
    const std::size_t earlier =
        std::ranges::lower_bound(samples, start, {}, &Sample::time) - samples.begin();
    RunSummary past;
    if (earlier > 0) {
        std::vector<Sample> mirrored(samples.rend() - static_cast<std::ptrdiff_t>(earlier),
                                     samples.rend());
        std::ranges::for_each(mirrored, [](Sample& sample) { sample.time = -sample.time; });
        past = readLeg(legsOf(system_, conditions).front(), mirrored, control,
                       [&](std::size_t i, auto results) { sink(earlier - 1 - i, results); });
        past.outcome.time = -past.outcome.time;
    }
    conditions.span.low = start;
    conditions.startTime.reset();
    RunSummary summary =
        readLeg({system_, std::move(conditions)}, samples.subspan(earlier), control,
                [&](std::size_t i, auto results) { sink(earlier + i, results); });
    summary.steps += past.steps;
    return past.outcome.completed() ? summary : past;
}

RunSummary Probe::readLeg(Leg leg, Samples samples, const RunControl& control,
                          const Sink& sink) const {
    Conditions& conditions = leg.conditions;
    SampleReader reader(tape_, leg, samples, sink, control.supervision.stop);
    std::vector<double> last = conditions.start;
    RunSummary summary;
    summary.outcome.time = conditions.span.low;
    if (!samples.empty() && samples.back().time > conditions.span.low) {
        conditions.span.high = samples.back().time;
        const RunPlan plan =
            planRun(leg.system, conditions,
                    {.relativeTolerance = control.tolerance,
                     .absoluteTolerance =
                         control.followsTroughs
                             ? std::nullopt
                             : std::optional(control.tolerance * floorFromZero(conditions.start)),
                     .leastRows = 0,
                     .mostSteps = control.mostSteps});
        const auto keepLast = [&](Rows rows) {
            std::ranges::copy(rows.state(rows.count - 1).first(last.size()), last.begin());
        };
        summary = drive(leg.system, conditions, plan, keepLast, 1, control.supervision, &reader);
    }
    if (summary.outcome.completed()) {
        reader.finishWith(last);
        if (!reader.finished()) {
            summary.outcome = cancelledAt(leg.system.model(), summary.outcome.time);
        }
    }
    return summary;
}

}  // namespace meander::fitting

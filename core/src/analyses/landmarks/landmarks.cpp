#include "meander/landmarks.h"

#include <fmt/format.h>

#include <utility>

#include "analyses/support/support.h"
#include "model/expression/derivative.h"
#include "model/expression/dynamics.h"
#include "run/events/switch_scanner.h"
#include "run/solve/driver.h"
#include "run/solve/legs.h"

namespace meander {
namespace {

/// A variable or a named quantity, with what is needed to follow it along a run.
struct Curve {
    Curve(const Model& model, std::string_view name) : graph(model.dynamics->graph) {
        if (const auto variable = model.variableIndex(name)) {
            value = graph.variable(*variable);
        } else if (const auto quantity = model.quantityIndex(name)) {
            value = model.dynamics->quantities[*quantity];
        } else {
            throw InputError(fmt::format("'{}' is not a variable or a named quantity.", name));
        }
        const auto addSize = [&](NodeId sum, NodeId term) {
            return graph.make(Op::Add, sum, graph.make(Op::Abs, term));
        };
        NodeId parts = graph.constant(0);
        scale = addSize(parts, value);
        slope = differentiate(graph, {&value, 1}, graph.time())[0].value_or(parts);
        for (const PartialDerivative& partial : partialDerivatives(graph, {&value, 1})) {
            const NodeId part =
                graph.make(Op::Multiply, partial.node, model.dynamics->rates[partial.column]);
            slope = graph.make(Op::Add, slope, part);
            parts = addSize(parts, part);
            scale = addSize(scale,
                            graph.make(Op::Multiply, partial.node, graph.variable(partial.column)));
        }
        slopeNoise = graph.make(Op::Multiply, parts, graph.constant(1e-11));
    }

    Graph graph;
    NodeId value = 0;
    NodeId scale = 0;  ///< The size that a relative error in the variables is relative to.
    NodeId slope = 0;
    NodeId slopeNoise = 0;  ///< A conserved quantity's slope cancels to less than this.
};

struct Reading {
    double time = 0;
    double value = 0;
    double scale = 0;
};

/// Reads a curve wherever a switch in `watched` changes, at jumps, and at the ends of steps.
class CurveReader final : public Inspector {
public:
    using Take = std::function<void(Reading)>;

    CurveReader(const Model& model, const Conditions& conditions, Curve& curve,
                std::span<const NodeId> watched, const Supervision& supervision, Take take)
        : discrete_(model.discrete),
          switches_(curve.graph, watched, model.variables.size()),
          tape_(compileTape(curve.graph, std::array{curve.value, curve.scale},
                            model.variables.size())),
          evaluator_(tape_, conditions.parameters, conditions.start),
          watch_(supervision),
          scanner_(switches_, conditions, watch_),
          take_(std::move(take)),
          state_(conditions.start) {
        read(conditions.span.low, conditions.start);
    }

    void inspect(const StepBlock& block, Stepper& stepper, double until) override {
        const Rows rows = block.rows();
        for (std::size_t row = 1; row < rows.count && rows.times[row - 1] < until; ++row) {
            if (discrete_) {
                read(rows.times[row], rows.state(row));
                continue;
            }
            while (scanner_.findInstant(block, stepper, std::min(until, rows.times[row]))) {
                // A long step may hold the whole of a swing, which must be seen to count.
                const double since =
                    std::max(rows.times[row - 1], pending_.value_or(Reading()).time);
                const double middle = std::midpoint(since, scanner_.previous().time);
                denseState(stepper, block, row - 1, middle, state_);
                read(middle, state_);
                read(scanner_.previous().time, scanner_.previous().state);
                read(scanner_.present().time, scanner_.present().state);
            }
            read(scanner_.present().time, scanner_.present().state);
        }
    }

    void noteJump(const Conditions& conditions, double time,
                  std::span<const double> state) override {
        evaluator_ = Evaluator(tape_, conditions.parameters, conditions.start);
        scanner_.jump(conditions, time, state);
        if (discrete_) {
            pending_.reset();  // An index has one term, the one after its events.
        }
        read(time, state);
    }

    void flush() {
        if (pending_ && std::isfinite(pending_->value)) {
            take_(*pending_);
        }
    }

private:
    void read(double time, std::span<const double> state) {
        flush();
        std::array<double, 2> results{};
        evaluator_(time, state.data(), results.data());
        pending_ = {time, results[0], std::isfinite(results[1]) ? results[1] : 0};
    }

    bool discrete_;
    Switches switches_;
    Tape tape_;
    Evaluator evaluator_;
    Watch watch_;
    SwitchScanner scanner_;
    Take take_;
    std::vector<double> state_;
    std::optional<Reading> pending_;
};

/// Solves, and gathers what `judge` makes of the readings until there are enough.
Landmarks survey(const System& system, const Conditions& conditions, RunPlan plan, Curve& curve,
                 std::span<const NodeId> watched, const Supervision& supervision,
                 const std::function<std::optional<Landmark>(Reading)>& judge) {
    plan.every.reset();
    plan.leastRows = 0;
    Landmarks landmarks;
    std::stop_source stop;
    const std::stop_callback forward(supervision.stop, [&] { stop.request_stop(); });
    const Supervision inner{stop.get_token(), supervision.progress};
    CurveReader reader(system.model(), conditions, curve, watched, inner, [&](Reading reading) {
        const auto landmark = judge(reading);
        if (landmark && landmarks.found.size() < mostLandmarks) {
            landmarks.found.push_back(*landmark);
        } else if (landmark) {
            landmarks.more = true;
            stop.request_stop();
        }
    });
    landmarks.outcome = drive(
                            system, conditions, plan, [](Rows) {}, 0, inner, &reader)
                            .outcome;
    reader.flush();
    if (landmarks.more) {
        landmarks.outcome = {.time = landmarks.found.back().time};
    }
    return landmarks;
}

/// Confirms an extreme once the curve has come back from it by more than the solver's error.
class TurnJudge {
public:
    explicit TurnJudge(Tolerances tolerances) : tolerances_(tolerances) {}

    std::optional<Landmark> operator()(Reading reading) {
        greatest_ = std::max(greatest_, std::abs(reading.value));
        const Reading extreme = extreme_.value_or(reading);
        const double change = reading.value - extreme.value;
        const double noise =
            20 * (tolerances_.relative * std::max({reading.scale, extreme.scale, greatest_ / 10}) +
                  tolerances_.absolute.value_or(0));
        if (!extreme_ || change * direction_ > 0) {
            extreme_ = reading;
        } else if (std::abs(change) > noise) {
            extreme_ = reading;
            if (std::exchange(direction_, std::copysign(1.0, change)) != 0) {
                return Landmark{extreme.time, extreme.value, change < 0};
            }
        }
        return {};
    }

private:
    Tolerances tolerances_;
    std::optional<Reading> extreme_;
    double direction_ = 0;
    double greatest_ = 0;
};

Landmarks turningPointsIn(const System& system, const Conditions& conditions, std::string_view name,
                          const RunPlan& plan, const Supervision& supervision) {
    Curve curve(system.model(), name);
    Graph& graph = curve.graph;
    const std::array watched{
        graph.make(Op::Less, curve.slopeNoise, curve.slope),
        graph.make(Op::Less, curve.slope, graph.make(Op::Negate, curve.slopeNoise)), curve.value};
    return survey(system, conditions, plan, curve, watched, supervision,
                  TurnJudge(plan.tolerances));
}

Landmarks crossingsIn(const System& system, const Conditions& conditions, std::string_view name,
                      double level, const RunPlan& plan, const Supervision& supervision) {
    Curve curve(system.model(), name);
    const std::array watched{curve.graph.make(Op::Less, curve.value, curve.graph.constant(level))};
    const bool discrete = system.model().discrete;
    double side = 0;
    std::optional<Landmark> unconfirmed;
    return survey(system, conditions, plan, curve, watched, supervision, [&](Reading reading) {
        // A curve that settles on the level, within the solver's error, does not cross it.
        const double gap = reading.value - level;
        if (gap * side > 0) {
            unconfirmed.reset();
        } else if (gap * side < 0 && !unconfirmed) {
            unconfirmed = {reading.time, discrete ? reading.value : level, gap > 0};
        }
        if (std::abs(gap) <= (discrete ? 0 : 20 * plan.tolerances.relative * reading.scale)) {
            return std::optional<Landmark>();
        }
        side = std::copysign(1.0, gap);
        return std::exchange(unconfirmed, std::nullopt);
    });
}

/// Those of turning points if there is no level.
Landmarks alongLegs(const System& system, const Conditions& conditions, std::string_view name,
                    std::optional<double> level, const SolveOptions& options,
                    const Supervision& supervision) {
    requireSupport(Analysis::Landmarks, system.model(), conditions);
    const SolveOptions shared = optionsForLegs(system, conditions, options);
    Landmarks whole;
    for (const Leg& leg : legsOf(system, conditions)) {
        const RunPlan plan = planRun(leg.system, leg.conditions, shared);
        const Supervision watched = supervisionOf(leg, conditions, supervision);
        const Landmarks part =
            level ? crossingsIn(leg.system, leg.conditions, name, *level, plan, watched)
                  : turningPointsIn(leg.system, leg.conditions, name, plan, watched);
        for (const auto& [time, value, rising] : part.found) {
            whole.found.insert(
                leg.direction < 0 ? whole.found.begin() : whole.found.end(),
                {leg.direction * time, value, rising != (level && leg.direction < 0)});
        }
        whole.more |= part.more || whole.found.size() > mostLandmarks;
        addOutcome(whole.outcome, leg, part.outcome);
    }
    whole.found.resize(std::min(whole.found.size(), mostLandmarks));
    return whole;
}

}  // namespace

Landmarks findTurningPoints(const System& system, const Conditions& conditions,
                            std::string_view name, const SolveOptions& options,
                            const Supervision& supervision) {
    return alongLegs(system, conditions, name, {}, options, supervision);
}

Landmarks findCrossings(const System& system, const Conditions& conditions, std::string_view name,
                        double level, const SolveOptions& options, const Supervision& supervision) {
    if (!std::isfinite(level)) {
        throw InputError("The level must be a finite number.");
    }
    return alongLegs(system, conditions, name, level, options, supervision);
}

}  // namespace meander
